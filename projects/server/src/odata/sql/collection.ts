import { sql } from 'kysely';
import { QueryOptions } from 'ngx-holdfast/odata';
import { badQuery } from '../errors';
import { EntitySet, Property } from '../schema';
import { fromDatabase } from '../values';
import { applySteps } from './apply';
import { Sql } from './operand';
import { unknownProperty } from './paths';
import { StoredRow } from './run-query';
import { Groups, Table } from './scope';
import { columnsOf, fromWhere, narrow, orderBy, Source } from './source';

export type Json = Record<string, unknown>;

/** The statements for the rows or groups that query options ask for. */
export interface CollectionQuery {
  page(skip: number, top: number): Sql;
  /** Gives one row, with `count`. */
  readonly count: Sql;
  /** Present when `$apply` has turned the rows into groups. */
  readonly groups?: { readonly paths: readonly string[]; read(stored: StoredRow): Json };
}

export function collectionQuery(table: Source<Table>, options: QueryOptions): CollectionQuery {
  const source = narrow(applySteps(table, options.apply), options);
  const [rows, order] = [fromWhere(source), orderBy(source, options.orderby)];
  const groups = 'columns' in source.it ? selectGroups(source.it, options) : undefined;
  const columns = groups?.columns ?? columnsOf(table);
  return {
    page: (skip, top) => sql`select ${columns} ${rows} ${order} limit ${top} offset ${skip}`,
    count: sql`select count(*) as "count" ${rows}`,
    groups,
  };
}

/** Undefined for all. Selecting a navigation property is allowed, and adds nothing. */
export function selectedProperties(
  set: EntitySet,
  names?: readonly string[],
): readonly Property[] | undefined {
  const unknown = names?.find(
    (name) => name !== '*' && !set.properties.has(name) && !set.relations.has(name),
  );
  if (unknown) throw unknownProperty(set, unknown);
  if (!names || names.includes('*')) return undefined;
  return [...new Set(names)].flatMap((name) => set.properties.get(name) ?? []);
}

function selectGroups({ columns }: Groups, { select = ['*'], expand }: QueryOptions) {
  if (expand) throw badQuery('Groups cannot be expanded. Group by a path instead.', '$expand');
  const all = [...columns].map(([path, operand]) => ({ path, names: path.split('/'), operand }));
  const unknown = select.find(
    (name) => name !== '*' && !all.some(({ names }) => names[0] === name),
  );
  if (unknown)
    throw badQuery(`"${unknown}" is neither a grouping property nor an aggregate.`, unknown);
  const chosen = all.filter(({ names }) => select.includes('*') || select.includes(names[0]));
  return {
    paths: chosen.map(({ path }) => path),
    columns: sql.join(chosen.map(({ operand }, at) => sql`${operand.sql} as ${sql.id(`g${at}`)}`)),
    read(stored: StoredRow): Json {
      const group: Json = {};
      chosen.forEach(({ names, operand: { type = 'Edm.String' } }, at) =>
        setAt(group, names, fromDatabase(type, stored[`g${at}`])),
      );
      return group;
    },
  };
}

function setAt(target: Json, [name, ...rest]: readonly string[], value: unknown): void {
  if (!Object.hasOwn(target, name)) target[name] = rest.length ? {} : value;
  if (rest.length) setAt(target[name] as Json, rest, value);
}
