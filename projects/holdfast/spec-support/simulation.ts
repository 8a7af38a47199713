import { BACKUP, MemoryStore, mirrorIn, Workspace } from 'ngx-holdfast/storage';
import { plainRuntime } from 'ngx-holdfast/tracking';

export function seeded(seed) {
  let state = seed * 2654435761 + 1;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

async function drainMicrotasks() {
  // On Node, where the long runs are made, this is the quicker way.
  if (globalThis.setImmediate) return new Promise(globalThis.setImmediate);
  const { port1, port2 } = (drainMicrotasks.channel ??= new MessageChannel());
  await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
}

/** A browser in which the test decides when each store call runs, fails or is cut short. */
export class SimulatedBrowser {
  disk = { indexedDB: new MemoryStore(), local: new MemoryStore() };
  tabs = [];
  now = 1_000_000;
  /** How far the browser's clock is from {@link now}, which its timers go by. */
  clockError = 0;
  /** By the name of a store that does not answer: the calls that it is holding. */
  stalls = new Map();
  /** While it is set, nothing can be added to IndexedDB or Cache Storage. */
  isFull = false;
  ids = 0;
  /** Set for a device that syncs with a server. It keeps its ids apart from other devices'. */
  device = '';

  /** Gives the tabs that open from now on Cache Storage to fall back to. */
  addBackupStore() {
    this.disk[BACKUP] = new MemoryStore();
  }

  stall(store) {
    if (!this.stalls.has(store)) this.stalls.set(store, []);
  }

  /** The calls that were held have their effect late, or with `drop` are never heard of again. */
  endStall(store, drop = false) {
    const held = this.stalls.get(store) ?? [];
    this.stalls.delete(store);
    if (!drop) held.forEach((resume) => resume());
  }

  clearSiteData() {
    for (const store of Object.values(this.disk)) store.records.clear();
  }

  /** Lets time pass in steps, for timers that follow one another. */
  async wait(ms) {
    for (let waited = 0; waited < ms; waited += 500) await this.pass(500);
  }

  open(options = {}) {
    const tab = new SimulatedTab(this, options);
    this.tabs.push(tab);
    return tab;
  }

  /** Lets every tab do all that it is waiting for, with no faults. Timers stay as they are. */
  async settle() {
    for (let round = 0; round < 100_000; round++) {
      await drainMicrotasks();
      const busy = this.tabs.filter((tab) => tab.alive && !tab.frozen && tab.steps.length);
      if (!busy.length) return;
      for (const tab of busy) for (const step of tab.steps.splice(0)) step();
    }
    throw new Error('The tabs never came to rest.');
  }

  async pass(ms) {
    this.now += ms;
    this.tabs.forEach((tab) => tab.fireTimers(this.now));
    await this.settle();
  }

  async run(promise) {
    promise.catch(() => undefined);
    await this.settle();
    return promise;
  }

  records(type) {
    return Object.values(this.disk).flatMap((store) =>
      [...store.records].filter(([id]) => id.includes(`/${type}.`)),
    );
  }
}

class SimulatedTab {
  alive = true;
  frozen = false;
  /** Calls to IndexedDB, their answers, and messages from other tabs, each waiting its turn. */
  steps = [];
  timers = new Set();
  problems = [];
  /** Returns `'before'` or `'after'` to make a call fail before or after it has had its effect. */
  fault = () => undefined;

  constructor(browser, { maxSize = 1e8, mode = 'auto', keepDiscarded, ...options }) {
    this.browser = browser;
    const indexedDB = this.connect('indexedDB');
    const environment = {
      ...plainRuntime,
      stores: {
        indexedDB,
        local: this.connect('local'),
        ...(browser.disk[BACKUP] && { [BACKUP]: this.connect(BACKUP) }),
        ...(browser.device && mirrorIn(indexedDB)),
      },
      maxSize,
      keepDiscarded,
      now: () => ++browser.now + browser.clockError,
      randomId: () => `id${browser.ids++}${browser.device}`,
      setTimer: (work, ms) => {
        const timer = { work, at: browser.now + ms };
        this.timers.add(timer);
        return () => this.timers.delete(timer);
      },
      report: (problem) => this.problems.push(problem),
      route: () => '/',
    };
    this.workspace = new Workspace(environment, {
      appId: 'app',
      policy: { mode },
      announce: (_scope, key) => {
        for (const tab of browser.tabs.filter(
          (other) => this.alive && other !== this && !other.frozen,
        )) {
          tab.steps.push(() => tab.workspace.sync(key));
        }
      },
      fail: (error) => globalThis.fail(error),
      ...options,
    });
    this.workspace.sync();
  }

  get codes() {
    return this.problems.map(({ code }) => code);
  }

  fireTimers(now) {
    for (const timer of this.alive && !this.frozen ? [...this.timers] : []) {
      if (timer.at <= now && this.timers.delete(timer)) timer.work();
    }
  }

  /** Runs one of the waiting steps. */
  async step(index = 0) {
    if (this.alive && !this.frozen) this.steps.splice(index, 1)[0]?.();
    await drainMicrotasks();
  }

  kill() {
    this.alive = false;
  }

  close() {
    this.workspace.checkpoint();
    this.kill();
  }

  connect(name) {
    const call =
      (method) =>
      (...args) =>
        new Promise((resolve, reject) => {
          const perform = () => {
            if (!this.alive) return;
            const stall = this.browser.stalls.get(name);
            if (stall) return void stall.push(() => this.steps.push(perform));
            const isRefused = this.browser.isFull && method === 'append' && name !== 'local';
            if (isRefused) return reject(new DOMException('It is full.', 'QuotaExceededError'));
            const fault = this.fault(name, method);
            const result =
              fault === 'before' ? undefined : this.browser.disk[name][method](...args);
            const answer = () =>
              fault ? reject(new Error(`${name}.${method} failed`)) : resolve(result);
            if (name === 'local') answer();
            else this.steps.push(answer);
          };
          if (name === 'local') perform();
          else this.steps.push(perform);
        });
    const methods = ['list', 'read', 'append', 'remove'].map((method) => [method, call(method)]);
    return { ...Object.fromEntries(methods), racy: name === 'local' };
  }
}
