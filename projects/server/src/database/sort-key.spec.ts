import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { sortKey } from './sort-key';

const { compare } = new Intl.Collator('en');
const byKey = (a: string, b: string) =>
  Buffer.compare(Buffer.from(sortKey(a)), Buffer.from(sortKey(b)));
const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => String.fromCodePoint(from + at)).filter((each) =>
    /\P{Cn}/u.test(each),
  );

const SCRIPTS = {
  ASCII: range(1, 0x7e),
  'Latin letters': [...range(0x41, 0x7a), ...range(0xc0, 0x17f), ...range(0x1ea0, 0x1ef9)],
  'combining accents': [...'aAeo', ...range(0x300, 0x30c), '\u0323', '\u0327'],
  punctuation: [...'a\'"-', ...range(0x2010, 0x2022), '«', '»', '€'],
  Greek: range(0x386, 0x3ce),
  Cyrillic: range(0x400, 0x45f),
  Hebrew: range(0x5d0, 0x5ea),
  Arabic: range(0x621, 0x64a),
  Devanagari: range(0x901, 0x94d),
  Thai: range(0xe01, 0xe4b),
  kana: [...range(0x3041, 0x3096), ...range(0x30a1, 0x30f6), 'ー'],
  Han: range(0x4e00, 0x9fff),
  Hangul: range(0xac00, 0xd7a3),
  emoji: range(0x1f300, 0x1f64f),
};

describe('the sort key', () => {
  for (const [name, characters] of Object.entries(SCRIPTS)) {
    it(`orders ${name} as Intl.Collator does`, () => {
      const unit = fc.constantFrom(...characters);
      const texts = fc.sample(fc.string({ unit, maxLength: 3 }), { seed: 1, numRuns: 3000 });
      const sorted = [...characters, ...texts].sort(compare);
      const wrong = sorted.flatMap((text, at) => {
        const next = sorted[at + 1] ?? text;
        return byKey(text, next) === compare(text, next) ? [] : [`${text} ${next}`];
      });
      assert.deepEqual(wrong.slice(0, 10), []);
    });
  }

  it('puts letters before accents, and accents before letter case', () => {
    const words = [
      'cote',
      'Cote',
      'coté',
      'côte',
      'cotes',
      'fin',
      'ﬁn',
      'Fin',
      'Strasse',
      'Straße',
      'Strasser',
    ];
    assert.deepEqual(words.toReversed().sort(byKey), words);
  });
});
