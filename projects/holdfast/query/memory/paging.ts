import { Query, QueryResult } from '../query';
import { Rows } from './column';
import { inSlices, Sliced } from './slices';
import { Ordered } from './table';

/** The rows and fields that a query asks for. That may be all of a million, so it is sliced too. */
export function* pageOf<Result>(
  { rows, order }: Ordered,
  { skip = 0, take = Infinity, count, select, expand = [] }: Query,
): Sliced<QueryResult<Result>> {
  const { length } = rows;
  const page: Rows[number][] = order ? [] : rows.slice(skip, skip + take);
  if (order) {
    const indexes = order.subarray(skip, skip + take);
    yield* inSlices(indexes.length, (from, to) => {
      for (let at = from; at < to; at++) page.push(rows[indexes[at]]);
    });
  }
  if (select?.length) {
    const names = [...select, ...expand];
    const pick = (row: Rows[number]) => names.map((name) => [name, row[name] ?? null]);
    yield* inSlices(page.length, (from, to) => {
      for (let at = from; at < to; at++) page[at] = Object.fromEntries(pick(page[at]));
    });
  }
  return count ? { rows: page as Result[], count: length } : { rows: page as Result[] };
}
