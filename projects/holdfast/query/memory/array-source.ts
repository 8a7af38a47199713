import { Model } from 'ngx-holdfast/model';
import { checkQuery, isGrouped } from '../check-query';
import { DataSource } from '../data-source';
import { Query, QueryResult } from '../query';
import { Rows } from './column';
import { pageOf } from './paging';
import { complete } from './slices';
import { Table } from './table';

export interface ArraySourceOptions {
  /** Whose order text has. A function is asked at each load. Default: a grid's, or else `'en'`. */
  readonly locale?: string | (() => string);
  /**
   * Promises that neither the array nor its rows change in place. The order of the last query is
   * then kept, and turning a page costs only that page.
   */
  readonly immutable?: boolean;
}

/** Not a member of the source, since a wrapper that copies its members may show other rows. */
const writableArrays = new WeakMap<object, () => readonly object[]>();

/** The array of an `arraySource` that may change in place. A grid saves into it. */
export function writableArrayOf(source: object): (() => readonly object[]) | undefined {
  return writableArrays.get(source);
}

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
  let kept: Table | undefined;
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
      if (immutable && (kept?.rows !== source || kept.locale !== language))
        kept = new Table(model, source, language);
      const { filter, search, sort } = query;
      if (!(filter || search || sort?.length || isGrouped(query)))
        return complete(pageOf({ rows: source }, query), signal);
      // A copy, since the array may change between two slices.
      const table = kept ?? new Table(model, source.slice(), language);
      return complete(pageOf(await complete(table.answer(query), signal), query), signal);
    },
  };
  if (!immutable) writableArrays.set(self, rowsNow);
  return self;
}
