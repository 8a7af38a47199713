import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { DatabaseSync } from 'node:sqlite';
import { SqliteDriver } from './sqlite-driver';
import { addTextFunctions } from './sqlite-functions';

const BUSY_WAIT_MS = 5000;
const RETRY_MS = 10;
const SQLITE_BUSY = 5;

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
  switchToWal(database);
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

/** SQLite does not wait for this lock by itself, so processes that open a new file together would fail. */
function switchToWal(database: DatabaseSync): void {
  const end = performance.now() + BUSY_WAIT_MS;
  for (;;) {
    try {
      return database.exec('pragma journal_mode = wal');
    } catch (error) {
      const isBusy = (error as { errcode?: number }).errcode === SQLITE_BUSY;
      if (!isBusy || performance.now() > end) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
