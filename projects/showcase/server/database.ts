import { openPostgres, openSqlite } from 'holdfast-server';
import { ColumnDefinitionBuilder, Generated, Kysely, PostgresAdapter, sql } from 'kysely';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

interface Tables {
  checkouts: {
    id: Generated<number>;
    reference: string;
    contents: string;
    attachment_name: string | null;
    attachment: Uint8Array | null;
  };
  orders: { id: number; contents: string };
  posts: {
    id: Generated<number>;
    author: string;
    reference: string;
    title: string;
    text: string;
    published: string;
  };
}

export type Database = Kysely<Tables>;

export function isPostgres(database: Database): boolean {
  return database.getExecutor().adapter instanceof PostgresAdapter;
}

/** Makes an integer column a key that the database counts up, and never gives out twice. */
export function generatedKey(database: Database) {
  return (column: ColumnDefinitionBuilder) =>
    isPostgres(database)
      ? column.primaryKey().generatedByDefaultAsIdentity()
      : column.primaryKey().autoIncrement();
}

/** Runs `work` in a transaction, for which other processes that start at the same time wait. */
export function exclusively(
  database: Database,
  work: (transaction: Database) => Promise<void>,
): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    // On SQLite the transaction itself is the lock.
    if (isPostgres(database))
      await sql`select pg_advisory_xact_lock(hashtext('showcase'))`.execute(transaction);
    await work(transaction);
  });
}

/** Opens PostgreSQL if there is a `url`, and otherwise a SQLite file in the `folder`. */
export async function openDatabase(folder: string, url?: string): Promise<Database> {
  if (!url) mkdirSync(folder, { recursive: true });
  const database = url
    ? openPostgres<Tables>(url)
    : openSqlite<Tables>(join(folder, 'showcase.sqlite'));
  await exclusively(database, createTables);
  return database;
}

async function createTables(database: Database): Promise<void> {
  await database.schema
    .createTable('checkouts')
    .ifNotExists()
    .addColumn('id', 'integer', generatedKey(database))
    .addColumn('reference', 'text', (column) => column.notNull().unique())
    .addColumn('contents', 'text', (column) => column.notNull())
    .addColumn('attachment_name', 'text')
    .addColumn('attachment', isPostgres(database) ? 'bytea' : 'blob')
    .execute();
  await database.schema
    .createTable('orders')
    .ifNotExists()
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('contents', 'text', (column) => column.notNull())
    .execute();
  await database.schema
    .createTable('posts')
    .ifNotExists()
    .addColumn('id', 'integer', generatedKey(database))
    .addColumn('author', 'text', (column) => column.notNull())
    .addColumn('reference', 'text', (column) => column.notNull())
    .addColumn('title', 'text', (column) => column.notNull())
    .addColumn('text', 'text', (column) => column.notNull())
    .addColumn('published', 'text', (column) => column.notNull())
    .addUniqueConstraint('posts_reference', ['author', 'reference'])
    .execute();
}
