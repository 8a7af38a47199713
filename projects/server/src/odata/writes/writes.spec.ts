import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { defineModel } from '../../index';
import { ANY, openShop, ROOT, targetsOf } from '../../spec-support/shop';

describe('POST', () => {
  it('answers with the stored entity, its address and the ETag that a read gives', async (t) => {
    const { send } = await openShop(t);
    const Reference = `'); drop table orders;-- "é" 😀`;
    const Seen = '2024-03-01T12:00:00+02:00';
    const made = await send('POST', 'Orders', { Reference, Freight: 0.1, Seen, Paid: true });
    assert.deepEqual([made.status, made.headers.location], [201, `${ROOT}Orders(3)`]);
    assert.partialDeepStrictEqual(made.json, {
      '@odata.etag': made.headers.etag,
      ...{ Id: 3, Owner: 'ann', Reference, Freight: 0.1, Paid: true, Status: 'open' },
      Seen: '2024-03-01T10:00:00.000Z',
    });
    assert.deepEqual((await send('GET', 'Orders(3)')).json, made.json);
  });

  it('follows Prefer, $select and $expand', async (t) => {
    const { send } = await openShop(t);
    const minimal = await send('POST', 'Orders', {}, { prefer: 'x=1, return=minimal' });
    assert.deepEqual([minimal.status, minimal.text], [204, '']);
    assert.partialDeepStrictEqual(minimal.headers, {
      location: `${ROOT}Orders(3)`,
      'odata-entityid': `${ROOT}Orders(3)`,
      'preference-applied': 'return=minimal',
    });
    const { json } = await send('PATCH', 'Orders(1)?$select=Paid&$expand=Lines', {}, ANY);
    assert.deepEqual([json.Paid, json.Freight, json.Lines.length], [false, undefined, 1]);
  });

  it('makes a child through a navigation property, at an address that works', async (t) => {
    const { send } = await openShop(t);
    const made = await send('POST', 'Orders(1)/Lines', { Product: "l'été/50% #?" });
    assert.partialDeepStrictEqual(made.json, { OrderId: 1, Quantity: 1 });
    const path = made.headers.location.slice(ROOT.length);
    assert.equal((await send('DELETE', path, undefined, ANY)).status, 204);
    const other = await send('POST', 'Orders(1)/Lines', { OrderId: 2, Product: 'x' });
    assert.deepEqual([other.status, targetsOf(other)], [400, ['OrderId']]);
  });

  it('fills in what the row filter implies, also in a secret field', async (t) => {
    const model = defineModel({
      name: 'Order',
      key: 'Id',
      fields: {
        Id: { kind: 'integer', generated: true },
        Owner: { kind: 'text', readOnly: true },
        Pin: { kind: 'text', secret: true },
      },
    });
    const rowFilter = ({ user }) => ({
      and: [
        { field: 'Owner', op: 'eq', value: user },
        { field: 'Pin', op: 'eq', value: 'tenant-7' },
      ],
    });
    const entitySets = { Orders: { model, table: 'orders', rowFilter } };
    const { send, column } = await openShop(t, { entitySets });
    const made = await send('POST', 'Orders', {}, { 'x-user': 'cy' });
    assert.deepEqual([made.status, made.json.Owner], [201, 'cy']);
    assert.doesNotMatch(made.text, /tenant-7/);
    assert.ok((await column('orders', 'Pin')).includes('tenant-7'));
  });

  it('names each field that is invalid or cannot be set, and stores nothing', async (t) => {
    const { send, column } = await openShop(t);
    for (const [path, body, targets] of [
      ['Orders', { Freight: -1, Owner: ' ' }, ['Owner', 'Freight']],
      ['Orders', { Freight: '5', Seen: 'soon', Paid: 1 }, ['Freight', 'Seen', 'Paid']],
      ['Orders', { Ordered: '2024-03-02', Shipped: '2024-03-01' }, ['Shipped']],
      ['Orders', { Id: 9, Status: 'paid', Pin: '1', ref: 'x' }, ['Id', 'Status', 'Pin', 'ref']],
      ['Orders', '{"__proto__":{"Status":"paid"}}', ['__proto__']],
      ['Orders', { Reference: 'a\0b', Owner: '\ud800' }, ['Owner', 'Reference']],
      ['Lines', { OrderId: 1 }, ['Product']],
    ]) {
      const refused = await send('POST', path, body);
      assert.deepEqual([refused.status, targetsOf(refused)], [400, targets]);
    }
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('refuses what it does not take, with the cause', async (t) => {
    const { send, column } = await openShop(t, { limits: { bodyBytes: 200 } });
    for (const [status, message, ...request] of [
      [415, /application\/json/, 'POST', 'Orders', '{}', { 'content-type': 'text/plain' }],
      [400, /JSON object/, 'POST', 'Orders', '', { 'content-type': 'text/plain' }],
      [400, /JSON object/, 'POST', 'Orders', []],
      [400, /not valid JSON/, 'POST', 'Orders', '{'],
      [413, /200 bytes/, 'POST', 'Orders', { Reference: 'x'.repeat(200) }],
      [501, /"Lines"/, 'POST', 'Orders', { Lines: [] }],
      [501, /odata\.bind/, 'POST', 'Lines', { 'Order@odata.bind': 'Orders(1)' }],
      [501, /\$ref/, 'POST', 'Orders(1)/Lines/$ref', {}],
      [400, /\$top/, 'POST', 'Orders?$top=1', {}],
      [400, /Nothing/, 'POST', 'Orders?$select=Nothing', {}],
      [404, /Nothing/, 'POST', 'Nothing', {}],
      [405, /PATCH, DELETE/, 'PUT', 'Orders(1)', {}, ANY],
      [405, /GET, POST/, 'DELETE', 'Orders', undefined, ANY],
    ]) {
      const refused = await send(...request);
      assert.equal(refused.status, status, refused.text);
      assert.match(refused.json.error.message, message);
    }
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });
});

describe('PATCH and DELETE', () => {
  it('need the current ETag', async (t) => {
    const { send, column } = await openShop(t);
    const { etag } = (await send('PATCH', 'Orders(1)', {}, ANY)).headers;
    const statusOf = async (method, headers, body = {}) =>
      (await send(method, 'Orders(1)', { Reference: 'lost', ...body }, headers)).status;
    const changed = await send(
      'PATCH',
      'Orders(1)',
      { Reference: 'C' },
      { 'if-match': `"x", ${etag}` },
    );
    assert.partialDeepStrictEqual(changed.json, { Reference: 'C', Freight: 5 });
    for (const method of ['PATCH', 'DELETE']) {
      assert.equal(await statusOf(method, {}), 428);
      assert.equal(await statusOf(method, { 'if-match': etag }), 412);
      assert.equal(await statusOf(method, { 'if-none-match': '*' }), 412);
    }
    const version = { ...ANY, 'odata-version': '4.01' };
    assert.equal(await statusOf('PATCH', version, { '@etag': etag }), 412);
    assert.deepEqual(await column('orders', 'ref'), ['B', 'C']);
  });

  it('let one of many writers with the same ETag through', async (t) => {
    // The query keeps each write open for a while, and needs a connection of its own on PostgreSQL.
    const authorize = async () => !!(await sql`select 1`.execute(database));
    const { send, database } = await openShop(t, { authorize });
    const { etag } = (await send('PATCH', 'Orders(1)', {}, ANY)).headers;
    const answers = await Promise.all(
      Array.from({ length: 30 }, (_, index) =>
        send('PATCH', 'Orders(1)', { Freight: 100 + index }, { 'if-match': etag }),
      ),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, ...Array(29).fill(412)]);
  });

  it('take a whole entity back, but no change of a key or a read-only field', async (t) => {
    const { send } = await openShop(t);
    const { json } = await send('PATCH', 'Orders(1)', {}, ANY);
    const whole = await send('PATCH', 'Orders(1)', { ...json, Freight: null }, ANY);
    assert.equal(whole.json.Freight, null);
    const order = await send('PATCH', 'Orders(1)', { Id: 5, Status: 'paid' }, ANY);
    const line = await send('PATCH', "Lines(OrderId=1,Product='tea')", { Product: 'x' }, ANY);
    assert.deepEqual([targetsOf(order), targetsOf(line)], [['Id', 'Status'], ['Product']]);
  });

  it('validate with the stored values, and excuse an old fault that is left alone', async (t) => {
    const { send, database } = await openShop(t);
    await database.updateTable('orders').set({ Freight: -1 }).execute();
    const patch = (body) => send('PATCH', 'Orders(1)', body, ANY);
    assert.equal((await patch({ Shipped: '2024-03-05' })).status, 200);
    assert.deepEqual(targetsOf(await patch({ Ordered: '2024-03-06' })), ['Shipped']);
    assert.deepEqual(targetsOf(await patch({ Freight: -2 })), ['Freight']);
  });

  it('reach an entity only through its own parent', async (t) => {
    const { send, column } = await openShop(t);
    await send('POST', 'Orders', {});
    const line = "Lines(OrderId=1,Product='tea')";
    assert.equal((await send('DELETE', `Orders(3)/${line}`, undefined, ANY)).status, 404);
    assert.equal((await send('PATCH', `${line}/Order`, { Paid: true }, ANY)).json.Id, 1);
    assert.equal((await send('DELETE', `Orders(1)/${line}`, undefined, ANY)).status, 204);
    assert.deepEqual(await column('Lines', 'Product'), []);
  });
});

describe('a constraint of the database', () => {
  it('gives 409 with the field, and none of the database’s text', async (t) => {
    const { send } = await openShop(t);
    for (const [code, targets, ...request] of [
      ['Duplicate', ['Reference'], 'POST', 'Orders', { Reference: 'B' }],
      ['Duplicate', ['OrderId', 'Product'], 'POST', 'Lines', { OrderId: 1, Product: 'tea' }],
      ['MissingReference', ['OrderId'], 'POST', 'Lines', { OrderId: 9, Product: 'tea' }],
      ['MissingValue', ['Paid'], 'PATCH', 'Orders(1)', { Paid: null }],
      ['ConstraintViolated', undefined, 'PATCH', 'Orders(1)', { Freight: 13 }],
      ['StillReferenced', undefined, 'DELETE', 'Orders(1)', undefined],
    ]) {
      const refused = await send(...request, ANY);
      assert.deepEqual(
        [refused.status, refused.json.error.code, targetsOf(refused)],
        [409, code, targets],
      );
      assert.doesNotMatch(refused.text, /\bref\b|orders|violates|failed/);
    }
  });
});

describe('permission to write', () => {
  it('is missing without an authorize hook', async (t) => {
    const { send, batch, column } = await openShop(t, { authorize: undefined });
    const refused = await send('POST', 'Orders', {});
    assert.deepEqual([refused.status, refused.json.error.code], [403, 'ReadOnly']);
    assert.deepEqual((await batch('json', [['POST', 'Orders', {}]])).statuses, [403]);
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('comes from the hook, which sees the row before and after', async (t) => {
    const writes = [];
    const { send, column } = await openShop(t, { authorize: (write) => !writes.push(write) });
    for (const [method, path] of [
      ['POST', 'Orders'],
      ['PATCH', 'Orders(1)'],
      ['DELETE', 'Orders(1)'],
    ])
      assert.equal((await send(method, path, { Reference: 'C' }, ANY)).status, 403);
    assert.deepEqual(
      writes.map(({ action, before, after }) => [action, before?.Reference, after?.Reference]),
      [
        ['create', undefined, 'C'],
        ['update', 'A', 'C'],
        ['delete', 'A', undefined],
      ],
    );
    assert.partialDeepStrictEqual(writes[0], { entitySet: 'Orders', context: { user: 'ann' } });
    assert.deepEqual(await column('orders', 'ref'), ['A', 'B']);
  });

  it('ends at the row filter, before and after a write, and in a batch', async (t) => {
    const { send, batch, column } = await openShop(t);
    for (const [status, method, path, body] of [
      [404, 'PATCH', 'Orders(2)', { Owner: 'ann' }],
      [404, 'DELETE', 'Orders(2)', undefined],
      [404, 'POST', 'Orders(2)/Lines', { Product: 'tea' }],
      [403, 'PATCH', 'Orders(1)', { Owner: 'bob' }],
      [403, 'POST', 'Orders', { Owner: 'bob' }],
    ]) {
      assert.equal((await send(method, path, body, ANY)).status, status);
      const headers = { ...ANY, 'x-user': 'bob' };
      assert.deepEqual((await batch('json', [[method, path, body, { headers }]])).statuses, [
        status,
      ]);
    }
    assert.deepEqual(await column('orders', 'Owner'), ['ann', 'bob']);
    assert.deepEqual(await column('Lines', 'OrderId'), [1]);
  });
});
