import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createTempData } from '../index';
import cookie from '../spec-support/fixtures/temp-data-cookie-1.json';
import table from '../spec-support/fixtures/temp-data-table-1.json';
import { restoreFixture } from '../spec-support/restore-fixture';
import { openTestDatabase } from '../spec-support/test-database';

const MESSAGE = 'Zoë’s "quay"\n札幌 😀';

/** Reads one value and peeks at the other. Gives both, and the cookies of the answer. */
async function visit(options, cookies) {
  const tempData = createTempData(options);
  const request = new Request('http://localhost/', { headers: { cookie: cookies.join('; ') } });
  const response = await tempData.handle(request, () => {
    const data = tempData.of(request);
    return Response.json({ message: data.get('Message'), saved: data.peek('saved') });
  });
  const set = response.headers.getSetCookie().map((line) => line.split(';')[0]);
  return { values: await response.json(), cookies: set };
}

async function assertOpens(options, cookies, saved) {
  const first = await visit(options, cookies);
  assert.deepEqual(first.values, { message: MESSAGE, saved });
  assert.deepEqual((await visit(options, first.cookies)).values, { saved });
}

it('opens a split, encrypted cookie of version 1, and writes the next', async (test) => {
  test.mock.timers.enable({ apis: ['Date'], now: cookie.writtenAt });
  const options = { provider: 'cookie', secret: cookie.secret };
  await assertOpens(options, cookie.cookies, { id: 5, text: 'x'.repeat(3100) });
});

it('opens a table of version 1 by its cookie, and goes on writing to it', async (test) => {
  const { database, close } = await openTestDatabase();
  test.after(close);
  await restoreFixture(test, database, table);
  await assertOpens({ provider: 'database', database }, table.cookies, { id: 5, text: 'xxx' });
});
