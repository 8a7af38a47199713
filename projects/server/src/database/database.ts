import { Kysely, PostgresAdapter, SqliteAdapter } from 'kysely';

/** A database, or a transaction on one. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's type is invariant in its tables.
export type Database = Kysely<any>;

export type DialectName = 'sqlite' | 'postgres';

export function dialectOf(database: Database): DialectName {
  const { adapter } = database.getExecutor();
  if (adapter instanceof SqliteAdapter) return 'sqlite';
  if (adapter instanceof PostgresAdapter) return 'postgres';
  throw new Error(
    '[holdfast] The database is neither SQLite nor PostgreSQL. Open it with openSqlite() or openPostgres().',
  );
}
