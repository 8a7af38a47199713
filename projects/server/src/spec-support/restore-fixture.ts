import { sql } from 'kysely';

/** Makes a fixture's tables, and for the rest of the test sets the clock to when it was written. */
export async function restoreFixture(test, database, { schema, rows, writtenAt }) {
  for (const statement of schema) await sql.raw(statement).execute(database);
  for (const [table, values] of Object.entries(rows))
    await database.insertInto(table).values(values).execute();
  test.mock.timers.enable({ apis: ['Date'], now: writtenAt });
}
