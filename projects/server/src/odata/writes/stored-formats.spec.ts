import assert from 'node:assert/strict';
import { it } from 'node:test';
import fixture from '../../spec-support/fixtures/repeatable-requests-1.json';
import { restoreFixture } from '../../spec-support/restore-fixture';
import { openShop } from '../../spec-support/shop';

/** A multipart answer gets new boundaries each time. */
const comparable = ({ status, headers, text }) =>
  JSON.stringify([status, headers, text]).replace(/(batchresponse|changeset)_\w+/g, '$1');

for (const { name, request, response, hasUserOf } of fixture.exchanges) {
  it(`gives the answer that version 1 stored for ${name}, and does not run it again`, async (test) => {
    const userOf = hasUserOf && (({ user }) => user);
    const { database, send, column } = await openShop(test, { userOf });
    await restoreFixture(test, database, fixture);
    const repeated = await send(request.method, request.path, request.body, request.headers);
    assert.equal(comparable(repeated), comparable(response));
    assert.deepEqual((await column('orders', 'Freight')).map(Number), [5, 7]);
  });
}
