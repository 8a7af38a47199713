import assert from 'node:assert/strict';
import { it } from 'node:test';
import { IS_POSTGRES, openTestDatabase } from '../../server/src/spec-support/test-database';
import { createApp } from './app';
import { openDatabase } from './database';
import { prepareNorthwind } from './northwind/seed';

it('is set up once by processes that start together', { skip: !IS_POSTGRES }, async (test) => {
  const { url, close } = await openTestDatabase();
  test.after(close);
  const start = async () => {
    const database = await openDatabase('', url);
    test.after(() => database.destroy());
    await prepareNorthwind(database);
    return (await createApp(database).request('/odata/Orders/$count')).text();
  };
  assert.deepEqual(await Promise.all([start(), start(), start()]), ['800', '800', '800']);
});
