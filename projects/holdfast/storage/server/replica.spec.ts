import { discardDraft, listDrafts } from 'ngx-holdfast/storage';
import { NOTE, SimulatedDevice, sync, twoDevices, type, typed } from '../../spec-support/devices';
import { DraftAccount } from '../../spec-support/draft-service';

describe('two devices and a server', () => {
  let account, a, b;

  const open = (name, options) => new SimulatedDevice(name, account).open(options);
  const calls = (tab, name) => tab.browser.requests.filter((request) => request.name === name);

  beforeEach(async () => {
    ({ account, a, b } = await twoDevices());
  });

  it('sends the edits of a second in one request, and fetches them at the next look', async () => {
    a.browser.requests = [];
    for (const text of '234') await type(a, text);
    expect(a.replica.status).toBe('syncing');
    await a.browser.pass(1000);
    expect(a.browser.requests.map(({ name }) => name)).toEqual(['append']);
    expect(a.replica.status).toBe('synced');
    await b.browser.pass(30_000);
    expect([...b.state.typed]).toEqual(['1', '2', '3', '4']);
  });

  it('waits longer after each failure, up to a minute, however much is typed', async () => {
    Object.assign(a.browser, { online: false, requests: [] });
    for (let second = 0; second < 400; second++) {
      await type(a, '.');
      await a.browser.pass(1000);
    }
    const gaps = a.browser.requests.map(({ at }, i, all) => at - all[i - 1]?.at).slice(1);
    expect(gaps[0]).toBeLessThan(2000);
    expect(Math.min(...gaps.slice(6))).toBeGreaterThanOrEqual(30_000);
    expect(Math.max(...gaps)).toBeLessThan(62_000);
    expect([a.replica.status, a.task.status]).toEqual(['offline', 'saved']);
    a.browser.online = true;
    await a.browser.pass(60_000);
    await sync(b);
    expect(b.state.typed.length).toBe(401);
  });

  it('keeps one record, on the server and on each device, while they take turns', async () => {
    for (const [tab, other] of [
      [b, a],
      [a, b],
      [b, a],
    ]) {
      await type(tab, 'x');
      await sync(tab, other);
    }
    expect(await typed(a)).toEqual(['1xxx']);
    expect([a.task.status, b.task.status]).toEqual(['saved', 'saved']);
    const counts = [account.ids('draft'), a.browser.records('draft'), b.browser.records('draft')];
    expect(counts.map(({ length }) => length)).toEqual([1, 1, 1]);
  });

  it('settles a race in which one device changed only its view', async () => {
    b.state.scroll++;
    await type(a, '2');
    await sync(b, a, b, b, a);
    expect([await typed(a), await typed(b)]).toEqual([['12'], ['12']]);
  });

  it('discards a version everywhere, also when the server lacks its last edits', async () => {
    await type(a, 'A');
    await type(b, 'B');
    await sync(a, b, a);
    await type(b, 'b');
    const own = listDrafts(b.workspace).find(({ draft }) => draft.condition === 'current');
    await b.browser.run(discardDraft(b.workspace, own.draft));
    await sync(b, a, b);
    expect([await typed(a), await typed(b)]).toEqual([['1A'], ['1A']]);
    expect(account.ids('draft').length).toBe(1);
  });

  it('keeps both versions when a copied profile writes to the same record', async () => {
    const copy = new SimulatedDevice('copy', account);
    copy.disk.indexedDB.records = structuredClone(a.browser.disk.indexedDB.records);
    const twin = copy.open();
    await sync(twin);
    await type(a, 'A');
    await type(twin, 'T');
    await sync(a);
    await copy.pass(1000);
    expect(calls(twin, 'append')[0].body.id).toBe(calls(a, 'append').at(-1).body.id);
    await sync(twin, a);
    expect([await typed(a), await typed(twin)]).toEqual([
      ['1A', '1T'],
      ['1A', '1T'],
    ]);
  });

  it('sends the tail of a closed page, although its task is not opened again', async () => {
    a.state.typed.push('2');
    a.close();
    const next = a.browser.open();
    next.workspace.tasks.clear();
    await sync(next, b);
    expect([...b.state.typed]).toEqual(['1', '2']);
  });

  it('fills a server again that has lost its database', async () => {
    account.records.clear();
    await sync(b);
    const fresh = open('c');
    await sync(fresh);
    expect([...fresh.state.typed]).toEqual(['1']);
  });

  it('ends a task again on a server that has forgotten its end', async () => {
    const backup = new Map(account.records);
    a.workspace.finish('note');
    await sync(a);
    Object.assign(account, { records: backup, ended: new Set() });
    await sync(a);
    expect([account.records.size, account.ended.size]).toEqual([0, 1]);
  });

  it('sends nothing of a task that has been finished elsewhere', async () => {
    a.workspace.finish('note');
    await sync(a);
    await type(b, '2');
    await sync(b);
    expect([calls(b, 'append'), await typed(b)]).toEqual([[], []]);
  });

  it("tells the server of a task's expiry, and fetches an expired draft only once", async () => {
    account = new DraftAccount();
    const [writer, late] = [open('c', { spec: { ...NOTE, expiresAfter: 5000 } }), open('d')];
    await type(writer, '1');
    await sync(writer);
    expect(calls(writer, 'append')[0].body.expiresIn).toBeLessThanOrEqual(5000);
    late.browser.now += 60_000;
    await sync(late, late, late);
    expect([calls(late, 'read').length, await typed(late)]).toEqual([1, []]);
  });
});
