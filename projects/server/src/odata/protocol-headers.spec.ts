import assert from 'node:assert/strict';
import { it } from 'node:test';
import { openSqlite } from '../database/sqlite';
import { createODataService } from './service';

const service = createODataService({
  database: openSqlite(':memory:'),
  path: '/odata',
  entitySets: {},
});

async function batch(query, headers) {
  const init = {
    method: 'POST',
    body: '{"requests":[]}',
    headers: { 'content-type': 'application/json', ...headers },
  };
  const response = await service.fetch(new Request(`http://localhost/odata/$batch${query}`, init));
  return `${response.status} ${(await response.json()).error?.message ?? ''}`;
}

it('refuses a version, an isolation or an option of a batch that it cannot honour', async () => {
  assert.equal(
    await batch('?own=1', { 'OData-Version': '4.01', 'OData-MaxVersion': '4.0;NetFx' }),
    '200 ',
  );
  assert.match(await batch('', { 'OData-Version': '5.0' }), /^400 OData-Version is "5.0"/);
  assert.match(await batch('', { 'OData-MaxVersion': '3.0' }), /^400 OData-MaxVersion is "3.0"/);
  assert.match(await batch('', { Isolation: 'snapshot' }), /^412 Snapshot/);
  assert.match(await batch('?$top=1'), /^400 \$top/);
});
