import { isStored, NOTE, openNoteTab, previews } from '../../spec-support/note-tabs';
import { SimulatedBrowser } from '../../spec-support/simulation';
import { DAY_MS } from '../environment';
import { discardDraft, restoreDraft } from './draft-actions';
import { purgeDrafts } from './purge';
import { deleteAutomatic, loadSlot, saveSlot } from './slots';
import { switchUser } from './switch-user';

describe('ending a task', () => {
  let browser, tab;
  const openTab = (spec?, options?) => openNoteTab(browser, spec, options);

  beforeEach(async () => {
    browser = new SimulatedBrowser();
    tab = await openTab();
    await tab.type('mine');
  });

  async function end(ending = tab, isDiscard = false) {
    ending.workspace.finish('note', isDiscard);
    await browser.settle();
  }

  async function restart(spec?, options?) {
    browser.tabs.forEach((each) => each.kill());
    return (tab = await openTab(spec, options));
  }

  /** Resolves to a second tab that has typed without hearing of the first's last edit. */
  async function race() {
    const other = await openTab();
    other.frozen = true;
    await tab.type('mine, and more');
    other.frozen = false;
    await other.type('theirs');
    return other;
  }

  describe('leaves what the person did not have in front of them:', () => {
    it('the other version of a race, which is offered with its text and never opens by itself', async () => {
      await race();
      await end();
      await restart();
      expect([tab.state.text, tab.conditions()]).toEqual(['', ['other-version']]);
      expect([await previews(tab, tab.drafts()), isStored(browser, 'and more')]).toEqual([
        ['theirs'],
        false,
      ]);
      await browser.run(restoreDraft(tab.workspace, tab.drafts()[0]));
      await restart();
      expect([tab.state.text, tab.conditions(), tab.discarded()]).toEqual([
        'theirs',
        ['current'],
        [],
      ]);
    });

    it('an edit that another tab stores just as the task ends', async () => {
      const other = await openTab();
      other.state.text = 'at that moment';
      await end();
      await restart();
      expect(await previews(tab, tab.drafts())).toEqual(['at that moment']);
    });

    it('a draft that was begun apart', async () => {
      const other = browser.open();
      other.workspace.open('note', NOTE).tracked.state.text = 'apart';
      await browser.settle();
      await end();
      expect([tab.state.text, await previews(tab, tab.drafts())]).toEqual(['', ['apart']]);
      expect([(await restart()).state.text, tab.conditions()]).toEqual(['', ['other-version']]);
    });

    for (const isDiscard of [false, true]) {
      it(`a draft that waits, at a ${isDiscard ? 'discard' : 'finish'}`, async () => {
        await restart(NOTE, { mode: 'ask' });
        await tab.type('another');
        await end(tab, isDiscard);
        await end(tab, isDiscard);
        await restart(NOTE, { mode: 'ask' });
        expect([tab.conditions(), await previews(tab, tab.drafts())]).toEqual([
          ['waiting'],
          ['mine'],
        ]);
      });
    }

    it('a draft that waits, when a page that finishes the unopened task is loaded twice', async () => {
      await restart(NOTE, { mode: 'ask' });
      await tab.type('paid for');
      for (let load = 0; load < 2; load++) {
        browser.tabs.forEach((each) => each.kill());
        const returned = browser.open({ mode: 'ask' });
        await browser.settle();
        await end(returned);
      }
      await restart(NOTE, { mode: 'ask' });
      expect(await previews(tab, tab.drafts())).toEqual(['mine']);
    });

    it('a stored draft that had not been read when the blank form was discarded', async () => {
      tab.kill();
      const slow = browser.open();
      slow.workspace.open('note', NOTE);
      await end(slow, true);
      expect([(await restart()).state.text, tab.conditions()]).toEqual(['', ['other-version']]);
    });
  });

  it('keeps nothing of what was finished', async () => {
    await end();
    expect([tab.drafts(), tab.discarded(), isStored(browser, 'mine')]).toEqual([[], [], false]);
  });

  it('by a sign-in leaves no version of an adopted task with nobody', async () => {
    (await race()).kill();
    await browser.run(switchUser(tab.workspace, 'ann', ['note']));
    expect((await previews(tab, tab.drafts())).sort()).toEqual(['mine, and more', 'theirs']);
    expect([(await restart()).drafts(), tab.state.text]).toEqual([[], '']);
  });

  it('makes room in a full store', async () => {
    browser.isFull = true;
    await end();
    expect([isStored(browser, 'mine'), (await restart()).state.text]).toEqual([false, '']);
  });

  describe('by a discard', () => {
    it('keeps the work restorable, up to the last key', async () => {
      tab.state.text = 'mine, to the last key';
      await end(tab, true);
      await restart();
      expect([tab.state.text, tab.drafts()]).toEqual(['', []]);
      await browser.run(restoreDraft(tab.workspace, tab.discarded()[0]));
      expect([tab.state.text, tab.discarded()]).toEqual(['mine, to the last key', []]);
      expect((await restart()).conditions()).toEqual(['current']);
    });

    it('keeps a discarded version too, and a double click does not erase it', async () => {
      await race();
      const other = tab.drafts().find(({ condition }) => condition === 'other-version');
      for (let click = 0; click < 2; click++) await browser.run(discardDraft(tab.workspace, other));
      await end();
      expect([tab.drafts(), await previews(tab, tab.discarded())]).toEqual([[], ['theirs']]);
    });

    it('makes one copy when it is restored twice at once', async () => {
      await end(tab, true);
      const [draft] = tab.discarded();
      await browser.run(
        Promise.all([draft, draft].map((each) => restoreDraft(tab.workspace, each))),
      );
      expect([tab.state.text, tab.conditions()]).toEqual(['mine', ['current']]);
    });

    it('lets go of work that no store takes, which then neither warns nor comes back', async () => {
      await end();
      tab.fault = (_store, method) => (method === 'append' ? 'before' : undefined);
      await tab.type('refused');
      await end(tab, true);
      expect(tab.workspace.hasUnsavedWork).toBeFalse();
      tab.fault = () => undefined;
      await browser.wait(20_000);
      expect((await restart()).state.text).toBe('');
    });

    it('keeps what a loaded slot has replaced', async () => {
      await browser.run(saveSlot(tab.workspace, 'earlier'));
      await tab.type('later');
      await browser.run(loadSlot(tab.workspace, 'earlier'));
      expect([tab.state.text, await previews(tab, tab.discarded())]).toEqual(['mine', ['later']]);
    });

    it('erases it after seven days, once several starts have seen that', async () => {
      await end(tab, true);
      const kept = [];
      for (const days of [6.9, 0.2, 0, 1, 0]) {
        browser.now += days * DAY_MS;
        kept.push([(await restart()).discarded().length, isStored(browser, 'mine')]);
      }
      expect(kept).toEqual([...Array(4).fill([1, true]), [0, false]]);
    });

    for (const [what, spec, options] of [
      ['a short period', NOTE, { keepDiscarded: 60_000 }],
      ['a short expiry', { ...NOTE, expiresAfter: 60_000 }, {}],
    ]) {
      it(`erases it on time with ${what}`, async () => {
        await end();
        await restart(spec, options);
        await tab.type('secret');
        await end(tab, true);
        expect(tab.discarded().length).toBe(1);
        browser.now += 61_000;
        await restart(spec, options);
        expect([tab.discarded(), isStored(browser, 'secret')]).toEqual([[], false]);
      });
    }

    it('keeps nothing with a period of 0', async () => {
      await end(await restart(NOTE, { keepDiscarded: 0 }), true);
      expect([tab.discarded(), isStored(browser, 'mine')]).toEqual([[], false]);
    });

    it('erases it at once when it is discarded again', async () => {
      await end(tab, true);
      await browser.run(discardDraft(tab.workspace, tab.discarded()[0]));
      expect([tab.discarded(), isStored(browser, 'mine')]).toEqual([[], false]);
    });
  });

  for (const erase of [purgeDrafts, deleteAutomatic]) {
    it(`writes nothing later of what a task has left behind, after ${erase.name}`, async () => {
      await browser.run(switchUser(tab.workspace, 'ann'));
      tab.fault = (_store, method) => (method === 'append' ? 'before' : undefined);
      await tab.type('refused');
      await browser.run(switchUser(tab.workspace, null));
      await browser.run(switchUser(tab.workspace, 'ann'));
      tab.fault = () => undefined;
      await browser.run(erase(tab.workspace));
      await browser.wait(20_000);
      expect([isStored(browser, 'refused'), tab.workspace.hasUnsavedWork]).toEqual([false, false]);
    });

    it(`leaves nothing discarded or unseen after ${erase.name}`, async () => {
      await race();
      await end(tab, true);
      expect([tab.drafts().length, tab.discarded().length]).toEqual([1, 1]);
      await browser.run(erase(tab.workspace));
      expect([isStored(browser, 'mine'), isStored(browser, 'theirs')]).toEqual([false, false]);
    });
  }
});
