import { sql } from 'kysely';
import { Database, exclusively, isPostgres } from '../database';
import { ENTITY_SETS, NorthwindSet } from './entity-sets';
import { sample } from './sample';
import { fileOf, readSeed, Row } from './seed-files';
import { createTables } from './tables';

/** Keeps a statement below both databases' limits on parameters. */
const ROWS_AT_ONCE = 1000;

async function isEmpty(database: Database): Promise<boolean> {
  for (const { table } of Object.values(ENTITY_SETS)) {
    const { rows } = await sql`select 1 from ${sql.table(table)} limit 1`.execute(database);
    if (rows.length) return false;
  }
  return true;
}

async function insert(database: Database, { model, table }: NorthwindSet, rows: readonly Row[]) {
  const columns = sql.join(model.fields.map(({ name }) => sql.id(name)));
  const stored = (value: unknown = null) => (typeof value === 'boolean' ? Number(value) : value);
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const tuples = rows
      .slice(start, start + ROWS_AT_ONCE)
      .map((row) => sql`(${sql.join(model.fields.map(({ name }) => stored(row[name])))})`);
    await sql`insert into ${sql.table(table)} (${columns}) values ${sql.join(tuples)}`.execute(
      database,
    );
  }
  const key = model.fields.find(({ generated }) => generated)?.name;
  if (!key || !isPostgres(database)) return;
  // PostgreSQL's counter does not notice keys that are given.
  await sql`select setval(pg_get_serial_sequence(${table}, ${key}), max(${sql.id(key)}))
    from ${sql.table(table)} where ${sql.id(key)} > 0`.execute(database);
}

async function fill(database: Database, folder?: string): Promise<void> {
  const seed = folder ? await readSeed(folder) : sample();
  for (const [name, set] of Object.entries(ENTITY_SETS)) {
    await insert(database, set, seed[name]).catch((error: Error) => {
      throw new Error(
        `${fileOf(name)} repeats a key, or refers to a row that is missing: ${error.message}`,
      );
    });
  }
}

/** Makes the tables. While all are empty, it fills them from the `folder`, or with the sample. */
export async function prepareNorthwind(database: Database, folder?: string): Promise<void> {
  await exclusively(database, createTables);
  await exclusively(database, async (transaction) => {
    if (await isEmpty(transaction)) await fill(transaction, folder);
  }).catch((cause: Error) => {
    const source = folder ? 'SEED_DIR' : 'The sample';
    throw new Error(`${source} was not loaded. ${cause.message}`, { cause });
  });
}
