import { sql } from 'kysely';
import { Database, dialectOf } from '../database/database';

/** Any number, the same in every process. */
const MIGRATION_LOCK = 4_807_211_903;

/** The statements of each version. Add to the end, and never change one that has been released. */
const MIGRATIONS: readonly (readonly string[])[] = [
  [
    `create table holdfast_draft_users (
      owner text primary key, minute bigint not null, requests integer not null)`,
    `create table holdfast_draft_runs (
      owner text not null, run text not null, ended integer not null, expires bigint not null,
      primary key (owner, run))`,
    'create index holdfast_draft_runs_expires on holdfast_draft_runs (expires)',
    `create table holdfast_draft_records (
      owner text not null, id text not null, run text not null,
      length integer not null, revision text not null, bytes bigint not null,
      primary key (owner, id),
      foreign key (owner, run) references holdfast_draft_runs on delete cascade)`,
    `create table holdfast_draft_writes (
      owner text not null, id text not null, length integer not null,
      bytes integer not null, entries text not null,
      primary key (owner, id, length),
      foreign key (owner, id) references holdfast_draft_records on delete cascade)`,
  ],
];

async function versionOf(database: Database): Promise<number> {
  const { rows } = await sql<{ version: number | null }>`
    select max(version) as version from holdfast_draft_migrations`.execute(database);
  return rows[0].version ?? 0;
}

/** Brings the tables up to date, all or nothing. Of processes that start together, one does it. */
export async function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  // First without a change, so that a role that may not create tables can use ones that exist.
  if ((await versionOf(database).catch(() => 0)) === migrations.length) return;
  await database.transaction().execute(async (transaction) => {
    // On SQLite the transaction itself is the lock.
    if (dialectOf(database) === 'postgres') {
      await sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(transaction);
    }
    await sql`create table if not exists holdfast_draft_migrations (version integer primary key)`.execute(
      transaction,
    );
    const found = await versionOf(transaction);
    if (found > migrations.length) {
      throw new Error(
        `[holdfast] The draft tables have version ${found}, and this release knows ${migrations.length}. Update holdfast-server.`,
      );
    }
    for (let version = found + 1; version <= migrations.length; version++) {
      for (const statement of migrations[version - 1])
        await sql.raw(statement).execute(transaction);
      await sql`insert into holdfast_draft_migrations values (${version})`.execute(transaction);
    }
  });
}
