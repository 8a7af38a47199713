import assert from 'node:assert/strict';
import { it } from 'node:test';
import { serveDrafts } from '../spec-support/draft-client';
import tables from '../spec-support/fixtures/draft-tables-1.json';
import { restoreFixture } from '../spec-support/restore-fixture';
import { openTestDatabase } from '../spec-support/test-database';

const ID = 'app/@ann/note/run1/draft.1.a';
const ENDED = 'app/@ann/note/run0';

it('opens draft tables of version 1, and goes on writing to them', async (test) => {
  const { database, close } = await openTestDatabase();
  test.after(() => (test.mock.timers.reset(), close()));
  await restoreFixture(test, database, tables);

  const as = serveDrafts(database);
  assert.deepEqual(await as('ann').call('list', { prefix: 'app/', runs: [ENDED] }), {
    records: [{ id: ID, length: 3, revision: 'w-3.1' }],
    ended: [ENDED],
  });
  assert.equal(await as('ann').append(ID, 3, ['more']), 'stored');
  assert.deepEqual(
    [await as('ann').read(ID), await as('bob').read(ID)],
    [['snapshot', 'Zoë’s "quay"\n札幌 😀', '\0 and \ud800', 'more'], ['of Bob']],
  );
});
