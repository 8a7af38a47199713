import { Column, Rows } from './column';
import { Words } from './radix-order';
import { inSlices, Sliced } from './slices';
import { textWords } from './text-words';

export interface SortKey {
  readonly column: Column;
  readonly descending?: boolean;
}

/** Reads each value once, and turns it into whole numbers that are in the same order. */
export function* sortWords(rows: Rows, keys: readonly SortKey[]): Sliced<Words> {
  const all: Uint32Array[] = [];
  for (const { column, descending } of keys) {
    const { text } = column;
    const words = yield* text ? textWords(rows, column, text) : numberWords(rows, column);
    for (const word of descending ? words : []) {
      yield* inSlices(rows.length, (from, to) => {
        for (let index = from; index < to; index++) word[index] = ~word[index];
      });
    }
    all.push(...words);
  }
  return all;
}

/** The halves of a double, with bits flipped so that they sort as whole numbers. */
function* numberWords(rows: Rows, { name, keyOf }: Column): Sliced<Words> {
  const [high, low] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
  const bits = new DataView(new ArrayBuffer(8));
  yield* inSlices(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const number = keyOf(rows[index][name]) as number | null;
      // Null stays 0, which is below every number.
      if (number === null) continue;
      bits.setFloat64(0, number);
      const flip = number < 0 ? -1 : 0;
      high[index] = bits.getInt32(0) ^ (flip | (1 << 31));
      low[index] = bits.getInt32(4) ^ flip;
    }
  });
  return [high, low];
}
