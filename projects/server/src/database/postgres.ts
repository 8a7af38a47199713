import { Kysely, PostgresDialect } from 'kysely';
import type { Pool } from 'pg';

const DATE_TYPE = 1082;
const CONNECTION_WAIT_MS = 10_000;

/** Connects on first use. It needs the package `pg`. Close it with `destroy()`. */
export function openPostgres<Tables = Record<string, Record<string, unknown>>>(
  url: string,
): Kysely<Tables> {
  return new Kysely({ dialect: new PostgresDialect({ pool: () => createPool(url) }) });
}

async function createPool(connectionString: string): Promise<Pool> {
  const { default: pg } = await import('pg').catch((cause: unknown) => {
    throw new Error('[holdfast] openPostgres() needs the package "pg". Install it.', { cause });
  });
  const types = new pg.TypeOverrides();
  // By default a date becomes a local midnight, which some days do not have.
  types.setTypeParser(DATE_TYPE, (text) => text);
  const pool = new pg.Pool({
    connectionString,
    types,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
  });
  // The pool replaces a connection that breaks. Unheard, the event would end the process.
  const ignore = () => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return pool;
}
