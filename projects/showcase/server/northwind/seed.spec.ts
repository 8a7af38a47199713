import { openSqlite } from 'holdfast-server';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { createApp } from '../app';
import { ENTITY_SETS } from './entity-sets';
import { sample } from './sample';
import { prepareNorthwind } from './seed';
import { fileOf } from './seed-files';

const root = mkdtempSync(join(tmpdir(), 'holdfast-'));
after(() => rmSync(root, { recursive: true }));

function seedFolder(tables) {
  const folder = mkdtempSync(join(root, 'seed-'));
  for (const name of Object.keys(ENTITY_SETS)) {
    const rows = name in tables ? tables[name] : [];
    const text = typeof rows === 'string' ? rows : JSON.stringify(rows);
    if (text) writeFileSync(join(folder, fileOf(name)), text);
  }
  return folder;
}

const ask = async (database, path, init?) =>
  (await createApp(database).request(`/odata/${path}`, init)).json();
const Shippers = [{ ShipperID: 7, CompanyName: "O'Hare Air" }];

describe('the Northwind tables', () => {
  it('get the same valid sample every time', async () => {
    assert.deepEqual(sample(), sample());
    const database = openSqlite(':memory:');
    await prepareNorthwind(database, seedFolder(sample()));
    assert.equal(await ask(database, 'Orders/$count'), 800);
  });

  it('are served with their relations, and can be written to', async () => {
    const database = openSqlite(':memory:');
    await prepareNorthwind(database);
    for (const [name, { navigation }] of Object.entries(ENTITY_SETS)) {
      const relations = Object.keys(navigation);
      const { value } = await ask(database, `${name}?$top=2&$expand=${relations}`);
      for (const each of relations) assert.ok(value[1][each], `${name}/${each}`);
    }
    const created = await ask(database, 'Orders', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ CustomerID: 'C0001', OrderDate: '2025-05-01' }),
    });
    assert.equal(created.OrderID, 10_801);
  });

  it('are not filled again once they have rows', async () => {
    const database = openSqlite(':memory:');
    await prepareNorthwind(database, seedFolder({ Shippers }));
    await prepareNorthwind(database);
    assert.deepEqual(
      [await ask(database, 'Shippers/$count'), await ask(database, 'Orders/$count')],
      [1, 0],
    );
  });

  it('stay empty when a seed file is bad, and the error names it', async () => {
    const order = { OrderID: 1, CustomerID: 'NONE', OrderDate: '2025-05-01' };
    for (const [Orders, message] of [
      [undefined, /orders\.json cannot be read as JSON: ENOENT/],
      ['[{', /orders\.json cannot be read as JSON/],
      [{}, /orders\.json must hold an array/],
      [[order, null], /orders\.json, row 2: It must be an object/],
      [[{ ...order, Weight: 1 }], /row 1: Order has no field "Weight"/],
      [[{ ...order, OrderID: null }], /row 1: OrderID: This is required/],
      [[{ ...order, Freight: -1 }], /row 1: Freight: Enter \$0\.00 or more/],
      [[order], /orders\.json repeats a key, or refers to a row that is missing/],
    ]) {
      const database = openSqlite(':memory:');
      await assert.rejects(prepareNorthwind(database, seedFolder({ Shippers, Orders })), message);
      assert.equal(await ask(database, 'Shippers/$count'), 0);
    }
  });
});
