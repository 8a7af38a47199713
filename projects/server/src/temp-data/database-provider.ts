import { SchemaModule } from 'kysely';
import { createHash, randomBytes } from 'node:crypto';
import { Database } from '../database/database';
import { ensureTable } from '../database/ensure-table';
import { onFirstUse } from '../database/on-first-use';
import { Provider } from './provider';

const TABLE = 'holdfast_temp_data';

/** Whoever can read the table cannot make a cookie from it. */
const idOf = (token: string) => createHash('sha256').update(token).digest('base64url');

/** The token is random, and new at each write, so one that was planted in a browser learns nothing. */
export function databaseProvider(database: Database): Provider {
  if (typeof database?.selectFrom !== 'function')
    throw new Error("[holdfast] TempData's provider 'database' needs a `database`.");
  const prepare = onFirstUse(() => ensureTable(database, TABLE, createTable));

  async function store(token: string, contents: string, expires: number, old: string) {
    await prepare();
    if (token)
      await database
        .insertInto(TABLE)
        .values({ id: idOf(token), contents, expires })
        .execute();
    await database
      .deleteFrom(TABLE)
      .where((row) => row('id', '=', idOf(old)).or('expires', '<', Date.now()))
      .execute();
  }

  return {
    maxBytes: 100_000,
    async read(token) {
      await prepare();
      const row = await database
        .selectFrom(TABLE)
        .select('contents')
        .where('id', '=', idOf(token))
        .where('expires', '>', Date.now())
        .executeTakeFirst();
      return (row?.['contents'] as string | undefined) ?? '';
    },
    write(text, expires, old) {
      const token = text && randomBytes(24).toString('base64url');
      return { token, stored: store(token, text, expires, old) };
    },
  };
}

async function createTable(schema: SchemaModule): Promise<void> {
  await schema
    .createTable(TABLE)
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('contents', 'text', (column) => column.notNull())
    .addColumn('expires', 'bigint', (column) => column.notNull())
    .execute();
  await schema.createIndex(`${TABLE}_expires`).on(TABLE).column('expires').execute();
}
