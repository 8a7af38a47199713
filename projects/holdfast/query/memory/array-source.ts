import { Model } from 'ngx-holdfast/model';
import { checkQuery, isGrouped } from '../check-query';
import { DataSource } from '../data-source';
import { Query, QueryResult } from '../query';
import { isSearchable } from '../search-terms';
import { Column, columnOf, numberColumn, Rows } from './column';
import { matching } from './filtering';
import { grouped } from './grouping';
import { complete, Sliced } from './slices';
import { sorted } from './sorting';

export interface ArraySourceOptions {
  /** Whose order text has. A function is asked at each load. Default: a grid's, or else `'en'`. */
  readonly locale?: string | (() => string);
  /**
   * Promises that neither the array nor its rows change in place. The order of the last query is
   * then kept, and turning a page costs only that page.
   */
  readonly immutable?: boolean;
}

/** All that a query gives, before paging. */
interface Ordered {
  readonly rows: Rows;
  readonly order: Uint32Array;
}

/** For each source whose array may change in place, that array. A grid saves into it. */
export const writableArrays = new WeakMap<object, () => readonly object[]>();

/**
 * Runs queries on rows in memory. Long work is done in slices, so the page stays responsive.
 *
 * @param rows A function is asked at each load. Under `injectQuery`, it may read signals.
 */
export function arraySource<Row extends object>(
  model: Model<Row>,
  rows: readonly Row[] | (() => readonly Row[]),
  { locale, immutable }: ArraySourceOptions = {},
): DataSource<Row> {
  let last: (Ordered & { readonly source: unknown; readonly id: string }) | undefined;
  const rowsNow = () => (typeof rows === 'function' ? rows() : rows);
  const localeNow = () => (typeof locale === 'function' ? locale() : locale);
  const self: DataSource<Row> = {
    model,
    snapshot: (fallback) =>
      arraySource(model, immutable ? rowsNow() : rowsNow().slice(), {
        locale: localeNow() ?? fallback,
        immutable: true,
      }),
    async load<Result>(query: Query<Result>, signal?: AbortSignal): Promise<QueryResult<Result>> {
      checkQuery(query, model);
      const source = rowsNow() as Rows;
      const language = localeNow() ?? 'en';
      const { filter, search, groupBy, aggregates, sort } = query;
      const id = JSON.stringify([language, filter, search, groupBy, aggregates, sort]);
      // A copy, since the array may change between two slices.
      const ordered =
        last?.source === source && last.id === id
          ? last
          : await complete(
              arrange(
                immutable ? source : source.slice(),
                query,
                model,
                new Intl.Collator(language),
              ),
              signal,
            );
      if (immutable) last = { ...ordered, source, id };
      return pageOf(ordered, query);
    },
  };
  if (!immutable) writableArrays.set(self, rowsNow);
  return self;
}

function* arrange(
  source: Rows,
  query: Query,
  model: Model<object>,
  collator: Intl.Collator,
): Sliced<Ordered> {
  const { groupBy = [], aggregates = [], sort = [] } = query;
  const column = (name: string) => columnOf(model.field(name as never), collator, source);
  const searched = model.fields.filter(isSearchable).map(({ name }) => name);
  let rows = source;
  let indexes = yield* matching(rows, query, column, searched);
  if (isGrouped(query)) {
    const totalled = aggregates.map((each) => ({
      ...each,
      column: each.field === undefined ? undefined : column(each.field),
    }));
    rows = yield* grouped(rows, indexes, groupBy.map(column), totalled);
    indexes = Uint32Array.from(rows, (_, index) => index);
  }
  const resultColumn = (name: string): Column => {
    const { fn, field } = aggregates.find(({ as }) => as === name) ?? {};
    if (!fn) return column(name);
    return field !== undefined && (fn === 'min' || fn === 'max')
      ? { ...column(field), name }
      : numberColumn(name);
  };
  const keys = sort.map(({ field, descending }) => ({ column: resultColumn(field), descending }));
  return { rows, order: yield* sorted(rows, indexes, keys) };
}

function pageOf<Result>(
  { rows, order }: Ordered,
  { skip = 0, take = Infinity, count, select, expand = [] }: Query,
): QueryResult<Result> {
  const names = select?.length ? [...select, ...expand] : undefined;
  const rowAt = (index: number) =>
    (names
      ? Object.fromEntries(names.map((name) => [name, rows[index][name] ?? null]))
      : rows[index]) as Result;
  const page = Array.from(order.subarray(skip, skip + take), rowAt);
  return count ? { rows: page, count: order.length } : { rows: page };
}
