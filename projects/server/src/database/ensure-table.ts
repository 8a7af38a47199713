import { SchemaModule, sql } from 'kysely';
import { Database } from './database';

/** Makes a table that is missing, also when several processes start at once. */
export async function ensureTable(
  database: Database,
  table: string,
  create: (schema: SchemaModule) => Promise<void>,
): Promise<void> {
  const exists = () =>
    sql`select 1 from ${sql.table(table)} limit 0`.execute(database).then(Boolean, () => false);
  // PostgreSQL asks for the right to create tables even with `if not exists`.
  if (await exists()) return;
  try {
    await database.transaction().execute(({ schema }) => create(schema));
  } catch (error) {
    // Another process may have been first.
    if (!(await exists())) throw error;
  }
}
