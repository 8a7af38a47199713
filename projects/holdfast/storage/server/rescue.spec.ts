import {
  discardDraft,
  listDiscarded,
  listDrafts,
  purgeDrafts,
  restoreDraft,
} from 'ngx-holdfast/storage';
import { SimulatedDevice, sync, twoDevices, type, typed } from '../../spec-support/devices';
import { previews } from '../../spec-support/note-tabs';
import { plainFraming, UnreadableError } from '../records/framing';

describe('when a device ends a task of which the server has more', () => {
  let account, a, b;

  const drafts = (tab) => listDrafts(tab.workspace).map(({ draft }) => draft);
  const offered = (tab) => drafts(tab).filter(({ condition }) => condition === 'other-version');

  /** What a device that has never seen the task gets by restoring what it is offered. */
  async function restoredOnNewDevice() {
    const tab = new SimulatedDevice('c', account).open();
    await sync(tab);
    expect([[...tab.state.typed], drafts(tab).length]).toEqual([[], 1]);
    await tab.browser.run(restoreDraft(tab.workspace, offered(tab)[0]));
    return tab.state.typed.join('');
  }

  beforeEach(async () => {
    ({ account, a, b } = await twoDevices());
  });

  for (const isDiscard of [false, true]) {
    it(`every device offers that after a ${isDiscard ? 'discard' : 'finish'} that was made offline`, async () => {
      b.browser.online = false;
      b.workspace.finish('note', isDiscard);
      await type(a, 'P');
      await sync(a, b);
      b.browser.online = true;
      await sync(b, a);
      for (const tab of [a, b]) {
        expect([[...tab.state.typed], await previews(tab, offered(tab))]).toEqual([[], ['1 · P']]);
      }
      expect([account.ended.size, await restoredOnNewDevice()]).toEqual([1, '1P']);
    });
  }

  it('an edit that arrives between its last look and the end is kept too', async () => {
    await type(a, 'P');
    b.workspace.finish('note');
    b.fault = (store, name) => void (b.frozen ||= store === 'server' && name === 'list');
    void b.replica.catchUp();
    while (!b.frozen) await b.step();
    await sync(a);
    Object.assign(b, { frozen: false, fault: () => undefined });
    await sync(b);
    expect([account.ended.size, await restoredOnNewDevice()]).toEqual([1, '1P']);
  });

  it('it is kept on a server that ends a run without comparing', async () => {
    const end = account.end.bind(account);
    account.end = ({ run }) => end({ run });
    await type(a, 'P');
    await sync(a);
    b.workspace.finish('note');
    await b.browser.wait(2000);
    expect([account.ended.size, await restoredOnNewDevice()]).toEqual([1, '1P']);
  });

  it('it goes everywhere once it is restored on one device', async () => {
    await type(a, 'P');
    await sync(a);
    b.workspace.finish('note');
    await sync(b, a);
    await a.browser.run(restoreDraft(a.workspace, offered(a)[0]));
    await sync(a, b);
    expect([[...b.state.typed], offered(b), account.ids('draft').length]).toEqual([
      ['1', 'P'],
      [],
      1,
    ]);
  });

  it('a change of view is not kept', async () => {
    a.state.scroll++;
    await sync(a);
    b.workspace.finish('note');
    await sync(b, a);
    expect([drafts(a), drafts(b), account.text()]).toEqual([[], [], '']);
  });

  it('what it cannot read stays on the server, with a report', async () => {
    await type(a, 'P');
    await sync(a);
    b.workspace.catalog.shelf.framing = {
      ...plainFraming,
      unframe: () => {
        throw new UnreadableError('locked', 'There is no key.');
      },
    };
    b.workspace.finish('note');
    await sync(b, a);
    expect([b.replica.status, b.codes, [...a.state.typed]]).toEqual([
      'failed',
      ['not-synced'],
      ['1', 'P'],
    ]);
  });

  it('a purge erases it also after a finish that the server has not heard of', async () => {
    await type(a, 'P');
    await sync(a);
    b.browser.online = false;
    b.workspace.finish('note');
    await b.browser.settle();
    await b.browser.run(purgeDrafts(b.workspace));
    b.browser.online = true;
    await sync(b, a);
    expect([drafts(a), drafts(b), account.text()]).toEqual([[], [], '']);
  });

  it('a purge erases it all the same', async () => {
    await type(a, 'P');
    await sync(a);
    await b.browser.run(purgeDrafts(b.workspace));
    await sync(b, a);
    expect([drafts(a), account.text()]).toEqual([[], '']);
  });
});

describe('when each of two devices discards the version of the other', () => {
  const other = (tab) =>
    listDrafts(tab.workspace).find(({ draft }) => draft.condition === 'other-version').draft;
  const discardOther = (tab) => tab.browser.run(discardDraft(tab.workspace, other(tab)));

  async function expectEachKeepsItsOwn(a, b, common) {
    await type(a, 'A');
    await type(b, 'B');
    await sync(a, b, a);
    await discardOther(a);
    await discardOther(b);
    await sync(a, b, a, b);
    expect([a.state.typed.join(''), b.state.typed.join('')]).toEqual([`${common}A`, `${common}B`]);
    expect(await typed(a)).toEqual([`${common}A`, `${common}B`]);

    await discardOther(a);
    await sync(a, b, a);
    expect([await typed(a), await typed(b)]).toEqual([[`${common}A`], [`${common}A`]]);
    expect(listDiscarded(b.workspace).length).toBeGreaterThan(0);
  }

  it('each keeps its own, and either can then decide', async () => {
    const { a, b } = await twoDevices();
    await expectEachKeepsItsOwn(a, b, '1');
  });

  it('that also holds for drafts that were begun apart', async () => {
    const { a, b } = await twoDevices();
    a.workspace.finish('note');
    await sync(a, b);
    await expectEachKeepsItsOwn(a, b, '');
  });

  it('that also holds where the task is not open', async () => {
    const { account, a, b } = await twoDevices();
    await type(a, 'A');
    await type(b, 'B');
    await sync(a, b, a);
    await discardOther(a);
    b.workspace.tasks.clear();
    const ownOfA = listDrafts(b.workspace).find(({ log }) => !log.own).draft;
    await b.browser.run(discardDraft(b.workspace, ownOfA));
    await sync(a, b, a, b);
    expect([await typed(a), account.ids('draft').length]).toEqual([['1A', '1B'], 2]);
  });
});
