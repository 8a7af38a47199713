import { sql } from 'kysely';
import { ODataError } from 'ngx-holdfast/odata';
import { findEntity } from '../entity';
import { ServiceRequest } from '../request';
import { EntitySet, rowFromDatabase } from '../schema';
import { Row, toDatabase } from '../values';
import { explainRefusal, refusal } from './refusals';
import { leadsToKey, linkOf } from './target';

function assignments(set: EntitySet, values: Row) {
  return [...set.properties.values(), ...set.secrets.values()]
    .filter(({ name }) => Object.hasOwn(values, name))
    .map(({ name, column, type }) => ({
      column: sql.id(column),
      value: toDatabase(type, values[name]),
    }));
}

function hasKeyOf({ key }: EntitySet, row: Row) {
  const tests = key.map(
    ({ name, column, type }) => sql`${sql.id(column)} = ${toDatabase(type, row[name])}`,
  );
  return sql.join(tests, sql` and `);
}

/** Columns with no entry in `values` get the table's defaults. Resolves to a row with the key. */
export async function insertRow(
  request: ServiceRequest,
  set: EntitySet,
  values: Row,
): Promise<Row> {
  const pairs = assignments(set, values);
  const contents = pairs.length
    ? sql`(${sql.join(pairs.map(({ column }) => column))}) values (${sql.join(pairs.map(({ value }) => value))})`
    : sql`default values`;
  const key = sql.join(set.key.map(({ column }) => sql`${sql.id(column)} as ${sql.id(column)}`));
  const { rows } = await sql<Row>`insert into ${sql.table(set.table)} ${contents} returning ${key}`
    .execute(request.executor)
    .catch((error: unknown) => refuse(request, set, error, values));
  const row = rowFromDatabase(set, rows[0]);
  const missing = set.key.find(({ name }) => row[name] === null);
  if (!missing) return row;
  throw new Error(
    `[holdfast] The table "${set.table}" gave a new row no "${missing.column}". Give that column a default.`,
  );
}

export async function updateRow(
  request: ServiceRequest,
  set: EntitySet,
  key: Row,
  values: Row,
): Promise<void> {
  const changes = assignments(set, values).map(({ column, value }) => sql`${column} = ${value}`);
  if (!changes.length) return;
  await sql`update ${sql.table(set.table)} set ${sql.join(changes)} where ${hasKeyOf(set, key)}`
    .execute(request.executor)
    .catch((error: unknown) => refuse(request, set, error, values));
}

export async function deleteRow(request: ServiceRequest, set: EntitySet, key: Row): Promise<void> {
  await sql`delete from ${sql.table(set.table)} where ${hasKeyOf(set, key)}`
    .execute(request.executor)
    .catch((error: unknown) => refuse(request, set, error));
}

async function refuse(
  request: ServiceRequest,
  set: EntitySet,
  cause: unknown,
  values?: Row,
): Promise<never> {
  const error = explainRefusal(cause, set);
  if (!(error instanceof ODataError) || error.code !== 'BrokenReference') throw error;
  if (!values) throw refusal('StillReferenced');
  const fields =
    request.service.dialect === 'sqlite'
      ? await danglingFields(request, set, values)
      : error.details.flatMap(({ target }) => target ?? []);
  throw fields.length ? refusal('MissingReference', fields) : error;
}

/** SQLite does not say which foreign key failed. */
async function danglingFields(request: ServiceRequest, set: EntitySet, values: Row) {
  for (const relation of set.relations.values()) {
    const key = leadsToKey(relation) && linkOf(relation, values);
    if (key && !(await findEntity(request, relation.target, key)))
      return relation.on.map(({ from }) => from.name);
  }
  return [];
}
