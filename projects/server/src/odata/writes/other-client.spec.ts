import { serve } from '@hono/node-server';
import { OData } from '@odata/client';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import { ANY, openShop } from '../../spec-support/shop';

async function connect(test) {
  const shop = await openShop(test);
  const server = serve({ fetch: shop.fetch, hostname: '127.0.0.1', port: 0 });
  test.after(() => server.close());
  await once(server, 'listening');
  const serviceEndpoint = `http://127.0.0.1:${server.address().port}/odata/`;
  // This client has no If-Match for a single call.
  const clientWith = (commonHeaders = {}) => OData.New4({ serviceEndpoint, commonHeaders });
  return { ...shop, clientWith };
}

describe('@odata/client', () => {
  it('creates, queries, updates and deletes', async (t) => {
    const { clientWith, column } = await connect(t);
    const orders = clientWith().getEntitySet('Orders');
    const { Id } = await orders.create({ Reference: 'Müller', Freight: 20 });
    const heavy = OData.newFilter().field('Freight').gt(1);
    const options = OData.newOptions().filter(heavy).orderby('Freight', 'desc').expand('Lines');
    assert.deepEqual(
      (await orders.query(options)).map(({ Reference, Lines }) => [Reference, Lines.length]),
      [
        ['Müller', 0],
        ['A', 1],
      ],
    );
    assert.equal(await orders.count(), 2);

    const etag = (await orders.retrieve(Id))['@odata.etag'];
    const asRead = clientWith({ 'If-Match': etag }).getEntitySet('Orders');
    await asRead.update(Id, { Reference: 'C' });
    assert.deepEqual(await column('orders', 'ref'), ['A', 'B', 'C']);
    await assert.rejects(asRead.delete(Id), /has changed/);
    await assert.rejects(orders.create({ Freight: -1 }), /Freight: Enter 0 or more/);
    await clientWith(ANY).getEntitySet('Orders').delete(Id);
    assert.deepEqual(await column('orders', 'ref'), ['A', 'B']);
  });

  for (const execute of ['execBatchRequests', 'execBatchRequestsJson']) {
    it(`sends a batch with ${execute}`, async (t) => {
      const client = (await connect(t)).clientWith();
      const [made, read] = await client[execute]([
        client.newBatchRequest({
          collection: 'Orders',
          method: 'POST',
          entity: { Reference: 'C' },
        }),
        client.newBatchRequest({ collection: 'Orders', id: 3 }),
      ]);
      assert.deepEqual([made.status, read.status, (await read.json()).Reference], [201, 200, 'C']);
    });
  }
});
