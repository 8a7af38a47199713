import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it, TestContext } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { openSqlite } from '../index';
import { Database } from './database';
import { asOneCaller } from './sqlite-driver';

async function openNotes(test: TestContext) {
  const database = openSqlite(':memory:');
  test.after(() => database.destroy());
  await database.schema.createTable('notes').addColumn('text', 'text').execute();
  return database;
}
const add = (database: Database, text: unknown) =>
  database.insertInto('notes').values({ text }).execute();
const texts = async (database: Database) =>
  (await database.selectFrom('notes').select('text').execute()).map(({ text }) => text);

describe('openSqlite', () => {
  it('keeps other callers out of an open transaction', async (test) => {
    const database = await openNotes(test);
    const started = Promise.withResolvers<void>();
    const failing = asOneCaller(() =>
      database.transaction().execute(async (transaction) => {
        await add(transaction, 'undone');
        started.resolve();
        await setImmediate();
        throw new Error('No.');
      }),
    );
    await started.promise;
    const [seen] = await Promise.all([
      asOneCaller(() => texts(database)),
      add(database, 'kept'),
      assert.rejects(failing, /No\./),
    ]);
    assert.deepEqual([seen, await texts(database)], [[], ['kept']]);
  });

  it('lets a hook use the database during the transaction of its request', async (test) => {
    const database = await openNotes(test);
    const inner = async (transaction: Database) => {
      await add(transaction, 'undone');
      throw new Error('No.');
    };
    await asOneCaller(() =>
      database.transaction().execute(async (transaction) => {
        await add(transaction, 'outer');
        await assert.rejects(database.transaction().execute(inner), /No\./);
        assert.deepEqual(await texts(database), ['outer']);
      }),
    );
    assert.deepEqual(await texts(database), ['outer']);
  });

  it('waits for another process that is setting up the same new file', async (test) => {
    const folder = mkdtempSync(join(tmpdir(), 'holdfast-'));
    const file = join(folder, 'new.sqlite');
    // Opening blocks this thread, so the other cannot be told when to let go.
    const other = new Worker(
      `const { parentPort, workerData } = require('node:worker_threads');
      const database = new (require('node:sqlite').DatabaseSync)(workerData);
      database.exec('begin immediate');
      parentPort.postMessage('locked');
      setTimeout(() => database.close(), 200);`,
      { eval: true, workerData: file },
    );
    await once(other, 'message');
    const database = openSqlite(file);
    test.after(() => database.destroy().finally(() => rmSync(folder, { recursive: true })));
    assert.equal((await sql`pragma journal_mode`.execute(database)).rows[0].journal_mode, 'wal');
  });

  it('binds whole numbers as integers, and Booleans as 1 and 0', async (test) => {
    const database = await openNotes(test);
    for (const value of [5, 2.5, true]) await add(database, value);
    assert.deepEqual(await texts(database), ['5', '2.5', '1']);
  });
});
