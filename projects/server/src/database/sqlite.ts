import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { DatabaseSync } from 'node:sqlite';
import { SqliteDriver } from './sqlite-driver';
import { addTextFunctions } from './sqlite-functions';

const BUSY_WAIT_MS = 5000;

class Adapter extends SqliteAdapter {
  /** The driver queues its callers itself. */
  override get supportsMultipleConnections(): boolean {
    return true;
  }
}

/** Opens or creates a file, or `':memory:'`, with foreign keys on. Close it with `destroy()`. */
export function openSqlite<Tables = Record<string, Record<string, unknown>>>(
  file: string,
): Kysely<Tables> {
  const database = new DatabaseSync(file, { timeout: BUSY_WAIT_MS });
  database.exec('pragma journal_mode = wal');
  addTextFunctions(database);
  return new Kysely({
    dialect: {
      createAdapter: () => new Adapter(),
      createDriver: () => new SqliteDriver(database),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
}
