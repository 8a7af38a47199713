import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';

const WORD = defineModel({
  name: 'Word',
  fields: { id: { kind: 'integer' }, text: { kind: 'text' } },
});

const LOCALES = [
  ...['en', 'de', 'sv', 'da', 'cs', 'es', 'tr', 'ja', 'fr-CA', 'hu', 'th', 'zh'],
  ...['de-u-co-phonebk', 'es-u-co-trad', 'en-u-kn', 'en-u-kf-upper', 'en-u-ka-shifted'],
];

/** Letters that some language joins, splits, moves or ignores. */
const PIECES = [
  ...'aAbcCdehHiIlnosSzZ0129 -_.',
  ...'äÄåÅæáéèêôöøñçčıİßẞﬁあアｱかがー日本語เกแ😀𠮷\uff5e',
  ...['aa', 'Aa', 'ch', 'Ch', 'll', 'cs', 'dzs', 'ss', 'ae', '10'],
  ...['\u0301', '\u0308', '\u030a', '\u00ad', '\u200d', '\0', '\ud83d', '\uffff'],
];
const textOf = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

function byCodePoint(a, b) {
  const digits = (text) =>
    [...text].map((each) => each.codePointAt(0).toString(16).padStart(6, '0'));
  return (digits(a).join('') > digits(b).join('')) - (digits(a).join('') < digits(b).join(''));
}

async function sortsLikeTheCollator(texts, locale, descending = undefined) {
  const { compare } = new Intl.Collator(locale);
  const rows = texts.map((text, id) => ({ id, text }));
  const expected = rows.toSorted(
    (a, b) => (compare(a.text, b.text) || byCodePoint(a.text, b.text)) * (descending ? -1 : 1),
  );
  const query = { sort: [{ field: 'text', descending }] };
  const { rows: found } = await arraySource(WORD, rows, { locale }).load(query);
  return found.length === rows.length && found.every((row, at) => row === expected[at]);
}

describe('the order of text in an arraySource', () => {
  for (const locale of LOCALES) {
    it(`is the collator's in ${locale}`, async () => {
      // Few pieces at a time, so that texts differ late, or only in accents and case.
      const lists = fc
        .subarray(PIECES, { minLength: 1, maxLength: 12 })
        .chain((pieces) => fc.array(textOf(pieces, 6), { maxLength: 120, size: 'max' }));
      const beginning = fc.constantFrom('', '', 'https://example.com/a/long/shared/beginning/');
      const property = fc.asyncProperty(
        lists,
        beginning,
        fc.constantFrom(true, undefined),
        (texts, start, descending) =>
          sortsLikeTheCollator(
            texts.map((text) => start + text),
            locale,
            descending,
          ),
      );
      await expectAsync(fc.assert(property, { seed: 11, numRuns: 80 })).toBeResolved();
    });
  }

  it("is the collator's for any characters", async () => {
    const property = fc.asyncProperty(
      fc.array(fc.string({ unit: 'binary' }), { size: 'medium' }),
      fc.constantFrom(...LOCALES),
      (texts, locale) => sortsLikeTheCollator(texts, locale),
    );
    await expectAsync(fc.assert(property, { seed: 12, numRuns: 200 })).toBeResolved();
  });

  it('holds over many slices, with repeats both early and late', async () => {
    const texts = fc.sample(textOf(PIECES, 5), { seed: 13, numRuns: 20_000 });
    for (const locale of ['en', 'da', 'cs', 'ja'])
      expect(await sortsLikeTheCollator([...texts, ...texts], locale))
        .withContext(locale)
        .toBeTrue();
  });
});
