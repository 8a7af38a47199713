import { discardDraft, listDrafts, restoreDraft } from 'ngx-holdfast/storage';
import { SimulatedDevice } from './devices';
import { DraftAccount } from './draft-service';
import {
  editsIn,
  isReportedSaved,
  offeredDrafts,
  reachableEdits,
  typeEdit,
  watchEndings,
} from './history-checks';
import { seeded } from './simulation';

/** One random history of two or three devices. Returns what it saw, and throws on a broken promise. */
export async function simulateDevices(seed) {
  const random = seeded(seed);
  const ownRandom = Math.random;
  // The pauses between retries are drawn with it.
  Math.random = () => random(1000) / 1000;
  try {
    return await simulate(seed, random);
  } finally {
    Math.random = ownRandom;
  }
}

async function simulate(seed, random) {
  const account = new DraftAccount();
  const devices = ['a', 'b', 'c'].map((name) => new SimulatedDevice(name, account));
  // Their clocks are up to an hour apart.
  devices.forEach((device) => (device.now += random(3_600_000)));
  const history = {
    random,
    account,
    devices,
    failureRate: [0, 3, 15][seed % 3],
    stalls: seed % 5 === 4,
    /** Whether people also discard and restore. What is discarded need not reach other devices. */
    decides: seed % 4 > 1,
    edits: 0,
    /** By edit: the run in which it was last reported saved. */
    saved: new Map(),
    synced: new Set(),
    /** The edits that were in front of someone who finished the task, or who discarded them. */
    finished: new Set(),
    discarded: new Set(),
    endings: { begun: new Set(), done: new Set() },
  };
  history.tabs = [0, 1, seed % 2 ? 0 : 2].map((index) => open(history, devices[index]));
  for (let turn = 0; turn < 250; turn++) await takeTurn(history);
  history.tabs.forEach((tab) => tab.kill());
  for (const device of devices) device.endStall('indexedDB', true);
  return checkOutcome(history);
}

function open({ random, failureRate, endings }, device) {
  const tab = device.open();
  tab.fault = () => (random(100) < failureRate ? ['before', 'after'][random(2)] : undefined);
  watchEndings(tab, endings);
  return tab;
}

async function takeTurn(history) {
  const { random, tabs, saved, synced, finished } = history;
  const index = random(tabs.length);
  const tab = tabs[index];
  const { browser: device, state } = tab;
  const action = random(100);
  if (action < 2) {
    tab[['kill', 'close'][action]]();
    tabs[index] = open(history, device);
  } else if (action < 5) device.online = !device.online || !!random(2);
  else if (action < 17) typeEdit(state, ++history.edits, random);
  else if (action < 19) state.scroll++;
  else if (action < 20 && !random(3)) {
    editsIn(state).forEach((edit) => finished.add(edit));
    // Before the first read, finishing means the stored draft. A person can only discard then.
    const isEarly = !tab.workspace.catalog.loaded && !tab.task.journal?.backlog.tick;
    tab.workspace.finish('note', isEarly);
  } else if (action < 28) tab.fireTimers((device.now += 2000));
  else if (action < 36) void tab.replica.catchUp();
  else if (action < 44) await device.settle();
  else if (action < 46 && history.decides) decide(history, tab);
  else if (action < 48 && history.stalls) await stall(device, random);
  for (let steps = random(6); steps > 0; steps--) {
    await tab.step(random(4) ? 0 : random(tab.steps.length));
  }

  for (const each of tabs.filter(isReportedSaved)) {
    const edits = editsIn(each.state);
    edits.forEach((edit) => saved.set(edit, each.task.journal.run));
    if (each.replica.status === 'synced') edits.forEach((edit) => synced.add(edit));
  }
}

async function stall(device, random) {
  if (device.stalls.size) return device.endStall('indexedDB', !random(4));
  device.stall('indexedDB');
  await device.wait(2500);
}

/** The person discards their task, or answers the restore prompt. */
function decide({ random, discarded, synced }, tab) {
  const offered = offeredDrafts(tab);
  const { draft, version } = offered[random(offered.length)] ?? {};
  if (!draft) {
    if (random(4)) return;
    editsIn(tab.state).forEach((edit) => discarded.add(edit));
    return tab.workspace.finish('note', true);
  }
  const stored = tab.workspace.catalog.stored(version);
  if (!stored) return;
  const edits = editsIn(tab.task.opener().open(stored).tracked.state);
  const restores = !!random(2);
  // A restored draft goes on as this device's own, which is synced anew.
  edits.forEach((edit) => (restores ? synced.delete(edit) : discarded.add(edit)));
  (restores ? restoreDraft : discardDraft)(tab.workspace, draft).catch(() => undefined);
}

function check(condition, text) {
  if (!condition) throw new Error(text);
}

function checkHas(edits, promised, where) {
  const lost = promised.filter((edit) => !edits.has(edit));
  check(!lost.length, `Edits are lost ${where}: ${lost.join(' ')}`);
}

async function checkOutcome({ account, devices, saved, synced, finished, discarded, endings }) {
  const isStillWanted = (edit) => !finished.has(edit) && !discarded.has(edit);

  // What was reported synced has to be there even if no device ever comes back.
  const stranger = new SimulatedDevice('d', account).open();
  await stranger.sync();
  const atFirst = await reachableEdits(stranger);
  checkHas(atFirst.listed, [...synced].filter(isStillWanted), 'on the server');

  devices.forEach((device) => (device.online = true));
  const returned = [...devices.map((device) => device.open()), stranger];
  const syncAll = async () => {
    for (const tab of returned) await tab.sync();
  };
  for (let round = 0; round < 3; round++) await syncAll();
  const last = new SimulatedDevice('e', account).open();
  await last.sync();
  // A device that opens a long journal compacts it, which the others then fetch.
  await syncAll();

  const wanted = [...saved.keys()].filter(isStillWanted);
  const running = wanted.filter((edit) => !endings.begun.has(saved.get(edit)));
  const listedAnywhere = new Set();
  const keptAnywhere = new Set();
  for (const tab of [...returned, last]) {
    const { listed, discarded: kept } = await reachableEdits(tab);
    checkHas(listed, running, `on device ${tab.browser.device}`);
    listed.forEach((edit) => listedAnywhere.add(edit));
    [...listed, ...kept].forEach((edit) => keptAnywhere.add(edit));
    const revived = tab.workspace.catalog.usable('note').find(({ run }) => endings.done.has(run));
    check(!revived, 'A finished run came back.');
    check(tab.replica.status === 'synced', `The status is ${tab.replica.status}.`);
  }
  checkHas(listedAnywhere, wanted, 'to a finish or discard that had not seen them');
  const unfinished = [...saved.keys()].filter((edit) => !finished.has(edit));
  checkHas(keptAnywhere, unfinished, 'although what is discarded is kept');

  returned.forEach(({ browser }) => (browser.requests = []));
  await syncAll();
  const calls = returned.flatMap(({ browser }) => browser.requests.map(({ name }) => name));
  check(
    calls.every((name) => name === 'list'),
    `The devices do not come to rest: ${calls}`,
  );
  const drafts = listDrafts(last.workspace);
  check(account.ids('draft').length === drafts.length, 'The server keeps what is superseded.');
  const onServer = (await reachableEdits(last)).listed;
  return {
    synced: synced.size,
    raced: drafts.filter(({ log }) => !log.isSlot).length > 1,
    finished: endings.done.size > 0,
    unsent: wanted.some((edit) => !onServer.has(edit)),
    rescued: drafts.some(({ log }) => log.isSlot),
  };
}
