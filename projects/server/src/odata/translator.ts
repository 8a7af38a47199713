import { Expression, RawBuilder, sql, SqlBool } from 'kysely';
import { QueryOptions } from 'ngx-holdfast/odata';
import { dialectOf } from '../database/database';
import { entitySetNamed } from './entity';
import { badQuery, notSupported } from './errors';
import { ODataOptions, resolveODataLimits } from './options';
import { resolveSchema, rowFromDatabase } from './schema';
import { collectionQuery, selectedProperties } from './sql/collection';
import { RowFilters } from './sql/row-filters';
import { tableSource } from './sql/source';
import { translating } from './sql/translation';

/** Statements that have not run yet. Call `execute(database)` or `compile(database)` on them. */
export interface SqlQuery {
  readonly rows: RawBuilder<Record<string, unknown>>;
  /** One row, with the number of rows or groups before paging. */
  readonly count: RawBuilder<{ count: number | string }>;
  /** Turns a row of `rows` into the selected properties, with the model's values. */
  read(row: Record<string, unknown>): Record<string, unknown>;
}

export interface SqlTranslator<Context> {
  /** Rejects with an `ODataError` that names what the options may not ask for. */
  translate(
    entitySet: string,
    options: QueryOptions,
    more: {
      /** For the row filters. */
      readonly context: Context;
      /** A condition of the application's. The table has the name of the entity set in it. */
      readonly where?: Expression<SqlBool>;
    },
  ): Promise<SqlQuery>;
}

/**
 * The service's translation to SQL, for a route of the application's own.
 *
 * ```ts
 * const query = await translator.translate('Orders', parseQueryOptions(search), { context: user });
 * const orders = (await query.rows.execute(database)).rows.map(query.read);
 * ```
 */
export function createSqlTranslator<Context = undefined>(
  given: Pick<ODataOptions<Context>, 'database' | 'entitySets' | 'limits'>,
): SqlTranslator<Context> {
  const schema = resolveSchema(given.entitySets);
  const settings = { dialect: dialectOf(given.database), limits: resolveODataLimits(given.limits) };
  const { pageSize } = settings.limits;
  return {
    async translate(entitySet, options, { context, where }) {
      const set = entitySetNamed(schema, entitySet);
      const { skip = 0, top = pageSize } = options;
      for (const name of ['expand', 'skiptoken', 'format'] as const)
        if (options[name] !== undefined) throw notSupported(`$${name}`, `$${name}`);
      if (top > pageSize) throw badQuery(`$top can be at most ${pageSize}.`, '$top');
      const query = await translating(settings, new RowFilters(context), (translation) => {
        const source = tableSource(translation, set);
        const own = where ? [sql`(${where})`] : [];
        return collectionQuery({ ...source, where: [...source.where, ...own] }, options);
      });
      const selected = query.groups ? undefined : selectedProperties(set, options.select);
      const readEntity: SqlQuery['read'] = (stored) => {
        const row = rowFromDatabase(set, stored);
        return selected ? Object.fromEntries(selected.map(({ name }) => [name, row[name]])) : row;
      };
      const [rows, count] = [query.page(skip, top), query.count];
      return { rows, count, read: query.groups?.read ?? readEntity } as SqlQuery;
    },
  };
}
