import { Condition, Filter, Query } from '../query';
import { searchTerms } from '../search-terms';
import { Column, compareKeys, Key, Rows } from './column';
import { inSlices, Sliced } from './slices';

/** `undefined` is "unknown": neither it nor its opposite lets a row through. */
type Test = (row: Rows[number]) => boolean | undefined;
type Columns = (name: string) => Column;

const ORDERINGS = {
  lt: (order: number) => order < 0,
  le: (order: number) => order <= 0,
  gt: (order: number) => order > 0,
  ge: (order: number) => order >= 0,
};

function compile(filter: Filter, columns: Columns): Test {
  if ('not' in filter) {
    const test = compile(filter.not, columns);
    return (row) => {
      const result = test(row);
      return result === undefined ? result : !result;
    };
  }
  if (!('and' in filter || 'or' in filter)) return compileCondition(filter, columns(filter.field));
  const decisive = 'or' in filter;
  const tests = ('or' in filter ? filter.or : filter.and).map((part) => compile(part, columns));
  return (row) => {
    let outcome: boolean | undefined = !decisive;
    for (const test of tests) {
      const result = test(row);
      if (result === decisive) return decisive;
      if (result === undefined) outcome = undefined;
    }
    return outcome;
  };
}

function compileCondition(condition: Condition, column: Column): Test {
  const { name, keyOf } = column;
  switch (condition.op) {
    case 'isNull':
      return (row) => keyOf(row[name]) === null;
    case 'in': {
      const keys = new Set(condition.values.map(keyOf));
      return (row) => keys.has(keyOf(row[name]));
    }
    case 'eq':
    case 'ne': {
      const [key, wanted] = [keyOf(condition.value), condition.op === 'eq'];
      return (row) => (keyOf(row[name]) === key) === wanted;
    }
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const { op, matchCase, value } = condition;
      const part = matchCase ? value : value.toLowerCase();
      return (row) => {
        const whole = keyOf(row[name]);
        if (typeof whole !== 'string') return undefined;
        const text = matchCase ? whole : whole.toLowerCase();
        return op === 'contains'
          ? text.includes(part)
          : op === 'startsWith'
            ? text.startsWith(part)
            : text.endsWith(part);
      };
    }
    default: {
      const [limit, holds] = [keyOf(condition.value) as Key, ORDERINGS[condition.op]];
      return (row) => {
        const key = keyOf(row[name]);
        return key !== null && holds(compareKeys(column, key, limit));
      };
    }
  }
}

/** The rows that pass a query's filter and search. */
export function* matching(
  rows: Rows,
  { filter, search = '' }: Query,
  columns: Columns,
  searched: readonly string[],
): Sliced<Rows> {
  const terms = searchTerms(search).map((value): Filter => ({
    or: searched.map((field) => ({ field, op: 'contains', value })),
  }));
  const parts = filter ? [filter, ...terms] : terms;
  if (!parts.length) return rows;
  const test = compile(parts.length === 1 ? parts[0] : { and: parts }, columns);
  const found: Rows[number][] = [];
  yield* inSlices(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const row = rows[index];
      if (test(row)) found.push(row);
    }
  });
  return found;
}
