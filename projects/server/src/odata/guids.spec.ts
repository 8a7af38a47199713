import { defineModel } from 'ngx-holdfast/model';
import { toOData } from 'ngx-holdfast/odata';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { client, ROOT } from '../spec-support/library';
import { createTables, openTestDatabase } from '../spec-support/test-database';

const PART = defineModel({
  name: 'Part',
  key: 'Id',
  fields: { Id: { kind: 'text', guid: true }, Name: { kind: 'text' } },
});
const BOLT = { Id: '0b9e4a52-7c1d-4f3a-9e55-1a2b3c4d5e6f', Name: 'Bolt' };
const NUT = { Id: 'e1234567-7c1d-4f3a-9e55-1a2b3c4d5e6f', Name: 'Nut' };

it('declares a field with `guid` as Edm.Guid, and addresses its rows without quotes', async (test) => {
  const { database, close } = await openTestDatabase();
  test.after(close);
  const entitySets = { Parts: { model: PART } };
  await createTables(database, entitySets, { Parts: [BOLT] });
  const { fetch, get, rows } = client(database, { entitySets, authorize: () => true });

  assert.match(await (await fetch('$metadata')).text(), /Name="Id" Type="Edm.Guid"/);
  const added = await fetch('Parts', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(NUT),
  });
  assert.equal(added.headers.get('location'), `${ROOT}Parts(${NUT.Id})`);
  assert.equal((await get(`Parts(${NUT.Id})`)).Name, 'Nut');
  const query = toOData({ filter: { field: 'Id', op: 'in', values: [BOLT.Id] } }, PART);
  assert.deepEqual(await rows(`Parts?${query}`), [BOLT]);
});
