import { isStored, NOTE, openNoteTab } from '../../spec-support/note-tabs';
import { SimulatedBrowser } from '../../spec-support/simulation';
import { DAY_MS } from '../environment';
import { restoreDraft } from '../tasks/draft-actions';

const YEAR_MS = 365 * DAY_MS;

describe('the expiry of a draft', () => {
  let browser;
  beforeEach(() => (browser = Object.assign(new SimulatedBrowser(), { now: 5 * YEAR_MS })));

  function start(clockError = 0, spec = NOTE) {
    browser.tabs.forEach((tab) => tab.kill());
    browser.clockError = clockError;
    return openNoteTab(browser, spec);
  }

  it('is taken back when starts with the clock a year ahead are followed by a right one', async () => {
    await (await start()).type('fresh');
    for (let reload = 0; reload < 5; reload++) await start(YEAR_MS);
    const tab = await start();
    expect([tab.state.text, tab.conditions(), browser.records('overdue')]).toEqual([
      'fresh',
      ['current'],
      [],
    ]);
  });

  it('leaves restorable what was typed with the clock a year behind', async () => {
    await (await start(-YEAR_MS)).type('fresh');
    for (let reload = 0; reload < 5; reload++) await start();
    const tab = await start();
    expect(tab.drafts()).toEqual([
      jasmine.objectContaining({ condition: 'waiting', expired: true, restorable: true }),
    ]);
    await browser.run(restoreDraft(tab.workspace, tab.drafts()[0]));
    const next = await start();
    expect([next.state.text, next.conditions()]).toEqual(['fresh', ['current']]);
  });

  it('erases it when three starts agree that a further week is over', async () => {
    await (await start()).type('old');
    const stored = [];
    for (const days of [91, 6, 2, 0]) {
      browser.now += days * DAY_MS;
      await start();
      stored.push(isStored(browser, '"old'));
    }
    expect([stored, browser.records('overdue')]).toEqual([[true, true, true, false], []]);
  });

  it('is not cut short by one reading of a clock that is ahead', async () => {
    await (await start()).type('old');
    browser.now += 91 * DAY_MS;
    for (const clockError of [0, YEAR_MS, 0, YEAR_MS]) await start(clockError);
    expect((await start()).drafts().length).toBe(1);
  });

  it('erases a draft with a short `expiresAfter` at the first start, with no trace in the list', async () => {
    const spec = { ...NOTE, expiresAfter: 60_000 };
    await (await start(0, spec)).type('secret');
    browser.now += 61_000;
    expect([(await start(0, spec)).drafts(), isStored(browser, 'secret')]).toEqual([[], false]);
  });

  it('does not forget a finished task for a clock that is ahead', async () => {
    const tab = await start();
    await tab.type('done');
    tab.workspace.finish('note');
    await browser.settle();
    await start(YEAR_MS);
    expect(browser.records('end').length).toBe(1);
    for (const days of [91, 1, 0]) {
      browser.now += days * DAY_MS;
      await start();
    }
    expect([browser.records('end'), browser.records('overdue')]).toEqual([[], []]);
  });
});
