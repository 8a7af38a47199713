import { openNoteTab } from '../../spec-support/note-tabs';
import { SimulatedBrowser } from '../../spec-support/simulation';
import { BACKUP } from '../records/store-choice';
import { DeadlineStore } from './deadline-store';

describe('a store that does not answer', () => {
  let browser, tab;

  beforeEach(async () => {
    browser = new SimulatedBrowser();
    browser.addBackupStore();
    tab = await openNoteTab(browser);
    await tab.type('before');
  });

  async function stallAndType() {
    browser.stall('indexedDB');
    await tab.type('during');
    await browser.wait(1500);
    expect(tab.task.status).toBe('saving');
    await browser.wait(500);
  }

  it('is given up after two seconds, with a report, and the backup takes the edits', async () => {
    await stallAndType();
    expect([tab.task.status, tab.codes[0]]).toEqual(['fallback', 'fallback-store']);
    expect(tab.problems[0].message).toContain('does not answer');
    expect([...browser.disk[BACKUP].records.values()].join()).toContain('during');
  });

  it('holds up no later key', async () => {
    await stallAndType();
    for (let key = 0; key < 60; key++) {
      await browser.pass(500);
      await tab.type(`key ${key}`);
      expect(tab.task.status).toBe('fallback');
    }
  });

  it('leaves the edits in the tail when the backup stalls too', async () => {
    browser.stall(BACKUP);
    await stallAndType();
    expect(browser.records('tail').join()).toContain('during');
    await browser.wait(2000);
    expect(tab.task.status).toBe('fallback');
  });

  it('does not keep a new page loading', async () => {
    await stallAndType();
    tab.kill();
    const next = await openNoteTab(browser);
    await browser.wait(4000);
    expect([next.state.text, next.task.status, next.codes]).toEqual([
      'during',
      'fallback',
      ['read-failed'],
    ]);
  });

  for (const [how, drop] of [
    ['answers late', false],
    ['never answers those calls', true],
  ]) {
    it(`gets the task back when it works again, and ${how}`, async () => {
      await stallAndType();
      browser.endStall('indexedDB', drop);
      await browser.wait(30_000);
      expect([tab.task.status, tab.conditions(), browser.disk[BACKUP].records.size]).toEqual([
        'saved',
        ['current'],
        0,
      ]);
    });
  }

  it('is waited for once it has shown that it is only slow', async () => {
    const { setTimer } = tab.workspace.environment;
    const append = () => new Promise((resolve) => setTimer(() => resolve(true), 3000));
    const slow = new DeadlineStore({ append }, setTimer);
    const outcomes = [];
    for (let call = 0; call < 4; call++) {
      const outcome = slow.append('id', call, '').catch(({ name }) => name);
      await browser.wait(3500);
      outcomes.push(await outcome);
    }
    expect(outcomes).toEqual(['StalledError', true, true, true]);
  });

  it('is not blamed for the time that this page was frozen', async () => {
    tab.frozen = true;
    tab.state.text = 'as it froze';
    await browser.wait(60_000);
    tab.frozen = false;
    await browser.pass(0);
    expect([tab.task.status, tab.codes]).toEqual(['saved', []]);
  });

  it('does not keep the end of a task from surviving a kill', async () => {
    browser.stall('indexedDB');
    tab.workspace.finish('note');
    await browser.wait(2000);
    tab.kill();
    browser.endStall('indexedDB', true);
    browser.disk.local.records.clear();
    expect((await openNoteTab(browser)).state.text).toBe('');
  });
});
