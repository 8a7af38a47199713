import { toOData } from 'ngx-holdfast/odata';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { createApp } from '../../showcase/server/app';
import { openDatabase } from '../../showcase/server/database';
import { prepareNorthwind } from '../../showcase/server/northwind/seed';
import { CUSTOMER } from '../../showcase/src/app/northwind/models';

const { DATABASE_URL } = process.env;
const folder = mkdtempSync(join(tmpdir(), 'holdfast-'));
const database = await openDatabase(folder, DATABASE_URL);
after(() => database.destroy().finally(() => rmSync(folder, { recursive: true })));
await prepareNorthwind(database, '../shared/data/northwind');
const app = createApp(database);

async function ask(path, init?) {
  const response = await app.request(`/odata/${path}`, init);
  assert.ok(response.ok, await response.clone().text());
  return response.status === 204 ? undefined : response.json();
}
const customers = async (filter) => (await ask(`Customers?${toOData({ filter }, CUSTOMER)}`)).value;

describe(`Northwind on ${DATABASE_URL ? 'PostgreSQL' : 'SQLite'}`, () => {
  it('has 64942.69 of freight', async () => {
    const { value } = await ask('Orders?$apply=aggregate(Freight with sum as Total)');
    assert.equal(value[0].Total.toFixed(6), '64942.690000');
  });

  it('has 1265793.0395 of sales', async () => {
    const sales = 'UnitPrice mul Quantity mul (1 sub Discount)';
    const { value } = await ask(`OrderDetails?$apply=aggregate(${sales} with sum as Total)`);
    assert.equal(value[0].Total.toFixed(6), '1265793.039500');
  });

  it('has 21 orders that are not shipped', async () => {
    assert.equal(await ask('Orders/$count?$filter=ShippedDate eq null'), 21);
  });

  it('has 88 customers outside WA, of whom 60 have no region', async () => {
    const rows = await customers({ field: 'Region', op: 'ne', value: 'WA' });
    assert.deepEqual([rows.length, rows.filter(({ Region }) => Region === null).length], [88, 60]);
  });

  it("has one customer named B's Beverages", async () => {
    for (const op of ['eq', 'contains']) {
      const rows = await customers({ field: 'CompanyName', op, value: "B's Beverages" });
      assert.deepEqual(
        rows.map(({ CustomerID }) => CustomerID),
        ['BSBEV'],
      );
    }
  });

  it('numbers a new order after the last, and deletes its lines with it', async () => {
    const headers = { 'content-type': 'application/json', 'if-match': '*' };
    const post = (path, row) => ask(path, { method: 'POST', headers, body: JSON.stringify(row) });
    const order = await post("Customers('BSBEV')/Orders", { OrderDate: '1998-06-01' });
    assert.equal(order.OrderID, 11_078);
    await post('Orders(11078)/OrderDetails', { ProductID: 1, UnitPrice: 18 });
    assert.equal(await ask('OrderDetails/$count'), 2156);
    await ask('Orders(11078)', { method: 'DELETE', headers });
    assert.equal(await ask('OrderDetails/$count'), 2155);
  });

  it('shares the database with checkouts and edited orders', async () => {
    const body = new FormData();
    const lines = [{ productId: 1, quantity: 2 }];
    const order = {
      reference: 'r',
      name: 'Ro',
      email: 'r@example.com',
      street: '1',
      city: 'Cork',
      lines,
    };
    body.set('order', JSON.stringify(order));
    body.set('attachment', new File(['bytes'], 'note.txt'));
    const edited = JSON.stringify({
      ...{ CustomerID: 'C01', OrderDate: '2021-02-03', ShipCity: 'Cork' },
      Lines: [{ ProductID: 1, UnitPrice: 5, Quantity: 1 }],
    });
    for (let time = 0; time < 2; time++) {
      const checkout = await app.request('/api/checkouts', { method: 'POST', body });
      assert.deepEqual(await checkout.json(), { number: 1 });
      assert.equal(
        (await app.request('/api/orders/1', { method: 'PUT', body: edited })).status,
        204,
      );
    }
    const [{ attachment }] = await database.selectFrom('checkouts').selectAll().execute();
    assert.equal(Buffer.from(attachment).toString(), 'bytes');
  });
});
