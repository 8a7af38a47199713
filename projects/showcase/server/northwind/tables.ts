import { ColumnDataType, CreateTableBuilder } from 'kysely';
import { Field, FieldKind } from 'ngx-holdfast/model';
import { Database, generatedKey, isPostgres } from '../database';
import { ENTITY_SETS, NorthwindSet } from './entity-sets';

const COLUMN_TYPES: Partial<Record<FieldKind, [sqlite: ColumnDataType, postgres: ColumnDataType]>> =
  {
    integer: ['integer', 'bigint'],
    currency: ['real', 'numeric'],
    percent: ['real', 'numeric'],
    date: ['text', 'date'],
    checkbox: ['integer', 'boolean'],
  };

function withColumn(database: Database, table: CreateTableBuilder<string, string>, field: Field) {
  const type = COLUMN_TYPES[field.kind]?.[isPostgres(database) ? 1 : 0] ?? 'text';
  if (field.generated) return table.addColumn(field.name, type, generatedKey(database));
  return table.addColumn(field.name, type, (column) =>
    field.required ? column.notNull() : column,
  );
}

async function createTable(database: Database, set: NorthwindSet): Promise<void> {
  const { model, table: name, navigation = {} } = set;
  let table: CreateTableBuilder<string, string> = database.schema.createTable(name).ifNotExists();
  for (const field of model.fields) table = withColumn(database, table, field);
  if (!model.fields.some(({ generated }) => generated)) {
    table = table.addPrimaryKeyConstraint(`${name}_key`, [...model.key]);
  }
  const references = Object.entries(navigation).filter(([, { many }]) => !many);
  for (const [relation, { to, on }] of references) {
    table = table.addForeignKeyConstraint(
      `${name}_${relation}`,
      Object.keys(on),
      ENTITY_SETS[to].table,
      Object.values(on),
      // An order's lines go with it. Any other row that is referred to cannot be deleted.
      (key) => (to === 'Orders' ? key.onDelete('cascade') : key),
    );
  }
  await table.execute();
  for (const [relation, { on }] of references) {
    await database.schema
      .createIndex(`${name}_by_${relation}`)
      .ifNotExists()
      .on(name)
      .columns(Object.keys(on))
      .execute();
  }
}

/** Makes a table for each model that has none yet. */
export async function createTables(database: Database): Promise<void> {
  for (const set of Object.values(ENTITY_SETS)) await createTable(database, set);
}
