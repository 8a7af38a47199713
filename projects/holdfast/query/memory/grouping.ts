import { Aggregate } from '../query';
import { Column, compareKeys, Key, Rows } from './column';
import { inSlices, Sliced } from './slices';
import { sorted } from './sorting';

interface Total {
  /** Gets the values that are not null. */
  add(key: Key, value: unknown): void;
  result(): unknown;
}

export interface Totalled extends Aggregate {
  /** Absent for `count`. */
  readonly column?: Column;
}

/** Neumaier's sum carries what each addition rounds away, so a million prices add up to the cent. */
function sum(divide: boolean): Total {
  let [total, lost, count] = [0, 0, 0];
  return {
    add(key) {
      const [number, next] = [key as number, total + (key as number)];
      lost += Math.abs(total) >= Math.abs(number) ? total - next + number : number - next + total;
      total = next;
      count++;
    },
    result: () => (count ? (total + (lost || 0)) / (divide ? count : 1) : null),
  };
}

function extreme(column: Column, sign: 1 | -1): Total {
  let best: [Key, unknown] | undefined;
  return {
    add(key, value) {
      if (!best || sign * compareKeys(column, key, best[0]) > 0) best = [key, value];
    },
    result: () => best?.[1] ?? null,
  };
}

function totalOf({ fn, column }: Totalled): Total {
  if (fn === 'sum' || fn === 'average') return sum(fn === 'average');
  if (column && fn !== 'countDistinct') return extreme(column, fn === 'max' ? 1 : -1);
  const keys = column && new Set<Key>();
  let count = 0;
  return { add: (key) => (count++, keys?.add(key)), result: () => keys?.size ?? count };
}

/** One row for each group, in the order of the grouping columns. With none, one row for all. */
export function* grouped(
  rows: Rows,
  indexes: Uint32Array,
  by: readonly Column[],
  aggregates: readonly Totalled[],
): Sliced<Rows> {
  const order = yield* sorted(
    rows,
    indexes,
    by.map((column) => ({ column })),
  );
  const groups: Record<string, unknown>[] = [];
  let first: Rows[number] | undefined;
  let keys: (Key | null)[] = [];
  let totals = aggregates.map(totalOf);
  const close = () => {
    const values = by.map(({ name }, index) => [name, keys[index] === null ? null : first?.[name]]);
    const results = aggregates.map(({ as }, index) => [as, totals[index].result()]);
    groups.push(Object.fromEntries([...values, ...results]) as Record<string, unknown>);
    totals = aggregates.map(totalOf);
  };
  const addRow = (row: Rows[number]) => {
    if (!first || by.some(({ name, keyOf }, index) => keyOf(row[name]) !== keys[index])) {
      if (first) close();
      first = row;
      keys = by.map(({ name, keyOf }) => keyOf(row[name]));
    }
    aggregates.forEach(({ column }, index) => {
      const value = column && row[column.name];
      const key = column ? column.keyOf(value) : 0;
      if (key !== null) totals[index].add(key, value);
    });
  };
  yield* inSlices(order.length, (from, to) =>
    order.subarray(from, to).forEach((index) => addRow(rows[index])),
  );
  if (first || !by.length) close();
  return groups;
}
