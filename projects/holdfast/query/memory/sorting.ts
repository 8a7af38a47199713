import { Column, Rows } from './column';
import { inSlices, Sliced } from './slices';
import { ranksOf } from './text-ranks';

export interface SortKey {
  readonly column: Column;
  readonly descending?: boolean;
}

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/**
 * Puts row indexes in order, and keeps that of rows that tie. Each value is read once and turned into
 * whole numbers, which a radix sort orders without comparing: last key first.
 */
export function* sorted(
  rows: Rows,
  indexes: Uint32Array,
  keys: readonly SortKey[],
): Sliced<Uint32Array> {
  let order = indexes;
  for (const { column, descending } of keys.toReversed()) {
    const words = yield* (column.compareText ? textWords : numberWords)(rows, indexes, column);
    for (const word of words) {
      for (let shift = 0; shift < 32; shift += DIGIT_BITS)
        order = yield* byDigit(order, word, shift, !!descending);
    }
  }
  return order;
}

function* byDigit(
  order: Uint32Array,
  words: Uint32Array,
  shift: number,
  descending: boolean,
): Sliced<Uint32Array> {
  const flip = descending ? DIGITS - 1 : 0;
  const starts = new Uint32Array(DIGITS);
  yield* inSlices(order.length, (from, to) => {
    for (let at = from; at < to; at++)
      starts[((words[order[at]] >>> shift) & (DIGITS - 1)) ^ flip]++;
  });
  if (starts.includes(order.length)) return order;
  for (let digit = 0, total = 0; digit < DIGITS; digit++) {
    const count = starts[digit];
    starts[digit] = total;
    total += count;
  }
  const next = new Uint32Array(order.length);
  yield* inSlices(order.length, (from, to) => {
    for (let at = from; at < to; at++)
      next[starts[((words[order[at]] >>> shift) & (DIGITS - 1)) ^ flip]++] = order[at];
  });
  return next;
}

/** By row index: 0 for null, and else the text's rank from 1. Equal texts are compared only once. */
function* textWords(
  rows: Rows,
  indexes: Uint32Array,
  { name, keyOf, compareText }: Column,
): Sliced<Uint32Array[]> {
  const words = new Uint32Array(rows.length);
  const numbers = new Map<string, number>();
  const texts: string[] = [];
  yield* inSlices(indexes.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const text = keyOf(rows[indexes[at]][name]) as string | null;
      if (text === null) continue;
      let number = numbers.get(text);
      if (number === undefined) numbers.set(text, (number = texts.push(text)));
      words[indexes[at]] = number;
    }
  });
  const ranks = yield* ranksOf(texts, compareText as NonNullable<Column['compareText']>);
  for (const index of indexes) words[index] &&= ranks[words[index] - 1] + 1;
  return [words];
}

/** By row index: the low and high halves of a double, with bits flipped so that they sort as whole numbers. */
function* numberWords(
  rows: Rows,
  indexes: Uint32Array,
  { name, keyOf }: Column,
): Sliced<Uint32Array[]> {
  const [low, high] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
  const bits = new DataView(new ArrayBuffer(8));
  yield* inSlices(indexes.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const index = indexes[at];
      const number = keyOf(rows[index][name]) as number | null;
      // Null stays 0, which is below every number.
      if (number === null) continue;
      bits.setFloat64(0, number);
      high[index] = number < 0 ? ~bits.getUint32(0) : bits.getUint32(0) | 0x80000000;
      low[index] = number < 0 ? ~bits.getUint32(4) : bits.getUint32(4);
    }
  });
  return [low, high];
}
