import fc from 'fast-check';
import { NOTE, openNoteTab, previews } from '../../spec-support/note-tabs';
import { SimulatedBrowser } from '../../spec-support/simulation';
import { DAY_MS } from '../environment';
import { plainFraming } from '../records/framing';
import { discardDraft, restoreDraft } from './draft-actions';
import { exportDraft } from './draft-export';
import { listDrafts } from './draft-list';

describe('stored tasks', () => {
  let browser;
  beforeEach(() => (browser = new SimulatedBrowser()));

  const openTab = (spec?, options?) => openNoteTab(browser, spec, options);

  async function leaveDraft(...texts) {
    const tab = await openTab();
    for (const text of texts) await tab.type(text);
    tab.kill();
    return browser.records('draft')[0][1];
  }

  describe('in two tabs', () => {
    let a, b;
    beforeEach(async () => ([a, b] = [await openTab(), await openTab()]));

    async function race(change = () => b.type('from b')) {
      await a.type('shared');
      b.frozen = true;
      await a.type('from a');
      b.frozen = false;
      await change();
    }

    it('stay in step, in both directions, on one record', async () => {
      await a.type('one');
      await b.type('two', 'other');
      expect([b.state.text, a.state.other, a.conditions()]).toEqual(['one', 'two', ['current']]);
      expect(browser.records('draft').length).toBe(1);
    });

    it('keep their references to rows when the other tab compacts', async () => {
      a.state.rows.push({ n: 1 }, { n: 2 });
      await browser.settle();
      const row = b.state.rows[1];
      for (let i = 0; i < 200; i++) await a.type(`text ${i}`);
      await browser.pass(5000);
      expect(browser.records('draft').map(([, entries]) => entries.length)).toEqual([1]);
      row.n = 3;
      await browser.settle();
      expect([a.state.rows[1].n, b.state.text, a.conditions()]).toEqual([
        3,
        'text 199',
        ['current'],
      ]);
    });

    it('keep both versions of a real race, and each tab keeps what was typed in it', async () => {
      await race();
      expect([a.state.text, b.state.text]).toEqual(['from a', 'from b']);
      expect([a.conditions(), b.conditions()]).toEqual([
        ['current', 'other-version'],
        ['current', 'other-version'],
      ]);
    });

    it('let the application choose the other version, which then wins the next start', async () => {
      await race();
      await browser.run(
        restoreDraft(
          b.workspace,
          b.drafts().find((d) => d.condition === 'other-version'),
        ),
      );
      expect([b.state.text, (await openTab()).state.text]).toEqual(['from a', 'from a']);
      expect(b.conditions()).toEqual(['current', 'other-version']);
    });

    it('come together again when one version is discarded', async () => {
      await race();
      await browser.run(
        discardDraft(
          a.workspace,
          a.drafts().find((d) => d.condition === 'other-version'),
        ),
      );
      expect([a.state.text, b.state.text, b.conditions()]).toEqual([
        'from a',
        'from a',
        ['current'],
      ]);
    });

    it('see no conflict in a race that only changed the view', async () => {
      await race(() => b.type(40, 'scroll'));
      expect([b.state.text, a.conditions(), b.conditions()]).toEqual([
        'from a',
        ['current'],
        ['current'],
      ]);
    });

    it('see no conflict when a change of view wins the race against typing', async () => {
      await a.type('shared');
      b.frozen = true;
      await a.type(40, 'scroll');
      b.frozen = false;
      await b.type('from b');
      expect([a.state.text, b.state.text, a.conditions(), b.conditions()]).toEqual([
        'from b',
        'from b',
        ['current'],
        ['current'],
      ]);
      expect(browser.records('draft').length).toBe(1);
    });

    it('keep both versions when the winner has typed between its changes of view', async () => {
      await a.type('shared');
      b.frozen = true;
      await a.type(40, 'scroll');
      await a.type('from a', 'other');
      await a.type(80, 'scroll');
      b.frozen = false;
      await b.type('from b');
      expect([a.state.other, b.conditions()]).toEqual(['from a', ['current', 'other-version']]);
    });

    it('keep both versions when the winner has changed only a note', async () => {
      a.task.tracked.setNote('batch', 'one');
      await a.type('shared');
      b.frozen = true;
      a.task.tracked.setNote('batch', 'two');
      await browser.settle();
      b.frozen = false;
      await b.type('from b');
      expect(b.conditions()).toEqual(['current', 'other-version']);
    });

    it('settle a race once the loser pauses, however long it goes on first', async () => {
      await race(async () => {
        b.state.scroll++;
        // One change is still being written whenever the stores have been read.
        for (let step = 0; step < 200; step++) {
          await b.step();
          if (b.task.journal.log?.own) b.state.scroll++;
        }
        await browser.settle();
      });
      expect([b.state.text, b.conditions()]).toEqual(['from a', ['current']]);
    });

    it('end with one version, however typing in one and scrolling in both interleave', () => {
      const move = fc.constantFrom('type', 'scroll a', 'scroll b', ...'aaaaabbbbb');
      const property = fc.asyncProperty(fc.array(move, { minLength: 80 }), async (moves) => {
        browser = new SimulatedBrowser();
        const tabs = { a: await openTab(), b: await openTab() };
        let text = 'x';
        await tabs.a.type(text);
        for (const each of moves) {
          if (each === 'type') tabs.a.state.text = text += 'x';
          else if (each in tabs) await tabs[each].step();
          else tabs[each.at(-1)].state.scroll++;
        }
        await browser.settle();
        const all = [tabs.a, tabs.b, await openTab()];
        const seen = all.map((tab) => `${tab.state.text} ${tab.conditions()}`);
        if (seen.some((each) => each !== `${text} current`)) throw new Error(seen.join(' | '));
      });
      return expectAsync(fc.assert(property, { seed: 3, numRuns: 200 })).toBeResolved();
    });

    it('see no conflict when both made the same change', async () => {
      await race(() => b.type('from a'));
      expect([a.conditions(), b.conditions()]).toEqual([['current'], ['current']]);
    });

    it('finish together, and what a frozen tab adds is offered without bringing the task back', async () => {
      const frozen = await openTab();
      await a.type('done');
      frozen.frozen = true;
      a.workspace.finish('note');
      await browser.settle();
      expect([b.state.text, b.task.journal]).toEqual(['', undefined]);
      frozen.frozen = false;
      await frozen.type('late');
      expect([(await openTab()).state.text, a.conditions()]).toEqual(['', ['other-version']]);
      expect(await previews(a, a.drafts())).toEqual(['late']);
    });

    it('keep the tail of a closed tab that another has compacted past', async () => {
      await a.type('shared');
      b.frozen = true;
      for (let i = 0; i < 200; i++) await a.type(`text ${i}`);
      await browser.pass(5000);
      b.state.other = 'last words';
      b.close();
      const next = await openTab();
      expect([next.state.other, next.conditions()]).toEqual([
        'last words',
        ['current', 'other-version'],
      ]);
    });
  });

  describe('when a page dies', () => {
    it('apply each edit of the tail once, whether or not its write arrived', async () => {
      for (const stepsTaken of [0, 1]) {
        browser = new SimulatedBrowser();
        const tab = await openTab();
        await tab.type('a record to build on');
        tab.state.rows.push(1);
        await tab.step(99);
        for (let i = 0; i < stepsTaken; i++) await tab.step();
        tab.state.rows.push(2);
        tab.close();
        expect([...(await openTab()).state.rows]).toEqual([1, 2]);
        expect(browser.records('tail')).toEqual([]);
      }
    });

    it('restore again after a kill that came before any edit', async () => {
      await leaveDraft('kept');
      (await openTab()).kill();
      expect((await openTab()).state.text).toBe('kept');
    });
  });

  describe('when a store fails', () => {
    it('keep both versions if the first read fails and the person types', async () => {
      await leaveDraft('stored');
      const tab = browser.open();
      tab.fault = (_store, method) => (method === 'read' ? 'before' : undefined);
      await browser.settle();
      const { state } = tab.workspace.open('note', NOTE).tracked;
      state.text = 'typed meanwhile';
      await browser.settle();
      tab.fault = () => undefined;
      await browser.pass(10_000);
      const other = listDrafts(tab.workspace).find(
        ({ draft }) => draft.condition === 'other-version',
      );
      expect([state.text, tab.codes]).toEqual(['typed meanwhile', ['read-failed']]);
      await browser.run(restoreDraft(tab.workspace, other.draft));
      expect([state.text, listDrafts(tab.workspace).length]).toEqual(['stored', 2]);
    });

    it('fall back, say so, and return when the store works again', async () => {
      const tab = await openTab();
      await tab.type('one');
      tab.fault = (store) => (store === 'indexedDB' ? 'before' : undefined);
      await tab.type('two');
      expect([tab.task.status, tab.codes[0]]).toEqual(['fallback', 'fallback-store']);
      tab.fault = () => undefined;
      await browser.pass(10_000);
      expect([tab.task.status, browser.disk.local.records.size]).toEqual(['saved', 0]);
      expect((await openTab()).state.text).toBe('two');
    });

    it('write nothing more for a task that ended while its write was failing', async () => {
      const tab = await openTab();
      tab.state.text = 'one';
      await tab.step(99);
      tab.workspace.finish('note');
      const written = spyOn(browser.disk.local, 'append').and.callThrough();
      tab.fault = (store) => (store === 'indexedDB' ? 'before' : undefined);
      await browser.settle();
      expect(written).not.toHaveBeenCalled();
      expect(tab.codes).not.toContain('fallback-store');
    });

    it('write the state again when its record has been evicted', async () => {
      const tab = await openTab();
      await tab.type('precious');
      browser.disk.indexedDB.records.clear();
      await browser.run(tab.workspace.sync());
      expect((await openTab()).state.text).toBe('precious');
    });

    it('are not "saved" after the site’s data is cleared until they are stored again', async () => {
      const [a, b] = [await openTab(), await openTab()];
      await a.type('precious');
      browser.clearSiteData();
      for (const { workspace } of [a, b]) workspace.storageLost();
      expect([a.task.status, b.task.status]).toEqual(['saving', 'saving']);
      await browser.settle();
      const next = await openTab();
      expect([next.state.text, next.conditions()]).toEqual(['precious', ['current']]);
    });

    it('refuse a state past the size limit, keep the last good copy, and resume', async () => {
      const tab = await openTab(NOTE, { maxSize: 5000 });
      await tab.type('small');
      await tab.type('x'.repeat(6000));
      expect([tab.task.status, tab.codes]).toEqual(['not-saved', ['not-saved']]);
      expect(tab.problems[0].message).toContain('limit of 5000');
      const reader = await openTab();
      reader.kill();
      expect(reader.state.text).toBe('small');
      await tab.type('smaller');
      await browser.pass(10_000);
      expect([tab.task.status, (await openTab()).state.text]).toEqual(['saved', 'smaller']);
    });

    it('set aside a stored record past the size limit', async () => {
      await leaveDraft('x'.repeat(6000));
      const tab = await openTab(NOTE, { maxSize: 5000 });
      expect([tab.conditions(), tab.problems[0].message]).toEqual([
        ['damaged'],
        jasmine.stringContaining('limit of 5000'),
      ]);
    });
  });

  describe('that are damaged', () => {
    it('restore up to the last whole edit, say so, and keep the torn record', async () => {
      const entries = await leaveDraft('one', 'two', 'three');
      entries[3] = entries[3].slice(0, -4);
      const before = [...entries];
      const tab = await openTab();
      expect([tab.state.text, tab.codes]).toEqual(['two', ['torn-journal']]);
      await tab.type('four');
      expect([entries, tab.conditions()]).toEqual([before, ['current', 'damaged']]);
      expect((await openTab()).state.text).toBe('four');
    });

    it('notice entries that are out of order', async () => {
      const entries = await leaveDraft('one', 'two', 'three');
      entries.splice(2, 1);
      expect((await openTab()).state.text).toBe('one');
    });

    it('are set aside, never overwritten, and can be downloaded and discarded', async () => {
      const entries = await leaveDraft('precious');
      entries[0] = entries[0].replace('rows', 'r0ws');
      const before = [...entries];
      const tab = await openTab();
      await tab.type('new');
      tab.workspace.finish('note');
      await browser.pass(400 * DAY_MS);
      expect([tab.codes, tab.conditions(), entries]).toEqual([['damaged'], ['damaged'], before]);
      expect(
        await (await browser.run(exportDraft(tab.workspace, tab.drafts()[0]))).text(),
      ).toContain('precious');
      await expectAsync(restoreDraft(tab.workspace, tab.drafts()[0])).toBeRejectedWithError(
        /cannot be restored \(damaged\)/,
      );
      await browser.run(discardDraft(tab.workspace, tab.drafts()[0]));
      expect(browser.records('draft')).toEqual([]);
    });

    it('never crash a start, whatever their text, with or without a valid checksum', async () => {
      await leaveDraft('one', 'two');
      const [[id, whole]] = browser.records('draft');
      const damage = fc.tuple(
        fc.nat(2),
        fc.nat(400),
        fc.nat(12),
        fc.oneof(fc.string(), fc.json({ maxDepth: 1 })),
        fc.boolean(),
      );
      await fc.assert(
        fc.asyncProperty(damage, async ([index, at, length, junk, valid]) => {
          const entries = [...whole];
          const text = valid
            ? plainFraming.unframe(entries[index], `${id}#${index}`).text
            : entries[index];
          const changed =
            text.slice(0, at % text.length) + junk + text.slice((at % text.length) + length);
          entries[index] = valid ? plainFraming.frame(changed, `${id}#${index}`) : changed;
          browser = new SimulatedBrowser();
          // Ids are never used twice, and the record holds the first of them.
          browser.ids = 1000;
          browser.disk.indexedDB.records.set(id, entries);
          const tab = await openTab();
          tab.drafts();
          await tab.type('typed on');
          return tab.task.status === 'saved';
        }),
        { seed: 7, numRuns: 600 },
      );
      expect(browser.tabs.length).toBe(1);
    });
  });

  describe('across releases', () => {
    const next = (migrations, version = 3) => ({
      version,
      migrations,
      create: () => ({ body: '', added: 'x' }),
    });
    const rename = ({ text }) => ({ body: text });

    it('run each migration once, in order, and fill in new fields', async () => {
      await leaveDraft('hello');
      const calls = [];
      const spec = next({
        3: (state) => void (calls.push(3), (state.body += '!')),
        2: (state) => (calls.push(2), rename(state)),
      });
      (await openTab(spec)).kill();
      const { state, task } = await openTab(spec);
      expect([{ ...state }, calls, task.isDirty]).toEqual([
        { body: 'hello!', added: 'x' },
        [2, 3],
        true,
      ]);
      expect(browser.records('draft').length).toBe(1);
    });

    it('keep the original when a migration fails', async () => {
      await leaveDraft('hello');
      const broken = await openTab(
        next({ 2: (state) => ((state.text = 'spoiled'), state.missing.field) }),
      );
      await broken.type('fresh', 'body');
      broken.workspace.finish('note');
      await browser.settle();
      expect([broken.conditions(), broken.problems[0].message]).toEqual([
        ['migration-failed'],
        jasmine.stringContaining('version 2'),
      ]);
      broken.kill();
      expect((await openTab(next({ 2: rename }))).state.body).toBe('hello');
    });

    it('leave a draft from a newer release untouched', async () => {
      const newer = await openTab(next({}));
      await newer.type('future', 'body');
      newer.kill();
      const old = await openTab();
      await old.type('past');
      old.workspace.finish('note');
      await browser.settle();
      expect([old.codes, old.conditions()]).toEqual([['newer-release'], ['newer-release']]);
      expect((await openTab(next({}))).state.body).toBe('future');
    });

    it('come to rest in two tabs that cannot open the draft', async () => {
      await leaveDraft('hello');
      const spec = next({ 2: (state) => state.missing.field });
      const [a, b] = [await openTab(spec), await openTab(spec)];
      await a.type('fresh', 'body');
      expect([b.state.body, b.conditions()]).toEqual(['fresh', ['current', 'migration-failed']]);
    });

    it('leave a record in a newer format untouched', async () => {
      const entries = await leaveDraft('future');
      entries[0] = `2${entries[0].slice(1)}`;
      expect((await openTab()).conditions()).toEqual(['newer-release']);
    });

    it('lose nothing when an old tab and a new tab are both typed in', async () => {
      const old = await openTab();
      await old.type('shared');
      const fresh = await openTab(next({ 2: rename }));
      await fresh.type('in the new tab', 'body');
      await old.type('in the old tab');
      expect([old.state.text, fresh.state.body, old.task.status]).toEqual([
        'in the old tab',
        'in the new tab',
        'saved',
      ]);
      await browser.run(
        restoreDraft(
          fresh.workspace,
          fresh.drafts().find((d) => d.condition === 'other-version'),
        ),
      );
      expect(fresh.state.body).toBe('in the old tab');
    });

    it('store edits of a field that the defaults added', async () => {
      await leaveDraft('hello');
      const spec = { ...NOTE, create: () => ({ ...NOTE.create(), address: { city: '' } }) };
      const tab = await openTab(spec);
      tab.state.address.city = 'Oslo';
      tab.close();
      expect((await openTab(spec)).state.address.city).toBe('Oslo');
    });
  });

  it('expire after 90 days without an edit, or as the task says', async () => {
    await leaveDraft('old');
    browser.now += 89 * DAY_MS;
    const early = await openTab();
    early.kill();
    browser.now += 2 * DAY_MS;
    const late = await openTab({ ...NOTE, expiresAfter: Infinity });
    expect([early.state.text, late.state.text, late.drafts()[0].expired]).toEqual([
      'old',
      '',
      true,
    ]);
    await late.type('for good');
    late.kill();
    browser.now += 4000 * DAY_MS;
    expect((await openTab()).state.text).toBe('for good');
  });

  it('come to rest when private drafts expire in two open tabs, and are stored at the next edit', async () => {
    const spec = { ...NOTE, privateToTab: true, expiresAfter: 60_000 };
    const [a, b] = [await openTab(spec, { tab: 'a' }), await openTab(spec, { tab: 'b' })];
    await a.type('in a');
    await b.type('in b');
    await browser.pass(120_000);
    for (const tab of [a, b, a]) await browser.run(tab.workspace.sync());
    expect([a.state.text, a.task.status]).toEqual(['in a', 'not-saved']);
    await a.type('more', 'other');
    expect((await openTab(spec, { tab: 'a' })).state.text).toBe('in a');
  });

  it('follow the size of the state, not the number of edits, after 100,000 edits', async () => {
    const tab = await openTab();
    let largest = 0;
    for (let i = 1; i <= 100_000; i++) {
      if (i % 2) tab.state.rows = [{ note: `row ${i}` }];
      else tab.state.text = `text ${i}`;
      if (i % 50) continue;
      await browser.settle();
      largest = Math.max(largest, JSON.stringify(browser.records('draft')).length);
    }
    expect(largest).toBeLessThan(400_000);
    expect([...tab.task.tracked.graph.ids.entries()].length).toBeLessThan(6000);
    tab.task.journal.requestSnapshot();
    await browser.pass(5000);
    expect(JSON.stringify(browser.records('draft')).length).toBeLessThan(1500);
    expect([...tab.task.tracked.graph.ids.entries()].length).toBeLessThan(10);
    expect((await openTab()).state.text).toBe('text 100000');
  });
});
