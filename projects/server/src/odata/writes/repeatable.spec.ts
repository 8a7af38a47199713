import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { openShop } from '../../spec-support/shop';

const DAY = 86_400_000;
const TABLE = 'holdfast_repeatable_requests';
const stamp = (firstSent = Date.now()) => ({
  'repeatability-request-id': randomUUID(),
  'repeatability-first-sent': new Date(firstSent).toUTCString(),
});
const resultOf = ({ status, headers }) => [status, headers['repeatability-result']];

describe('a repeatable request', () => {
  it('runs once, when sent many times at once and again after a restart', async (t) => {
    const { send, column, restart } = await openShop(t);
    const headers = stamp();
    const post = () => send('POST', 'Orders', {}, headers);
    const answers = await Promise.all(Array.from({ length: 20 }, post));
    restart();
    for (const answer of answers) assert.deepEqual(answer, await post());
    assert.deepEqual(resultOf(answers[0]), [201, 'accepted']);
    assert.deepEqual(await column('orders', 'Id'), [1, 2, 3]);
  });

  it('gets its first answer, though its ETag is now old', async (t) => {
    const { send } = await openShop(t);
    const { etag } = (await send('POST', 'Orders', {})).headers;
    const headers = { ...stamp(), 'if-match': etag };
    const patch = () => send('PATCH', 'Orders(3)', { Freight: 1 }, headers);
    assert.deepEqual([(await patch()).status, (await patch()).status], [200, 200]);
  });

  it('is refused, without the answer, with other content or from another user', async (t) => {
    const { send, column } = await openShop(t);
    const [headers, body] = [stamp(), { Reference: 'private' }];
    await send('POST', 'Orders', body, headers);
    for (const refused of [
      await send('POST', 'Orders', { Reference: 'other' }, headers),
      await send('POST', 'Lines', body, headers),
      await send('POST', 'Orders', body, { ...headers, 'x-user': 'bob' }),
    ]) {
      assert.deepEqual(resultOf(refused), [400, 'rejected']);
      assert.doesNotMatch(JSON.stringify(refused), /private|Orders\(3\)/);
    }
    assert.deepEqual(await column('orders', 'Id'), [1, 2, 3]);
  });

  it('knows its user by userOf, and needs that when the context is not JSON', async (t) => {
    const errors = [];
    const context = () => ({ user: 'ann', trace: randomUUID(), roles: new Set() });
    const { send, restart } = await openShop(t, { context, onError: (each) => errors.push(each) });
    const headers = stamp();
    const post = () => send('POST', 'Orders', {}, headers);
    assert.deepEqual(resultOf(await post()), [500, 'rejected']);
    assert.match(errors[0].message, /userOf/);
    restart({ userOf: ({ user }) => user });
    assert.deepEqual([(await post()).json.Id, (await post()).json.Id], [3, 3]);
  });

  it('is not remembered when it fails', async (t) => {
    const { send, column } = await openShop(t);
    const headers = stamp();
    const failed = await send('POST', 'Orders', { Reference: 'A' }, headers);
    assert.deepEqual(resultOf(failed), [409, 'accepted']);
    assert.deepEqual(await column(TABLE, 'id'), []);
    assert.equal((await send('POST', 'Orders', { Reference: 'C' }, headers)).status, 201);
  });

  it('writes nothing when its answer cannot be stored', async (t) => {
    const { send, column, database } = await openShop(t, { onError: () => undefined });
    await database.schema
      .createTable(TABLE)
      .addColumn('id', 'text', (each) => each.primaryKey())
      .addColumn('fingerprint', 'text')
      .addColumn('expires', 'bigint')
      .execute();
    assert.equal((await send('POST', 'Orders', {}, stamp())).status, 500);
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('is refused when its headers are bad', async (t) => {
    const { send, column } = await openShop(t);
    for (const headers of [
      { 'repeatability-request-id': 'a' },
      { ...stamp(), 'repeatability-request-id': '' },
      { ...stamp(), 'repeatability-request-id': 'x'.repeat(201) },
      { ...stamp(), 'repeatability-first-sent': '2099' },
    ])
      assert.deepEqual(resultOf(await send('POST', 'Orders', {}, headers)), [400, 'rejected']);
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('expires, and is then refused and not run again', async (t) => {
    const { send, column } = await openShop(t, { limits: { repeatableDays: 2 } });
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
    const [old, fromFastClock] = [stamp(), stamp(Date.now() + 5 * DAY)];
    for (const headers of [old, fromFastClock]) await send('POST', 'Orders', {}, headers);
    t.mock.timers.tick(3 * DAY);
    assert.deepEqual(resultOf(await send('POST', 'Orders', {}, old)), [412, 'rejected']);
    assert.equal((await send('POST', 'Orders', {}, fromFastClock)).json.Id, 4);
    assert.deepEqual(await column(TABLE, 'id'), [fromFastClock['repeatability-request-id']]);
  });
});

for (const format of ['json', 'multipart']) {
  describe(`a repeatable ${format} batch`, () => {
    const save = (Reference, headers = {}) => [
      ['POST', 'Orders', { Reference }, { atomicityGroup: 'g', headers }],
      ['POST', '$1/Lines', { Product: 'rye' }, { atomicityGroup: 'g', headers }],
    ];

    it('runs once, and keeps the groups that succeeded', async (t) => {
      const { batch, column } = await openShop(t);
      const headers = stamp();
      const failing = ['D', 'A'].map((Reference) => [
        'POST',
        'Orders',
        { Reference },
        { atomicityGroup: 'h' },
      ]);
      const send = () => batch(format, [...save('C'), ...failing], headers);
      const [first, second] = await Promise.all([send(), send()]);
      assert.deepEqual(second.answers, first.answers);
      assert.deepEqual(resultOf(second), [200, 'accepted']);
      assert.deepEqual(resultOf(await batch(format, save('E'), headers)), [400, 'rejected']);
      assert.deepEqual(await column('orders', 'ref'), ['A', 'B', 'C']);
    });

    it('can be corrected after it failed', async (t) => {
      const { batch } = await openShop(t);
      const headers = stamp();
      assert.equal((await batch(format, save('A'), headers)).statuses[0], 409);
      assert.deepEqual((await batch(format, save('C'), headers)).statuses, [201, 201]);
    });

    it('may have the headers on the requests of a group', async (t) => {
      const { batch, column } = await openShop(t);
      const requests = save('C', stamp());
      const [first, second] = [await batch(format, requests), await batch(format, requests)];
      assert.deepEqual(second.answers, first.answers);
      assert.deepEqual(second.answers.map(resultOf), Array(2).fill([201, 'accepted']));
      const mixed = await batch(format, [save('D', stamp())[0], save('D', stamp())[1]]);
      assert.equal(mixed.statuses[0], 400);
      assert.deepEqual(await column('orders', 'ref'), ['A', 'B', 'C']);
    });
  });
}
