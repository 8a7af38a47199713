import { DAY_MS, discardDraft, listDrafts, restoreDraft } from 'ngx-holdfast/storage';
import {
  editsIn,
  isReportedSaved,
  offeredDrafts,
  reachableEdits,
  typeEdit,
  TYPING,
  watchEndings,
} from './history-checks';
import { seeded, SimulatedBrowser } from './simulation';

const YEAR_MS = 365 * DAY_MS;

/** What goes wrong with the whole browser, besides single calls that fail. A history has one kind. */
const TROUBLES = {
  none: () => undefined,
  stall({ browser, random }) {
    if (browser.stalls.has('indexedDB')) browser.endStall('indexedDB', !random(4));
    else browser.stall('indexedDB');
  },
  full({ browser }) {
    browser.isFull = !browser.isFull;
  },
  cleared({ browser, random, tabs, saved, endings }) {
    if (random(4)) return;
    browser.clearSiteData();
    browser.clears++;
    // Only what an open tab holds can be stored again.
    saved.clear();
    endings.done.clear();
    tabs.forEach((tab) => (tab.missedLoss = true));
  },
  clockAhead({ browser }) {
    browser.clockError = browser.clockError ? 0 : YEAR_MS;
  },
  clockBehind({ browser }) {
    browser.clockError = browser.clockError ? 0 : -YEAR_MS;
  },
};

/** One random history of up to three tabs. Returns what it saw, and throws on a broken promise. */
export async function simulateTabs(seed) {
  const random = seeded(seed);
  const browser = new SimulatedBrowser();
  const history = {
    browser,
    random,
    failureRate: [0, 5, 25][seed % 3],
    trouble: Object.keys(TROUBLES)[random(2) ? random(6) : random(2)],
    tabCount: seed % 4 ? 3 : 1,
    edits: 0,
    /** The edits that were reported saved. */
    saved: new Set(),
    /** The edits that were in front of someone who finished the task. */
    finished: new Set(),
    endings: { begun: new Set(), done: new Set() },
  };
  Object.assign(browser, { now: 2 * YEAR_MS, clears: 0 });
  if (random(2)) browser.addBackupStore();
  history.tabs = [open(history), open(history), open(history)];
  for (let turn = 0; turn < 260; turn++) await takeTurn(history);
  if (browser.stalls.size) await checkNobodyWaits(history);
  history.tabs.forEach((tab) => tab.kill());
  browser.endStall('indexedDB', true);
  Object.assign(browser, { isFull: false, clockError: 0 });
  return checkNextStarts(history);
}

function open({ browser, random, failureRate, endings }) {
  const tab = browser.open();
  tab.fault = () => (random(100) < failureRate ? ['before', 'after'][random(2)] : undefined);
  watchEndings(tab, endings);
  tab.task = tab.workspace.open('note', TYPING);
  return tab;
}

async function takeTurn(history) {
  const { browser, random, tabs, saved, finished } = history;
  const index = random(history.tabCount);
  const tab = tabs[index];
  const { state } = tab.task.tracked;
  if (tab.missedLoss && !tab.frozen) noticeLoss(tab);
  const action = random(100);
  if (action < 2) {
    // A page that closes leaves a tail, so all that it holds has to come back.
    const leavesTail = action && !history.failureRate && !tab.missedLoss && tab.task.journal;
    if (leavesTail) editsIn(state).forEach((edit) => saved.add(edit));
    tab[['kill', 'close'][action]]();
    tabs[index] = open(history);
  } else if (action < 4) {
    tab.frozen = !tab.frozen;
    tab.workspace[tab.frozen ? 'checkpoint' : 'sync']();
  } else if (tab.frozen) return;
  else if (action < 14) typeEdit(state, ++history.edits, random);
  else if (action < 16) state.scroll++;
  else if (action < 17 && !random(3)) {
    editsIn(state).forEach((edit) => finished.add(edit));
    tab.workspace.finish('note');
  } else if (action < 21) tab.fireTimers((browser.now += 2000));
  else if (action < 23) await browser.settle();
  else if (action < 24) decide(tab, random);
  else if (action < 26) TROUBLES[history.trouble](history);
  else if (action < 28 && browser.stalls.size) await browser.wait(2500);
  await tab.step(random(4) ? 0 : random(tab.steps.length));

  for (const each of tabs) {
    if (each.missedLoss || !isReportedSaved(each)) continue;
    editsIn(each.task.tracked.state).forEach((edit) => saved.add(edit));
  }
}

function noticeLoss(tab) {
  tab.missedLoss = false;
  tab.workspace.storageLost();
  void tab.workspace.sync();
}

/** The person discards their task, or answers the restore prompt. */
function decide(tab, random) {
  const offered = offeredDrafts(tab);
  const draft = offered[random(offered.length)]?.draft;
  const answer = [restoreDraft, discardDraft][random(2)];
  if (draft) answer(tab.workspace, draft).catch(() => undefined);
  else if (!random(3)) tab.workspace.finish('note', true);
}

/** However long a store stalls, each tab gets its drafts read and its edits written elsewhere. */
async function checkNobodyWaits({ browser, tabs }) {
  tabs.forEach((tab) => Object.assign(tab, { frozen: false, fault: () => undefined }));
  const waiting = () => tabs.filter(({ task }) => ['loading', 'saving'].includes(task.status));
  for (let second = 0; second < 120 && waiting().length; second++) await browser.wait(1000);
  if (waiting().length) throw new Error('A tab waits for a store that does not answer.');
}

async function checkNextStarts({ browser, saved, finished, endings, trouble }) {
  let result;
  // Twice: what the first start tidies away must not be missed by the second.
  for (let start = 0; start < 2; start++) {
    const tab = browser.open();
    await browser.settle();
    tab.task = tab.workspace.open('note', TYPING);
    const versions = tab.workspace.catalog.usable('note').filter(({ touched }) => touched);
    const revived = versions.find(({ run }) => endings.done.has(run));
    if (revived) throw new Error(`Run ${revived.run} came back.`);
    const { listed, discarded } = await reachableEdits(tab);
    const isLost = (edit) => !finished.has(edit) && !listed.has(edit) && !discarded.has(edit);
    const lost = [...saved].filter(isLost);
    if (lost.length) throw new Error(`Saved edits are lost (${trouble}): ${lost.join(' ')}`);
    const { shelf } = tab.workspace.catalog;
    result = {
      kept: listed.size,
      raced: versions.length > 1,
      finished: endings.done.size > 0,
      unseen: listDrafts(tab.workspace).some(({ log }) => shelf.fateOf(log) === 'unseen'),
      discarded: discarded.size > 0,
    };
    await browser.settle();
    tab.kill();
  }
  return result;
}
