import { Column, Key, Rows } from './column';
import { radixOrder } from './radix-order';
import { inSlices, Sliced } from './slices';
import { sortWords } from './sort-words';
import { Totalled, totalOf } from './totals';

/** One row for each group, in the order of the grouping columns. With none, one row for all. */
export function* grouped(
  rows: Rows,
  by: readonly Column[],
  aggregates: readonly Totalled[],
): Sliced<Rows> {
  const words = yield* sortWords(
    rows,
    by.map((column) => ({ column })),
  );
  const order = by.length ? yield* radixOrder(rows.length, words) : undefined;
  const keys: (ArrayLike<Key> | undefined)[] = [];
  for (const { column } of aggregates) keys.push(column && (yield* keysOf(rows, column)));
  const groups: Record<string, unknown>[] = [];
  let first = order?.[0] ?? 0;
  let totals = aggregates.map(totalOf);
  const close = () => {
    const values = by.map(({ name, keyOf }) => {
      const value = rows[first][name];
      return [name, keyOf(value) === null ? null : value];
    });
    const results = aggregates.map(({ as }, index) => [as, totals[index].result()]);
    groups.push(Object.fromEntries([...values, ...results]) as Record<string, unknown>);
    totals = aggregates.map(totalOf);
  };
  const addRow = (index: number) => {
    for (const word of words) {
      if (word[index] === word[first]) continue;
      close();
      first = index;
    }
    for (let at = 0; at < aggregates.length; at++) {
      const key = keys[at]?.[index] ?? 0;
      if (!Number.isNaN(key)) totals[at].add(key, rows[index]);
    }
  };
  yield* inSlices(rows.length, (from, to) => {
    for (let at = from; at < to; at++) addRow(order ? order[at] : at);
  });
  if (rows.length || !by.length) close();
  return groups;
}

/** NaN stands for null. Rows are several times faster to read in their own order than group by group. */
function* keysOf(rows: Rows, { name, keyOf, text }: Column): Sliced<ArrayLike<Key>> {
  const keys = text ? new Array<Key>(rows.length) : new Float64Array(rows.length);
  yield* inSlices(rows.length, (from, to) => {
    for (let index = from; index < to; index++) keys[index] = keyOf(rows[index][name]) ?? NaN;
  });
  return keys;
}
