import { Column, Rows, TextOrder } from './column';
import { mergeSorted } from './merge-sort';
import { Words } from './radix-order';
import { roughOrder } from './rough-order';
import { inSlices, Sliced } from './slices';

/** Repeats are looked for until there are this many texts. A large Map stalls the page as it grows. */
const MAX_REMEMBERED = 8192;

/** For each row, its text's rank from 1, or 0 for null. */
export function* textWords(
  rows: Rows,
  { name, keyOf }: Column,
  { locale, compare }: TextOrder,
): Sliced<Words> {
  const word = new Uint32Array(rows.length);
  const numbers = new Map<string, number>();
  // Sized once: growing a list this long stalls the page too.
  const texts = new Array<string>(rows.length);
  let count = 0;
  yield* inSlices(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const text = keyOf(rows[index][name]) as string | null;
      if (text === null) continue;
      const remembers = count < MAX_REMEMBERED;
      const known = remembers && numbers.get(text);
      if (!known) texts[count++] = text;
      if (!known && remembers) numbers.set(text, count);
      word[index] = known || count;
    }
  });
  texts.length = count;

  // The collator has the last word, so a bad guess costs only time.
  const guess = yield* roughOrder(texts, locale);
  const order = yield* mergeSorted(guess, (a, b) => compare(texts[a], texts[b]));

  const ranks = new Uint32Array(texts.length + 1);
  let rank = 0;
  yield* inSlices(order.length, (from, to) => {
    for (let at = from; at < to; at++) {
      if (!at || texts[order[at]] !== texts[order[at - 1]]) rank++;
      ranks[order[at] + 1] = rank;
    }
  });
  yield* inSlices(rows.length, (from, to) => {
    for (let index = from; index < to; index++) word[index] = ranks[word[index]];
  });
  return [word];
}
