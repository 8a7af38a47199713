import { SimulatedDevice } from '../../spec-support/devices';
import { DraftAccount } from '../../spec-support/draft-service';
import { seeded } from '../../spec-support/simulation';

/** One random history of two or three devices. Returns what it saw, and throws on a broken promise. */
async function simulate(seed) {
  const random = seeded(seed);
  const check = (condition, text) => {
    if (!condition) throw new Error(`Seed ${seed}: ${text}`);
  };
  const account = new DraftAccount();
  const failureRate = [0, 3, 15][seed % 3];
  const devices = ['a', 'b', 'c'].map((name) => new SimulatedDevice(name, account));
  // Their clocks are up to an hour apart.
  devices.forEach((device) => (device.now += random(3_600_000)));
  /** By edit: the run in which it was reported saved, or synced. */
  const [saved, synced] = [new Map(), new Map()];
  const [finishBegun, finishDone] = [new Set(), new Set()];
  /** By edit: the device that first reported it saved. By run: those that began to finish it. */
  const [savedOn, finishedOn] = [[], {}];
  const arrived = [];
  const append = account.append.bind(account);
  account.append = (write) => {
    const answer = append(write);
    if (answer.outcome === 'stored')
      arrived.push(...(write.entries.join().match(/"edit":\d+/g) ?? []));
    return answer;
  };
  let edits = 0;

  const open = (device) => {
    const tab = device.open();
    tab.fault = () => (random(100) < failureRate ? ['before', 'after'][random(2)] : undefined);
    const end = tab.workspace.end.bind(tab.workspace);
    tab.workspace.end = async (scope, key, runs) => {
      runs.forEach(({ run }) => finishBegun.add(run));
      runs.forEach(({ run }) => (finishedOn[run] ??= new Set()).add(device));
      await end(scope, key, runs);
      if (tab.problems.some(({ message }) => message.includes('has ended'))) return;
      runs.forEach(({ run }) => finishDone.add(run));
    };
    return tab;
  };
  const tabs = [0, 1, seed % 2 ? 0 : 2].map((index) => open(devices[index]));

  for (let turn = 0; turn < 250; turn++) {
    const index = random(tabs.length);
    const tab = tabs[index];
    const { browser: device, state } = tab;
    const action = random(100);
    if (action < 2) {
      tab[['kill', 'close'][action]]();
      tabs[index] = open(device);
    } else if (action < 5) device.online = !device.online || !!random(2);
    else if (action < 17)
      state.typed.push({ edit: ++edits, filler: 'x'.repeat(random(10) ? 0 : 40_000) });
    else if (action < 19) state.scroll++;
    else if (action < 20 && !random(3)) tab.workspace.finish('note');
    else if (action < 28) tab.fireTimers((device.now += 2000));
    else if (action < 36) void tab.replica.catchUp();
    else if (action < 44) await device.settle();
    for (let steps = random(6); steps > 0; steps--)
      await tab.step(random(4) ? 0 : random(tab.steps.length));

    for (const { task, replica, state, browser } of tabs) {
      if (!task.journal || !['saved', 'fallback'].includes(task.status)) continue;
      state.typed.forEach(({ edit }) => (savedOn[edit] ??= browser));
      for (const known of replica.status === 'synced' ? [saved, synced] : [saved]) {
        state.typed.forEach(({ edit }) => known.set(edit, task.journal.run));
      }
    }
  }
  tabs.forEach((tab) => tab.kill());

  const expectAll = async (tab, promised, what) => {
    const versions = await tab.versions();
    const lists = versions.map(({ typed }) => typed.map(({ edit }) => edit));
    check(
      lists.every((list) => new Set(list).size === list.length),
      'an edit was applied twice.',
    );
    const lost = [...promised].filter(
      ([edit, run]) => !finishBegun.has(run) && !lists.flat().includes(edit),
    );
    check(
      !lost.length,
      `${what} edits are lost on device ${tab.browser.device}: ${lost.join(' ')}`,
    );
    return versions;
  };

  // What was reported synced has to be there even if no device ever comes back.
  const stranger = new SimulatedDevice('d', account).open();
  await stranger.sync();
  await expectAll(stranger, synced, 'synced');

  devices.forEach((device) => (device.online = true));
  const returned = [...devices.map((device) => device.open()), stranger];
  const syncAll = async () => {
    for (const tab of returned) await tab.sync();
  };
  for (let round = 0; round < 3; round++) await syncAll();
  const last = new SimulatedDevice('e', account).open();
  await last.sync();
  let versions;
  for (const tab of [...returned, last]) {
    versions = await expectAll(tab, saved, 'saved');
    check(!versions.some(({ run }) => finishDone.has(run)), 'a finished run came back.');
    check(tab.replica.status === 'synced', `the status is ${tab.replica.status}.`);
  }

  const unsent = [...saved].filter(
    ([edit, run]) =>
      finishedOn[run]?.has(savedOn[edit]) === false && !arrived.includes(`"edit":${edit}`),
  );
  for (const [edit] of unsent) {
    const stored = savedOn[edit]
      .records('draft')
      .flatMap(([, entries]) => entries)
      .join();
    check(stored.includes(`"edit":${edit},`), `edit ${edit} went with another device's finish.`);
  }

  returned.forEach(({ browser }) => (browser.requests = []));
  await syncAll();
  const calls = returned.flatMap(({ browser }) => browser.requests.map(({ name }) => name));
  check(
    calls.every((name) => name === 'list'),
    `the devices do not come to rest: ${calls}`,
  );
  check(account.ids('draft').length === versions.length, 'the server keeps what is superseded.');
  return { synced: synced.size, raced: versions.length > 1, finished: finishDone.size > 0, unsent };
}

describe('a seeded simulation of devices that go offline, lose answers and crash between any two steps', () => {
  for (let first = 0; first < 200; first += 25) {
    it(`loses no edit, revives no finished task and comes to rest (seeds from ${first})`, async () => {
      const results = [];
      for (let seed = first; seed < first + 25; seed++) results.push(await simulate(seed));
      // The histories have to reach the hard cases for the run to mean anything.
      expect(results.filter(({ raced }) => raced).length).toBeGreaterThan(10);
      expect(results.filter(({ finished }) => finished).length).toBeGreaterThan(5);
      expect(results.filter(({ unsent }) => unsent.length).length).toBeGreaterThan(0);
      expect(results.reduce((sum, { synced }) => sum + synced, 0)).toBeGreaterThan(50);
    }, 60_000);
  }
});
