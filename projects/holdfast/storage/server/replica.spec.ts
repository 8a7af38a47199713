import { discardDraft, listDrafts, restoreDraft } from 'ngx-holdfast/storage';
import { NOTE, SimulatedDevice } from '../../spec-support/devices';
import { DraftAccount } from '../../spec-support/draft-service';

describe('two devices and a server', () => {
  let account, a, b;

  const open = (name, options) => new SimulatedDevice(name, account).open(options);
  const typed = async (tab) => (await tab.versions()).map(({ typed }) => typed.join('')).sort();
  const calls = (tab, name) => tab.browser.requests.filter((request) => request.name === name);
  async function type(tab, text) {
    tab.state.typed.push(text);
    await tab.browser.settle();
  }
  async function sync(...tabs) {
    for (const tab of tabs) await tab.sync();
  }

  beforeEach(async () => {
    account = new DraftAccount();
    [a, b] = [open('a'), open('b')];
    await sync(a, b);
    await type(a, '1');
    await sync(a, b);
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

  describe('when one finishes a task', () => {
    const offered = (tab) => listDrafts(tab.workspace).map(({ draft }) => draft);
    async function finishOnA() {
      a.workspace.finish('note');
      await sync(a);
    }

    it('the other keeps what it has not sent, as a version that never comes back by itself', async () => {
      b.browser.online = false;
      await type(b, '2');
      await finishOnA();
      await type(b, '3');
      b.browser.online = true;
      await sync(b, b, a);
      expect([[...b.state.typed], offered(a), account.text()]).toEqual([[], [], '']);
      b.close();
      const next = b.browser.open();
      await sync(next);
      expect([[...next.state.typed], offered(next)]).toEqual([
        [],
        [jasmine.objectContaining({ condition: 'other-version', slot: undefined })],
      ]);

      await b.browser.run(restoreDraft(next.workspace, offered(next)[0]));
      await sync(next, a);
      expect([await typed(next), await typed(a)]).toEqual([['123'], ['123']]);
      expect(offered(next).map(({ condition }) => condition)).toEqual(['current']);
    });

    it('the other keeps it too if another of its tabs hears of the end first', async () => {
      const otherTab = b.browser.open();
      await sync(otherTab);
      await finishOnA();
      await type(b, '2');
      await sync(otherTab);
      expect([[...b.state.typed], offered(b).map(({ condition }) => condition)]).toEqual([
        [],
        ['other-version'],
      ]);
    });

    it('the other keeps nothing if it has sent its work, and changed only its view since', async () => {
      await type(b, '2');
      await sync(b, a);
      await finishOnA();
      b.state.scroll++;
      await sync(b);
      expect([[...b.state.typed], offered(b)]).toEqual([[], []]);
    });

    it('each of two others decides about its own unsent work', async () => {
      const c = open('c');
      await sync(c);
      await type(b, 'B');
      await type(c, 'C');
      await finishOnA();
      await sync(b, c);
      await b.browser.run(discardDraft(b.workspace, offered(b)[0]));
      await sync(b, c);
      expect([offered(b).length, offered(c).length, account.ended.size]).toEqual([0, 1, 1]);
    });

    describe('and the page of the other has closed,', () => {
      async function reopen() {
        b.close();
        await finishOnA();
        b.browser.online = true;
        b = b.browser.open();
        await sync(b, b);
      }
      async function restored(draft) {
        await b.browser.run(restoreDraft(b.workspace, draft));
        return b.state.typed.join('');
      }

      it('what that had not sent is offered, with the edits of its last moment', async () => {
        b.browser.online = false;
        await type(b, '2');
        b.state.typed.push('3');
        await reopen();
        expect([[...b.state.typed], account.text()]).toEqual([[], '']);
        expect(offered(b).map(({ condition }) => condition)).toEqual(['other-version']);
        expect(await restored(offered(b)[0])).toBe('123');
      });

      for (const [what, text] of [
        ['received', ''],
        ['sent', '2'],
      ]) {
        it(`nothing is offered for a change of view after work that it had ${what}`, async () => {
          if (text) await type(b, text);
          await sync(b, a);
          b.browser.online = false;
          b.state.scroll++;
          await b.browser.settle();
          await reopen();
          expect([[...b.state.typed], offered(b), b.browser.records('sent')]).toEqual([[], [], []]);
        });
      }

      it('each version of a race between its tabs is offered', async () => {
        const frozen = b.browser.open();
        await sync(frozen);
        await type(b, '2');
        b.browser.online = false;
        frozen.frozen = true;
        await type(b, 'B');
        frozen.frozen = false;
        await type(frozen, 'F');
        frozen.close();
        await reopen();
        expect([await restored(offered(b)[0]), await restored(offered(b)[1])]).toEqual([
          '12F',
          '12B',
        ]);
      });

      it('the task goes on there for as long as no store takes the copy', async () => {
        b.browser.online = false;
        await type(b, '2');
        b.close();
        await finishOnA();
        b.browser.online = true;
        b = b.browser.open();
        b.fault = (store, method) =>
          store !== 'server' && method === 'append' ? 'before' : undefined;
        await sync(b, b);
        expect([[...b.state.typed], b.codes]).toEqual([
          ['1', '2'],
          jasmine.arrayContaining(['not-saved']),
        ]);
        b.fault = () => undefined;
        await sync(b, b);
        expect([[...b.state.typed], await restored(offered(b)[0])]).toEqual([[], '12']);
      });
    });

    it('it keeps nothing itself, in any tab', async () => {
      const otherTab = a.browser.open();
      await sync(otherTab);
      await type(otherTab, '2');
      await type(a, '3');
      await finishOnA();
      expect([offered(a), offered(otherTab)]).toEqual([[], []]);
    });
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
