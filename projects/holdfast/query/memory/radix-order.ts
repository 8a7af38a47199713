import { inSlices, Sliced } from './slices';

/** Sort keys as whole numbers: lists with a number for each item. The first list counts most. */
export type Words = readonly Uint32Array[];

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const MASK = DIGITS - 1;
/** These loops touch only typed arrays, so a slice can be long. */
const SLICE_ITEMS = 16_384;

/** The indexes below `length` in the order of their words. Ties keep their order. */
export function* radixOrder(length: number, words: Words): Sliced<Uint32Array> {
  let [order, spare] = [new Uint32Array(length), new Uint32Array(length)];
  const pass = (work: (from: number, to: number) => void) => inSlices(length, work, SLICE_ITEMS);
  yield* pass((from, to) => {
    for (let at = from; at < to; at++) order[at] = at;
  });
  for (const word of words.toReversed()) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const starts = new Int32Array(DIGITS);
      yield* pass((from, to) => {
        for (let at = from; at < to; at++) starts[(word[at] >>> shift) & MASK]++;
      });
      if (starts.includes(length)) continue;
      for (let digit = MASK, end = length; digit >= 0; digit--)
        starts[digit] = end -= starts[digit];
      const [source, target] = [order, spare];
      yield* pass((from, to) => {
        for (let at = from; at < to; at++)
          target[starts[(word[source[at]] >>> shift) & MASK]++] = source[at];
      });
      [order, spare] = [target, source];
    }
  }
  return order;
}
