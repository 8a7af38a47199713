import fc from 'fast-check';
import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import { serveDrafts } from '../spec-support/draft-client';
import { IS_POSTGRES, openTestDatabase } from '../spec-support/test-database';
import { migrate } from './migrations';

const DAY = 86_400_000;
const RUN = 'app/@ann/note/run1';
const ID = `${RUN}/draft.1.a`;
/** A valid body for each route. */
const ROUTES = {
  list: { prefix: '', runs: [RUN] },
  read: { id: ID, from: 0 },
  append: { id: ID, from: 1, entries: ['forged'], revision: 'r' },
  remove: { id: ID, length: 1 },
  end: { run: RUN },
};

let database, close, as, ann;
const count = async (table) =>
  Number(
    (await sql`select count(*) as n from ${sql.table(`holdfast_draft_${table}`)}`.execute(database))
      .rows[0].n,
  );
const limited = (limits) => serveDrafts(database, { limits });

beforeEach(async () => {
  ({ database, close } = await openTestDatabase());
  as = serveDrafts(database);
  ann = as('ann');
  mock.timers.enable({ apis: ['Date'], now: 20_000 * DAY });
});
afterEach(() => (mock.timers.reset(), close()));

describe('records', () => {
  it('grow at the expected index, and refuse a stale write', async () => {
    assert.equal(await ann.append(ID, 0, ['a', 'b']), 'stored');
    for (const from of [0, 1, 3]) assert.equal(await ann.append(ID, from, ['x']), 'stale');
    assert.equal(await ann.append(ID, 2, ['c'], { revision: 'r2' }), 'stored');
    assert.deepEqual(await ann.call('list', { prefix: 'app/', runs: [RUN] }), {
      records: [{ id: ID, length: 3, revision: 'r2' }],
      ended: [],
    });
    assert.deepEqual(
      [await ann.ids('APP/'), await ann.ids('a%'), await ann.ids('_pp')],
      [[], [], []],
    );
  });

  it('give back any text as it was written, from any index', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\0', '\ud800', '"', '\\', '\n', '😀') });
    const writes = fc.array(fc.array(text, { minLength: 1, maxLength: 4 }), { maxLength: 5 });
    let records = 0;
    const property = fc.asyncProperty(writes, fc.nat(12), async (batches, from) => {
      const [id, all] = [ID + records++, []];
      for (const batch of batches) {
        await ann.append(id, all.length, batch);
        all.push(...batch);
      }
      assert.deepEqual(await ann.read(id, from), all.slice(from));
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('are read in pages', async () => {
    for (let index = 0; index < 3; index++)
      await ann.append(ID, index, [String(index).repeat(600_000)]);
    const starts = async (from) => (await ann.read(ID, from)).map((entry) => entry[0]);
    assert.deepEqual([await starts(0), await starts(2)], [['0', '1'], ['2']]);
  });

  it('take one of many writes to one index, over two services', async () => {
    const other = serveDrafts(database)('ann');
    const writes = Array.from({ length: 12 }, (_, i) =>
      [ann, other][i % 2].append(ID, 0, [`${i}`]),
    );
    const outcomes = await Promise.all(writes);
    assert.equal(outcomes.filter((outcome) => outcome === 'stale').length, 11);
    assert.deepEqual(await ann.read(ID), [`${outcomes.indexOf('stored')}`]);
  });

  it('are removed only at the length that the remover has seen', async () => {
    await ann.append(ID, 0, ['a', 'b']);
    assert.equal(await ann.call('remove', { id: ID, length: 1 }), 'stale');
    for (let i = 0; i < 2; i++)
      assert.equal(await ann.call('remove', { id: ID, length: 2 }), 'removed');
    assert.equal(await ann.append(ID, 2, ['c']), 'stale');
    assert.deepEqual([await count('writes'), await count('runs')], [0, 0]);
  });

  it('go with their run, which then takes no more', async () => {
    await ann.append(ID, 0, ['a']);
    await ann.append(`${RUN}0/draft.1.a`, 0, ['other']);
    for (let i = 0; i < 2; i++) assert.equal(await ann.call('end', { run: RUN }), 'ended');
    assert.equal(await ann.append(`${RUN}/draft.2.b`, 0, ['late']), 'ended');
    assert.deepEqual((await ann.call('list', ROUTES.list)).ended, [RUN]);
    assert.deepEqual([await ann.ids(), await count('writes')], [[`${RUN}0/draft.1.a`], 1]);
  });

  it('stay when their run is ended by a client that does not know all of them', async () => {
    await ann.append(ID, 0, ['a', 'b']);
    const end = (...records) => ann.call('end', { run: RUN, records });
    assert.deepEqual([await end(), await end({ id: ID, length: 1 })], ['stale', 'stale']);
    assert.equal(await end({ id: ID }), '400 InvalidBody');
    assert.deepEqual(await ann.read(ID), ['a', 'b']);
    assert.equal(await end({ id: ID, length: 2 }, { id: `${RUN}/gone`, length: 1 }), 'ended');
    assert.deepEqual([await ann.ids(), await end()], [[], 'ended']);
  });

  it('are stored although a write that came with them fails', async () => {
    const client = serveDrafts(database, { onError: () => undefined });
    await client('bo').append(ID, 0, ['a']);
    // The row that Bo's next write needs is taken, so it fails at its last statement.
    await sql`insert into holdfast_draft_writes values ('bo', ${ID}, 2, 0, '[]')`.execute(database);
    const writes = [client('ann').append(ID, 0, ['a']), client('bo').append(ID, 1, ['b'])];
    assert.deepEqual(await Promise.all(writes), ['stored', '500 InternalError']);
    assert.deepEqual(await ann.read(ID), ['a']);
    assert.equal((await client('bo').call('list', ROUTES.list)).records[0].length, 1);
  });

  it('are acknowledged only once they are flushed', { skip: IS_POSTGRES }, async () => {
    const FULL = 2;
    assert.equal((await sql`pragma synchronous`.execute(database)).rows[0].synchronous, FULL);
  });
});

for (const [route, body] of Object.entries(ROUTES)) {
  describe(`the route ${route}`, () => {
    beforeEach(() => ann.append(ID, 0, ['secret']));
    const assertUntouched = async () => {
      assert.deepEqual(await ann.read(ID), ['secret']);
      assert.deepEqual((await ann.call('list', ROUTES.list)).ended, []);
    };

    it("does not reach another user's drafts", async () => {
      const empty = await as('cy').call(route, body);
      assert.doesNotMatch(JSON.stringify(empty), /secret|draft\.1/);
      for (const user of ['bo', 'Ann', 'an%'])
        assert.deepEqual(await as(user).call(route, body), empty);
      assert.equal(await as('bo').call(route, { ...body, user: 'ann' }), '403 WrongUser');
      await assertUntouched();
    });

    it('refuses whom the application does not know', async () => {
      assert.equal(
        await as(undefined).call(route, { ...body, user: 'ann' }),
        '401 Unauthenticated',
      );
      await assertUntouched();
    });

    it('refuses other sites, forms and links', async () => {
      const origin = 'http://other.test';
      for (const headers of [
        { origin },
        { origin: 'null' },
        { 'sec-fetch-site': 'cross-site' },
        { 'sec-fetch-site': 'same-site', origin },
      ]) {
        assert.equal(await ann.call(route, body, headers), '403 CrossSite');
      }
      assert.equal(
        await ann.call(route, body, { 'content-type': 'text/plain' }),
        '415 UnsupportedMediaType',
      );
      const link = new Request(`http://localhost/drafts/${route}`, {
        headers: { 'x-user': 'ann' },
      });
      assert.equal((await ann.service.fetch(link)).status, 405);
      await assertUntouched();
    });

    it('names the field that is wrong', async () => {
      for (const field of ['user', ...Object.keys(body)]) {
        for (const value of [
          undefined,
          -1,
          1e12,
          {},
          [1],
          ...(field === 'user' ? [] : ['\0', 'x'.repeat(1001)]),
        ]) {
          const response = await ann.send(route, { ...body, [field]: value });
          assert.equal(response.status, 400);
          assert.match((await response.json()).error.message, new RegExp(`"${field}"`));
        }
      }
      for (const text of ['', 'null', '{'])
        assert.equal(await ann.call(route, text), '400 InvalidBody');
      await assertUntouched();
    });
  });
}

describe('users', () => {
  it('keep their own records and ends under the same ids', async () => {
    await ann.append(ID, 0, ['by Ann']);
    assert.equal(await as('bo').append(ID, 0, ['by Bo', 'too']), 'stored');
    await ann.call('end', { run: RUN });
    assert.deepEqual((await as('bo').call('list', ROUTES.list)).ended, []);
    assert.equal(await as('bo').append(ID, 2, ['more']), 'stored');
    assert.deepEqual(await as('bo').read(ID), ['by Bo', 'too', 'more']);
  });

  it('get no detail when `authenticate` fails, or gives an id that cannot be stored', async () => {
    const errors = [];
    for (const authenticate of [
      () => Promise.reject(new Error('secret')),
      () => 7,
      () => 'a\ud800',
    ]) {
      const client = serveDrafts(database, {
        authenticate,
        onError: (error) => errors.push(error),
      });
      assert.equal(await client('ann').call('list', ROUTES.list), '500 InternalError');
    }
    assert.match(errors[2].message, /authenticate\(\) must return/);
  });

  it("are served from the service's own origin, and from listed ones", async () => {
    const client = serveDrafts(database, { origins: ['https://app.test'] })('ann');
    for (const headers of [
      { origin: 'http://localhost' },
      { origin: 'https://before-the-proxy.test', 'sec-fetch-site': 'same-origin' },
      { origin: 'https://app.test', 'sec-fetch-site': 'cross-site' },
    ]) {
      assert.equal((await client.send('list', ROUTES.list, headers)).status, 200);
    }
    assert.throws(() => serveDrafts(database, { origins: ['*'] }), /"\*" in `origins`/);
  });

  it('are served at a path that a URL escapes', async () => {
    const { service } = serveDrafts(database, { path: '/entwürfe' })('ann');
    const request = new Request('http://localhost/entwürfe/list', { method: 'POST' });
    assert.equal((await service.fetch(request)).status, 401);
  });
});

describe('limits', () => {
  /** Twelve calls at once, over two services, as with two processes. */
  async function burst(limits, call) {
    const clients = [limited(limits)('ann'), limited(limits)('ann')];
    const outcomes = await Promise.all(
      Array.from({ length: 12 }, (_, i) => call(clients[i % 2], i)),
    );
    const counts = {};
    for (const outcome of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
    return counts;
  }

  it('refuse a large body, and a limit that is no whole number', async () => {
    assert.equal(
      await limited({ bodyBytes: 200 })('ann').append(ID, 0, ['x'.repeat(200)]),
      '413 BodyTooLarge',
    );
    assert.throws(() => limited({ records: 0 }), /The limit "records" is 0/);
  });

  it('refuse more days than a column can hold', async () => {
    assert.throws(() => limited({ draftDays: Number.MAX_SAFE_INTEGER }), /from 1 to 1000000\./);
    const client = limited({ draftDays: 1e6, finishedDays: 1e6 })('ann');
    assert.equal(await client.append(ID, 0, ['a']), 'stored');
    assert.equal(await client.call('end', { run: RUN }), 'ended');
  });

  it('hold the count of records exactly', async () => {
    const counts = await burst({ records: 5 }, (client, i) => client.append(ID + i, 0, ['a']));
    assert.deepEqual(counts, { stored: 5, '413 QuotaExceeded': 7 });
    assert.equal(
      await limited({ records: 5 })('ann').append((await ann.ids())[0], 1, ['b']),
      'stored',
    );
    assert.equal(await limited({ records: 5 })('bo').append(ID, 0, ['a']), 'stored');
  });

  it("hold a user's bytes exactly, and give back what is finished", async () => {
    const write = (client, i) => client.append(ID + i, 0, ['é'.repeat(500)]);
    assert.deepEqual(await burst({ userBytes: 3500 }, write), {
      stored: 3,
      '413 QuotaExceeded': 9,
    });
    await ann.call('end', { run: RUN });
    assert.equal(
      await limited({ userBytes: 3500 })('ann').append('a/b', 0, ['x'.repeat(3000)]),
      'stored',
    );
  });

  it('hold the rate exactly, for one user and one minute', async () => {
    const limits = { requestsPerMinute: 4 };
    const counts = await burst(limits, (client, i) => client.append(ID + i, 0, ['a']));
    assert.deepEqual(counts, { stored: 4, '429 TooManyRequests': 8 });
    mock.timers.tick(45_000);
    const refused = await limited(limits)('ann').send('list', ROUTES.list);
    assert.equal(refused.headers.get('retry-after'), '15');
    assert.equal(await limited(limits)('bo').append(ID, 0, ['a']), 'stored');
    mock.timers.tick(15_000);
    assert.equal((await limited(limits)('ann').ids()).length, 4);
  });

  it('forget the oldest finished tasks first', async () => {
    const client = limited({ finishedTasks: 2 })('ann');
    for (const run of 'abc') {
      await client.call('end', { run });
      mock.timers.tick(1);
    }
    assert.deepEqual((await client.call('list', { prefix: '', runs: [...'abc'] })).ended.sort(), [
      'b',
      'c',
    ]);
  });
});

describe('expiry', () => {
  it('counts from the last write to a run, so a file lasts as long as its draft', async () => {
    await ann.append(`${RUN}/file.1.f`, 0, ['bytes']);
    mock.timers.tick(80 * DAY);
    await ann.append(ID, 0, ['a'], { expiresIn: 1000 * DAY });
    mock.timers.tick(89 * DAY);
    assert.equal((await ann.ids()).length, 2);
    mock.timers.tick(2 * DAY);
    assert.equal(await ann.append(ID, 1, ['b']), 'stale');
    assert.deepEqual([await ann.ids(), await count('writes')], [[], 0]);
  });

  it('comes sooner for a task that asks for it', async () => {
    await ann.append(ID, 0, ['a'], { expiresIn: 1000 });
    mock.timers.tick(1100);
    assert.deepEqual(await ann.read(ID), []);
  });

  it('reaches users who never come back, and keeps an end for longer than a draft', async () => {
    await ann.append('a/b', 0, ['a']);
    await ann.call('end', { run: RUN });
    mock.timers.tick(364 * DAY);
    await as('bo').ids();
    assert.deepEqual([await count('writes'), await count('runs')], [0, 1]);
    mock.timers.tick(2 * DAY);
    await as('bo').ids();
    assert.equal(await count('runs'), 0);
  });
});

describe('migrations', () => {
  const FIRST = [
    'create table holdfast_draft_t (a integer)',
    'insert into holdfast_draft_t values (1)',
  ];
  const SECOND = ['insert into holdfast_draft_t values (2)'];

  it('run once each, also when several processes start together', async () => {
    for (const known of [[FIRST], [FIRST, SECOND]]) {
      await Promise.all([1, 2, 3, 4].map(() => migrate(database, known)));
      assert.deepEqual([await count('t'), await count('migrations')], [known.length, known.length]);
    }
  });

  it('leave nothing of one that fails', async () => {
    await migrate(database, [FIRST]);
    await assert.rejects(migrate(database, [FIRST, [...SECOND, 'not sql']]));
    assert.deepEqual([await count('t'), await count('migrations')], [1, 1]);
  });

  it('leave the tables of a newer release alone, and are tried again', async () => {
    await ann.append(ID, 0, ['a']);
    await sql`insert into holdfast_draft_migrations values (99)`.execute(database);
    const errors = [];
    const older = serveDrafts(database, { onError: (error) => errors.push(error) })('ann');
    assert.equal(await older.append(ID, 1, ['b']), '500 InternalError');
    assert.match(errors[0].message, /version 99/);
    await sql`delete from holdfast_draft_migrations where version = 99`.execute(database);
    assert.equal(await older.append(ID, 1, ['b']), 'stored');
  });
});
