import { discardDraft, listDrafts, restoreDraft } from 'ngx-holdfast/storage';
import { NOTE, SimulatedDevice, sync, twoDevices, type, typed } from '../../spec-support/devices';
import { previews } from '../../spec-support/note-tabs';
import { plainFraming, UnreadableError } from '../records/framing';

describe('when one of two devices finishes a task', () => {
  let account, a, b;

  const offered = (tab) => listDrafts(tab.workspace).map(({ draft }) => draft);
  const conditions = (tab) => offered(tab).map(({ condition }) => condition);
  async function restored(draft, tab = b) {
    await tab.browser.run(restoreDraft(tab.workspace, draft));
    return tab.state.typed.join('');
  }
  async function finishOnA() {
    a.workspace.finish('note');
    await sync(a);
  }

  beforeEach(async () => {
    ({ account, a, b } = await twoDevices());
  });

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
    expect(conditions(next)).toEqual(['current']);
  });

  it('the other keeps an edit that is typed just as the end arrives, whenever its page is killed', async () => {
    let savedEdits = 0;
    for (let typedAt = 0; typedAt < 40; typedAt++) {
      ({ account, a, b } = await twoDevices());
      await finishOnA();
      void b.replica.catchUp();
      for (let step = 0; step < typedAt; step++) await b.step();
      b.state.typed.push('2');
      while (!JSON.stringify(b.browser.records('draft')).includes('\\"2\\"')) await b.step();
      b.kill();
      const next = b.browser.open();
      await sync(next, next);
      const texts = await previews(next, offered(next));
      savedEdits += Number(texts.some((text) => text.endsWith('2')));
    }
    expect(savedEdits).toBe(40);
  });

  it('the other keeps it too if another of its tabs hears of the end first', async () => {
    const otherTab = b.browser.open();
    await sync(otherTab);
    await finishOnA();
    await type(b, '2');
    await sync(otherTab);
    expect([[...b.state.typed], conditions(b)]).toEqual([[], ['other-version']]);
  });

  it('the other keeps nothing if it has sent its work, and changed only its view since', async () => {
    await type(b, '2');
    await sync(b, a);
    await finishOnA();
    b.state.scroll++;
    await sync(b);
    expect([[...b.state.typed], offered(b)]).toEqual([[], []]);
  });

  it('the other keeps nothing if another of its tabs has sent the work of a frozen one', async () => {
    const otherTab = b.browser.open();
    await sync(otherTab);
    await type(b, '2');
    b.frozen = true;
    await sync(otherTab, a);
    expect([...a.state.typed]).toEqual(['1', '2']);
    await finishOnA();
    b.frozen = false;
    await sync(b, b);
    expect(offered(b)).toEqual([]);
  });

  it('the other keeps what a woken tab types after the first copy was discarded', async () => {
    const woken = b.browser.open();
    await sync(woken);
    b.browser.online = false;
    await type(b, '2');
    woken.frozen = true;
    await finishOnA();
    b.browser.online = true;
    await sync(b, b);
    await b.browser.run(discardDraft(b.workspace, offered(b)[0]));
    woken.frozen = false;
    await type(woken, '3');
    await sync(woken, woken);
    expect(conditions(woken)).toEqual(['other-version']);
    expect(await restored(offered(woken)[0], woken)).toBe('123');
  });

  it('each of two others decides about its own unsent work', async () => {
    const c = new SimulatedDevice('c', account).open();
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
    async function reopen(options?) {
      b.close();
      await finishOnA();
      b.browser.online = true;
      b = b.browser.open(options);
      await sync(b, b);
    }

    it('what that had not sent is offered, with the edits of its last moment', async () => {
      b.browser.online = false;
      await type(b, '2');
      b.state.typed.push('3');
      await reopen();
      expect([[...b.state.typed], account.text()]).toEqual([[], '']);
      expect(conditions(b)).toEqual(['other-version']);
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

    it('nothing is offered for work that it had received just before it lost the network', async () => {
      await type(a, '2');
      await sync(a);
      b.state.scroll++;
      b.fault = (store, method) =>
        store === 'server' && method === 'append' ? 'before' : undefined;
      await sync(b);
      expect([...b.state.typed]).toEqual(['1', '2']);
      await reopen();
      expect(offered(b)).toEqual([]);
    });

    it('nothing is offered for a migration', async () => {
      await reopen({ spec: { ...NOTE, version: 2, migrations: { 2: (state) => state } } });
      expect([b.codes, offered(b)]).toEqual([[], []]);
    });

    it('what it had not sent is offered after a migration too', async () => {
      b.browser.online = false;
      await type(b, '2');
      await reopen({ spec: { ...NOTE, version: 2, migrations: { 2: (state) => state } } });
      expect(await restored(offered(b)[0])).toBe('12');
    });

    it('its work outlasts a start at which IndexedDB fails, and only the last edits can be read', async () => {
      b.browser.online = false;
      await type(b, '2');
      b.state.typed.push('3');
      b.close();
      await finishOnA();
      b.browser.online = true;
      b = b.browser.open();
      b.fault = (store) => (store === 'indexedDB' ? 'before' : undefined);
      await sync(b);
      b.fault = () => undefined;
      await b.browser.pass(60_000);
      await sync(b, b);
      expect(conditions(b)).toEqual(['other-version']);
      expect(await restored(offered(b)[0])).toBe('123');
    });

    it('its work outlasts a start without the key', async () => {
      b.browser.online = false;
      await type(b, '2');
      const unframe = () => {
        throw new UnreadableError('locked', 'There is no key.');
      };
      await reopen({ framing: () => ({ ...plainFraming, unframe }) });
      expect(conditions(b)).toEqual(['locked']);
      await reopen();
      expect(conditions(b)).toEqual(['other-version']);
      expect(await restored(offered(b)[0])).toBe('12');
    });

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

    it('its work is offered although no store takes a write', async () => {
      b.browser.online = false;
      await type(b, '2');
      b.close();
      await finishOnA();
      b.browser.online = true;
      b = b.browser.open();
      b.fault = (store, method) =>
        store !== 'server' && method === 'append' ? 'before' : undefined;
      await sync(b, b);
      expect([[...b.state.typed], conditions(b)]).toEqual([[], ['other-version']]);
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
