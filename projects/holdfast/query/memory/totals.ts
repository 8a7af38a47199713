import { Aggregate } from '../query';
import { Column, compareKeys, Key, Rows } from './column';

interface Total {
  /** Gets the rows whose value is not null. */
  add(key: Key, row: Rows[number]): void;
  result(): unknown;
}

export interface Totalled extends Aggregate {
  /** Absent for `count`. */
  readonly column?: Column;
}

/** Neumaier's sum carries what each addition rounds away, so a million prices add up to the cent. */
function sum(divide: boolean): Total {
  // In an object, whose numbers change in place. A closure's are allocated anew each time.
  const state = { total: 0, lost: 0, count: 0 };
  return {
    add(key) {
      const number = key as number;
      const { total } = state;
      const next = total + number;
      state.lost +=
        Math.abs(total) >= Math.abs(number) ? total - next + number : number - next + total;
      state.total = next;
      state.count++;
    },
    result() {
      const { total, lost, count } = state;
      return count ? (total + (lost || 0)) / (divide ? count : 1) : null;
    },
  };
}

function extreme(column: Column, sign: 1 | -1): Total {
  let best: [Key, Rows[number]] | undefined;
  return {
    add(key, row) {
      if (!best || sign * compareKeys(column, key, best[0]) > 0) best = [key, row];
    },
    result: () => best?.[1][column.name] ?? null,
  };
}

/** A prime, so that round numbers spread as well. */
const SHARDS = 61;

function shardOf(key: Key): number {
  if (typeof key === 'number') return Math.trunc(key * 100) % SHARDS;
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = (hash * 31 + key.charCodeAt(at)) | 0;
  return hash % SHARDS;
}

/** In many sets, since one of a million keys stalls the page as it grows. */
function distinct(): Total {
  const shards = new Map<number, Set<Key>>();
  return {
    add(key) {
      const shard = shardOf(key);
      if (!shards.get(shard)?.add(key)) shards.set(shard, new Set([key]));
    },
    result: () => [...shards.values()].reduce((count, { size }) => count + size, 0),
  };
}

export function totalOf({ fn, column }: Totalled): Total {
  let count = 0;
  if (!column) return { add: () => count++, result: () => count };
  if (fn === 'sum' || fn === 'average') return sum(fn === 'average');
  return fn === 'countDistinct' ? distinct() : extreme(column, fn === 'max' ? 1 : -1);
}
