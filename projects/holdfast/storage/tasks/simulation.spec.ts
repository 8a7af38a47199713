import { seeded, SimulatedBrowser } from '../../spec-support/simulation';

const SPEC = { version: 1, view: ['scroll'], create: () => ({ typed: [], scroll: 0 }) };

/** One random history of up to three tabs. Returns what it saw, and throws on a broken promise. */
async function simulate(seed) {
  const random = seeded(seed);
  const browser = new SimulatedBrowser();
  const failureRate = [0, 5, 25][seed % 3];
  /** By edit: the run in which it was reported saved. */
  const saved = new Map();
  const finishBegun = new Set();
  const finishDone = new Set();
  let edits = 0;

  const open = () => {
    const tab = browser.open();
    tab.fault = () => (random(100) < failureRate ? ['before', 'after'][random(2)] : undefined);
    const end = tab.workspace.end.bind(tab.workspace);
    tab.workspace.end = async (scope, key, runs) => {
      runs.forEach(({ run }) => finishBegun.add(run));
      const reports = tab.problems.length;
      await end(scope, key, runs);
      const failed = tab.problems
        .slice(reports)
        .some(({ message }) => message.includes('has ended'));
      if (!failed) runs.forEach(({ run }) => finishDone.add(run));
    };
    tab.task = tab.workspace.open('note', SPEC);
    return tab;
  };
  const tabs = [open(), open(), open()];

  for (let turn = 0; turn < 260; turn++) {
    const index = random(1 + (seed % 4 ? 2 : 0));
    const tab = tabs[index];
    const state = tab.task.tracked.state;
    const action = random(100);
    if (action < 2) {
      // A page that closes leaves a tail, so all that it holds has to come back.
      if (action && !failureRate && tab.task.journal) {
        state.typed.forEach(({ edit }) => saved.set(edit, tab.task.journal.run));
      }
      tab[['kill', 'close'][action]]();
      tabs[index] = open();
    } else if (action < 4) {
      tab.frozen = !tab.frozen;
      tab.workspace[tab.frozen ? 'checkpoint' : 'sync']();
    } else if (tab.frozen) continue;
    else if (action < 14)
      state.typed.push({ edit: ++edits, filler: 'x'.repeat(random(10) ? 0 : 40_000) });
    else if (action < 16) state.scroll++;
    else if (action < 17 && !random(3)) tab.workspace.finish('note');
    else if (action < 21) tab.fireTimers((browser.now += 2000));
    else if (action < 23) await browser.settle();
    await tab.step(random(4) ? 0 : random(tab.steps.length));

    for (const { task } of tabs) {
      if (!task.journal || !['saved', 'fallback'].includes(task.status)) continue;
      task.tracked.state.typed.forEach(({ edit }) => saved.set(edit, task.journal.run));
    }
  }

  tabs.forEach((tab) => tab.kill());
  const found = new Set();
  let versions = 0;
  // Twice: what the first start tidies away must not be missed by the second.
  for (let start = 0; start < 2; start++) {
    const { workspace } = browser.open();
    await browser.settle();
    found.clear();
    const task = workspace.open('note', SPEC);
    for (const version of workspace.catalog.usable('note').filter(({ touched }) => touched)) {
      if (finishDone.has(version.run))
        throw new Error(`Seed ${seed}: run ${version.run} came back.`);
      if (version.origin.released)
        await browser.run(workspace.catalog.shelf.reread(version.origin));
      const typed = task
        .opener()
        .open(workspace.catalog.stored(version))
        .tracked.state.typed.map(({ edit }) => edit);
      if (new Set(typed).size < typed.length)
        throw new Error(`Seed ${seed}: an edit was applied twice.`);
      typed.forEach((edit) => found.add(edit));
      versions += start;
    }
    await browser.settle();
    browser.tabs.at(-1).kill();
    const lost = [...saved].filter(([edit, run]) => !finishBegun.has(run) && !found.has(edit));
    if (lost.length) throw new Error(`Seed ${seed}: saved edits are lost: ${lost.join(' ')}`);
  }
  return { kept: found.size, raced: versions > 1, finished: finishDone.size > 0 };
}

describe('a seeded simulation of tabs, with failing stores and crashes between any two steps', () => {
  for (const first of [0, 100, 200, 300]) {
    it(`never loses a saved edit and never revives a finished task (seeds from ${first})`, async () => {
      const results = [];
      for (let seed = first; seed < first + 100; seed++) results.push(await simulate(seed));
      // The histories have to reach the hard cases for the run to mean anything.
      expect(results.filter(({ raced }) => raced).length).toBeGreaterThan(20);
      expect(results.filter(({ finished }) => finished).length).toBeGreaterThan(20);
      expect(results.reduce((sum, { kept }) => sum + kept, 0)).toBeGreaterThan(500);
    });
  }
});
