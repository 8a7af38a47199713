import { mergeSorted } from './merge-sort';
import { radixOrder } from './radix-order';
import { inSlices, Sliced } from './slices';

/** Texts that agree in more characters than this are left as they come. */
const MAX_CHARACTERS = 40;

/**
 * Guesses the order of texts from that of their single characters, without accents and case. The
 * guess is wrong where a language joins or splits letters, as in Czech "ch" and German "ß".
 */
export function* roughOrder(texts: readonly string[], locale: string): Sliced<Uint32Array> {
  const weights = new Uint16Array(0x10000);
  const units: number[] = [];
  let longest = 0;
  yield* inSlices(texts.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const text = texts[index];
      const length = Math.min(text.length, MAX_CHARACTERS);
      if (length > longest) longest = length;
      for (let at = 0; at < length; at++) {
        const unit = text.charCodeAt(at);
        if (weights[unit]) continue;
        weights[unit] = 1;
        units.push(unit);
      }
    }
  });

  const base = (yield* weigh(Uint32Array.from(units), weights, locale)) + 1;
  const perWord = Math.floor(32 / Math.log2(Math.max(base, 2)));
  const words = Array.from(
    { length: Math.ceil(longest / perWord) },
    () => new Uint32Array(texts.length),
  );
  yield* inSlices(texts.length, (from, to) => {
    for (let index = from; index < to; index++) pack(texts[index], index);
  });
  return yield* radixOrder(texts.length, words);

  /** Writes a text's weights as the digits of its words. */
  function pack(text: string, index: number): void {
    const length = Math.min(text.length, longest);
    for (let at = 0, place = 0; at < length; place++) {
      let word = 0;
      for (let digit = 0; digit < perWord; digit++) {
        let weight = 0;
        while (!weight && at < length) weight = weights[text.charCodeAt(at++)];
        word = (Math.imul(word, base) + weight) | 0;
      }
      words[place][index] = word;
    }
  }
}

/** Numbers the letters from 1, and returns the last. What the locale ignores, such as a lone accent, gets 0. */
function* weigh(units: Uint32Array, weights: Uint16Array, locale: string): Sliced<number> {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const letter = String.fromCharCode;
  const alphabet = yield* mergeSorted(units, (a, b) => compare(letter(a), letter(b)));
  let weight = 0;
  yield* inSlices(alphabet.length, (from, to) => {
    for (let at = from; at < to; at++) {
      if (compare(at ? letter(alphabet[at - 1]) : '', letter(alphabet[at]))) weight++;
      weights[alphabet[at]] = weight;
    }
  });
  return weight;
}
