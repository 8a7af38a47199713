import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ANY, openShop, ROOT } from '../../spec-support/shop';

const GROUP = { atomicityGroup: 'g' };

for (const format of ['json', 'multipart']) {
  describe(`a ${format} batch`, () => {
    it('saves a parent and its children together, and reads them', async (t) => {
      const { batch } = await openShop(t);
      const { statuses, answers } = await batch(format, [
        ['POST', 'Orders', { Reference: 'é\r\n--batch' }, GROUP],
        ['POST', '$1/Lines', { Product: 'rye' }, { ...GROUP, dependsOn: ['1'] }],
        ['PATCH', '$2', { Quantity: 4 }, { ...GROUP, headers: { 'if-match': '$2' } }],
        ['DELETE', "/odata/Lines(OrderId=1,Product='tea')", undefined, { ...GROUP, headers: ANY }],
        ['GET', `${ROOT}Lines?$expand=Order`],
        ['GET', '$1/Lines/$count'],
      ]);
      assert.deepEqual(statuses, [201, 201, 200, 204, 200, 200]);
      assert.equal(answers[4].body.value.length, 1);
      assert.partialDeepStrictEqual(answers[4].body.value[0], {
        Quantity: 4,
        Order: { Id: 3, Reference: 'é\r\n--batch' },
      });
      assert.equal(answers[5].body, '1');
    });

    it('undoes a whole group when one request fails, and says which', async (t) => {
      const { batch, column } = await openShop(t);
      const { answers, statuses } = await batch(format, [
        ['POST', 'Orders', { Reference: 'C' }],
        ['POST', 'Orders', { Reference: 'D' }, GROUP],
        ['POST', 'Orders', { Reference: 'A' }, GROUP],
        ['POST', 'Orders', { Reference: 'E' }, GROUP],
      ]);
      assert.deepEqual(statuses, format === 'json' ? [201, 424, 409, 424] : [201, 409]);
      assert.equal(answers.find(({ status }) => status === 409).id, '3');
      assert.deepEqual(await column('orders', 'ref'), ['A', 'B', 'C']);
    });

    it('goes on after an error as the format and Prefer say', async (t) => {
      const { batch } = await openShop(t);
      const statusesWith = async (prefer) =>
        (
          await batch(
            format,
            [
              ['POST', 'Nothing', {}],
              ['POST', 'Orders', {}],
            ],
            { prefer },
          )
        ).statuses;
      assert.deepEqual(await statusesWith(''), format === 'json' ? [404, 201] : [404]);
      assert.deepEqual(await statusesWith('odata.continue-on-error'), [404, 201]);
      assert.deepEqual(await statusesWith('continue-on-error=false'), [404]);
    });

    it('is refused whole when it has too many requests', async (t) => {
      const { batch, column } = await openShop(t, { limits: { batchSize: 2 } });
      const refused = await batch(format, Array(3).fill(['POST', 'Orders', {}]));
      assert.deepEqual([refused.status, refused.json.error.code], [400, 'BatchTooLarge']);
      assert.deepEqual(await column('orders', 'Id'), [1, 2]);
    });
  });
}

describe('a batch', () => {
  it('skips what depends on a request or group that was undone', async (t) => {
    const { batch, column } = await openShop(t);
    const { statuses } = await batch('json', [
      ['POST', 'Orders', {}, GROUP],
      ['PATCH', 'Orders(1)', {}, { ...GROUP, headers: { 'if-match': '"old"' } }],
      ['POST', 'Orders', {}, { dependsOn: ['g'] }],
      ['POST', 'Orders', {}, { dependsOn: ['3'] }],
      ['POST', '$1/Lines', { Product: 'rye' }],
    ]);
    assert.deepEqual(statuses, [424, 412, 424, 424, 424]);
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('fails a group whose commit the database refuses', async (t) => {
    const { batch, database, column } = await openShop(t);
    await sql`drop table "Lines"`.execute(database);
    await sql`create table "Lines" ("Product" text, "Quantity" integer,
      "OrderId" integer references orders deferrable initially deferred)`.execute(database);
    const { statuses } = await batch('json', [
      ['POST', 'Lines', { OrderId: 9, Product: 'rye' }, GROUP],
      ['POST', 'Orders', {}, GROUP],
    ]);
    assert.deepEqual(statuses, [409, 424]);
    assert.deepEqual(await column('orders', 'Id'), [1, 2]);
  });

  it('refuses requests that are not for this service', async (t) => {
    const { batch } = await openShop(t, { limits: { urlLength: 100 } });
    const { answers } = await batch('json', [
      ['GET', '../Orders'],
      ['GET', '$9/Lines'],
      ['POST', '$batch', { requests: [] }],
      ['GET', `Orders?x=${'x'.repeat(100)}`],
      ['POST', 'Orders', '{}', { headers: { 'content-type': 'text/plain' } }],
    ]);
    assert.deepEqual(
      answers.map(({ body }) => body.error.code),
      ['InvalidUrl', 'InvalidReference', 'NestedBatch', 'UrlTooLong', 'UnsupportedMediaType'],
    );
  });

  it('cannot be sent as a form would', async (t) => {
    const { send, batch } = await openShop(t);
    const requests = [['POST', 'Orders', {}]];
    for (const type of ['text/plain', 'multipart/form-data; boundary=x'])
      assert.equal((await batch('json', requests, { 'content-type': type })).status, 415);
    assert.equal((await send('GET', '$batch')).status, 405);
  });

  it('stops reading when its answers are too long', async (t) => {
    const { batch, database } = await openShop(t);
    await database
      .updateTable('orders')
      .set({ Status: 'x'.repeat(9 * 2 ** 20) })
      .execute();
    const { statuses } = await batch('json', Array(3).fill(['GET', 'Orders']));
    assert.deepEqual(statuses, [200, 200, 413]);
  });
});
