import type { Client, Notification, Pool } from 'pg';
import type { Server } from 'socket.io';
import { missing } from './optional-package';
import { Turns } from './turns';

const TABLE = 'holdfast_live_messages';
const WAIT_MS = 10_000;
const RETRY_MS = 1000;

/** Processes that start together would both create the table. The lock lasts for these statements. */
const PREPARE = `
  select pg_advisory_xact_lock(hashtext('${TABLE}'));
  create unlogged table if not exists ${TABLE} (
    id bigserial primary key, created_at timestamptz not null default now(), payload bytea not null
  )`;

/**
 * Joins `io` to the other processes on a database, and gives the function that leaves them.
 *
 * The adapter alone does not say when it listens, loses messages silently while the database is
 * away, and lets a small message overtake a large one. So it gets a pool that watches for these.
 */
export async function relayThroughPostgres(
  io: Server,
  connectionString: string,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const { default: pg } = await import('pg').catch(missing('pg'));
  const { createAdapter } = await import('@socket.io/postgres-adapter').catch(
    missing('@socket.io/postgres-adapter'),
  );
  const config = {
    connectionString,
    connectionTimeoutMillis: WAIT_MS,
    query_timeout: WAIT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: WAIT_MS,
  };
  const pool = new pg.Pool(config).on('error', () => undefined);
  const arrivals = new Turns();
  const reported = new WeakSet<object>();
  let listener: Client | undefined;
  let retry: NodeJS.Timeout | undefined;
  let isClosed = false;
  let started: { resolve(): void; reject(error: unknown): void };
  const listening = new Promise<void>((resolve, reject) => (started = { resolve, reject }));

  /** Clients that have missed something are disconnected. They come back, and refresh. */
  const refreshClients = () => io.local.disconnectSockets(true);
  const failStart = (error: unknown) => (started.reject(error), Promise.reject(error));
  const stopListening = () => listener?.removeAllListeners('end').end();

  async function connect(): Promise<object> {
    await stopListening();
    if (isClosed) return new Promise(() => undefined);
    const client = (listener = new pg.Client(config).on('error', onError));
    await client.connect().catch(failStart);
    return {
      on: (event: 'end', handle: (notification?: Notification) => unknown) =>
        client.on(event, (value?: Notification) => void arrivals.take(() => handle(value))),
      async query(listen: string) {
        await client.query(listen).catch(failStart);
        refreshClients();
        started.resolve();
      },
      removeAllListeners: () => undefined,
      release: () => undefined,
    };
  }

  /** Which message was lost, in which direction, is not known here. So all processes refresh. */
  function reportLoss(error: unknown): void {
    if (isClosed) return;
    onError(error);
    retry ??= setTimeout(announceLoss, RETRY_MS);
  }

  async function announceLoss(): Promise<void> {
    const isBack = await pool.query('select').catch(() => false);
    if (isClosed) return;
    retry = isBack ? undefined : setTimeout(announceLoss, RETRY_MS);
    if (isBack) io.disconnectSockets(true);
  }

  /** The adapter tells its `errorHandler` of some failed statements, but not of all. */
  async function query(text: string, values?: unknown[]): Promise<unknown> {
    try {
      return await pool.query(text, values);
    } catch (error) {
      reportLoss(error);
      reported.add(error as object);
      throw error;
    }
  }

  async function close(): Promise<void> {
    isClosed = true;
    clearTimeout(retry);
    await io.sockets.adapter.close();
    await Promise.all([stopListening(), pool.end()]);
  }

  try {
    // PostgreSQL asks for the right to create tables even with `if not exists`.
    await pool.query(`select from ${TABLE} limit 0`).catch(() => pool.query(PREPARE));
    // Applications in different schemas of one database do not hear each other.
    const { rows } = await pool.query<{ id: number }>(`select '${TABLE}'::regclass::oid as id`);
    io.adapter(
      createAdapter({ connect, query } as unknown as Pool, {
        tableName: TABLE,
        channelPrefix: `holdfast_live_${rows[0].id}`,
        // NOTIFY takes less than 8,000 bytes, and the adapter's default lets exactly 8,000 through.
        payloadThreshold: 7900,
        errorHandler: (error) => reported.has(error) || reportLoss(error),
      }),
    );
    await listening;
    return close;
  } catch (cause) {
    await close();
    throw new Error('[holdfast] createLiveServer() cannot use the database in `databaseUrl`.', {
      cause,
    });
  }
}
