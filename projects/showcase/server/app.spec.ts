import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { createApp } from './app';
import { openDatabase } from './database';

const folder = mkdtempSync(join(tmpdir(), 'holdfast-'));
const site = mkdtempSync(join(folder, 'site-'));
writeFileSync(join(site, 'index.html'), '<app-root>');
const database = await openDatabase(folder);
const app = createApp(database, site);
after(() => rmSync(folder, { recursive: true }));

const ORDER = {
  reference: 'r1',
  name: "Robert'); drop table checkouts;--",
  email: 'r@example.com',
  street: '1 Quay',
  city: 'Cork',
  lines: [{ productId: 1, quantity: 2 }],
};

function post(order, { file, headers } = {}) {
  const body = new FormData();
  body.set('order', typeof order === 'string' ? order : JSON.stringify(order));
  if (file) body.set('attachment', file);
  return app.request('/api/checkouts', { method: 'POST', body, headers });
}

describe('the checkout endpoint', () => {
  it('stores an order and its attachment once, however often it is sent', async () => {
    const file = new File(['bytes'], 'note.txt');
    const answers = [await post(ORDER, { file }), await post(ORDER, { file })];
    assert.deepEqual(await Promise.all(answers.map((each) => each.json())), [
      { number: 1 },
      { number: 1 },
    ]);
    const rows = await database.selectFrom('checkouts').selectAll().execute();
    assert.deepEqual(
      rows.map((row) => [JSON.parse(row.contents).name, Buffer.from(row.attachment).toString()]),
      [[ORDER.name, 'bytes']],
    );
  });

  it('refuses a used reference with another order or attachment, and keeps the first', async () => {
    const order = { ...ORDER, reference: 'used' };
    await post(order);
    const answers = [
      await post({ ...order, city: 'Oslo' }),
      await post(order, { file: new File(['bytes'], 'note.txt') }),
    ];
    assert.deepEqual(
      answers.map(({ status }) => status),
      [422, 422],
    );
    const rows = await database
      .selectFrom('checkouts')
      .selectAll()
      .where('reference', '=', 'used')
      .execute();
    assert.deepEqual(
      rows.map((row) => [JSON.parse(row.contents).city, row.attachment]),
      [['Cork', null]],
    );
  });

  it('refuses bad orders with the cause', async () => {
    for (const [response, status, message] of [
      [await post('{'), 400, /as JSON/],
      [await post({ ...ORDER, email: 5 }), 422, /email address/],
      [await post({ ...ORDER, lines: [null] }), 422, /quantity/],
      [await post(ORDER, { file: new File([new Uint8Array(6e6)], 'big') }), 413, /at most 5 MB/],
    ]) {
      assert.equal(response.status, status);
      assert.match((await response.json()).error, message);
    }
  });

  it('fails or answers 401 when told to', async () => {
    const statusOf = async (mode) =>
      (await post(ORDER, { headers: { 'X-Simulate': mode } })).status;
    assert.deepEqual([await statusOf('fail'), await statusOf('unauthorized')], [500, 401]);
  });
});

describe('the order endpoint', () => {
  const put = (body) => app.request('/api/orders/1', { method: 'PUT', body });

  it('validates with the model of the form, and answers with the paths of the fields', async () => {
    const order = {
      CustomerID: 'C01',
      OrderDate: '2021-02-30',
      ShipCity: 'Cork',
      Lines: [{ ProductID: 1, UnitPrice: '5', Quantity: 1 }],
    };
    const response = await put(JSON.stringify(order));
    assert.equal(response.status, 422);
    assert.deepEqual(
      (await response.json()).issues.map(({ path }) => path.join('.')),
      ['OrderDate', 'Lines.0.UnitPrice'],
    );
    assert.equal((await put('{')).status, 422);
  });
});

describe('the message endpoint', () => {
  const send = (fields, origin = 'http://localhost') =>
    app.request('/api/messages', {
      method: 'POST',
      headers: { origin },
      body: new URLSearchParams(fields),
    });

  it('redirects within the site, and refuses long messages and other origins', async () => {
    const response = await send({ message: 'Hi', query: 'q=a%0Ab&lang=de' });
    assert.equal(response.headers.get('location'), '/navigation?q=a%0Ab&lang=de');
    assert.equal((await send({ message: 'x'.repeat(201) })).status, 422);
    assert.equal((await send({ message: 'Hi' }, 'http://other.example')).status, 403);
  });
});

describe('the site', () => {
  it('gives each copy of its page a nonce of its own, under a strict policy', async () => {
    const folder = mkdtempSync(join(site, 'nonce-'));
    writeFileSync(join(folder, 'index.html'), '<app-root ngCspNonce="NONCE_OF_THE_RESPONSE">');
    const nonces = new Set();
    for (const path of ['/', '/', '/index.html', '/grid']) {
      const response = await createApp(database, folder).request(path);
      const policy = response.headers.get('content-security-policy');
      const [, nonce] = /style-src 'self' 'nonce-(.{24})';/.exec(policy);
      assert.equal(await response.text(), `<app-root ngCspNonce="${nonce}">`);
      assert.match(policy, /^default-src 'none'; script-src 'self';.* connect-src 'self';/);
      assert.doesNotMatch(policy, /unsafe/);
      nonces.add(nonce);
    }
    assert.equal(nonces.size, 4);
  });

  it('answers 404 for a source file that it does not have', async () => {
    assert.equal((await app.request('/source/home/gone.ts')).status, 404);
  });

  it('serves its page, and not for good, for values with dots and slashes', async () => {
    for (const path of [
      'a/v1.2/b.pdf',
      'report-20240101.js',
      'a%2F..%2Fb',
      '.env',
      '100%25',
      'a..b',
    ]) {
      const response = await app.request(`/navigation/files/${path}`);
      assert.deepEqual(
        [await response.text(), response.headers.get('cache-control')],
        ['<app-root>', 'no-cache'],
      );
    }
  });

  it('serves its page for any route, and 404 for a missing script', async () => {
    assert.equal(await (await app.request('/checkout/review')).text(), '<app-root>');
    assert.equal((await app.request('/chunk-GONE1234.js')).status, 404);
  });
});
