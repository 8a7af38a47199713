import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { createLiveServer, openPostgres } from '../index';
import { startLive, until } from '../spec-support/live';
import { IS_POSTGRES, openTestDatabase } from '../spec-support/test-database';

describe('live servers that share PostgreSQL', { skip: !IS_POSTGRES }, () => {
  /** Two servers that start together, in a new schema. */
  async function startPair(test) {
    const schema = `spec_${randomUUID().replaceAll('-', '')}`;
    const url = new URL(process.env.DATABASE_URL);
    const database = openPostgres(url.href);
    const run = (text) => sql.raw(text).execute(database);
    await run(`create schema ${schema}`);
    url.searchParams.set('options', `-c search_path=${schema}`);
    url.searchParams.set('application_name', schema);
    const start = () => startLive(test, { databaseUrl: url.href });
    const [first, second] = await Promise.all([start(), start()]);
    test.after(() => run(`drop schema ${schema} cascade`).finally(() => database.destroy()));
    const ada = await second.connect('ada');
    await ada.subscribe('news');
    return { first, second, ada, schema, run };
  }

  it('pass on messages in order, of every size around what NOTIFY takes', async (test) => {
    const { first, second, ada } = await startPair(test);
    const sizes = [60_000, 1, ...Array.from({ length: 400 }, (_, index) => 7600 + index), 2];
    await Promise.all(sizes.map((size) => first.live.publish('news', 'x'.repeat(size))));
    await until(() => ada.heard.length === sizes.length);
    assert.deepEqual(
      ada.heard.map(([, text]) => text.length),
      sizes,
    );
    assert.deepEqual([...first.errors, ...second.errors], []);
  });

  it('keep users and applications apart', async (test) => {
    const [{ first, second, ada }, other] = [await startPair(test), await startPair(test)];
    const bob = await second.connect('bob');
    await bob.subscribe('news');
    await other.first.live.publish('news', 'elsewhere');
    await first.live.publish('news', 'private\0', { user: 'bob' });
    await first.live.publish('news', 'public');
    await until(() => ada.heard.length && bob.heard.length === 2);
    assert.deepEqual(ada.heard, [['news', 'public']]);

    first.live.disconnect('bob');
    await until(() => bob.socket.disconnected);
    assert.ok(ada.socket.connected);
  });

  it('make clients refresh after the database has dropped them, and go on', async (test) => {
    const { first, second, ada, schema, run } = await startPair(test);
    await run(`select pg_terminate_backend(pid) from pg_stat_activity
      where application_name = '${schema}' and query like 'LISTEN%'`);
    await until(() => ada.socket.disconnected);
    const again = await second.connect('ada');
    await again.subscribe('news');
    await first.live.publish('news', 1);
    await until(() => again.heard.length);
  });

  it('make clients refresh after a message could not be passed on', async (test) => {
    const { first, ada, schema, run } = await startPair(test);
    await run(`alter table ${schema}.holdfast_live_messages add check (false)`);
    await first.live.publish('news', 'x'.repeat(9000));
    await until(() => ada.socket.disconnected);
    assert.equal(first.errors.length, 1);
  });

  it('start under a role that may not create tables, once theirs exists', async (test) => {
    const { database, url, close } = await openTestDatabase();
    const run = (text) => sql.raw(text).execute(database);
    await (await startLive(test, { databaseUrl: url })).live.close();
    const [{ name }] = (await run('select current_schema() as name')).rows;
    await run(`create role ${name}; grant usage on schema ${name} to ${name};
      grant all on holdfast_live_messages, holdfast_live_messages_id_seq to ${name}`);
    test.after(() => run(`drop owned by ${name}; drop role ${name}`).finally(close));
    const limited = new URL(url);
    limited.searchParams.set('options', `-c search_path=${name} -c role=${name}`);
    const { live, errors } = await startLive(test, { databaseUrl: limited.href });
    await live.publish('news', 'x'.repeat(9000));
    await live.close();
    assert.deepEqual(errors, []);
  });

  it('do not start without their database', async () => {
    const url = Object.assign(new URL(process.env.DATABASE_URL), { pathname: '/missing' });
    const hooks = { authenticate: () => undefined, authorize: () => false };
    await assert.rejects(createLiveServer({ ...hooks, databaseUrl: url.href }), /databaseUrl/);
  });
});
