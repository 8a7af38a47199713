import { Replica, ServerError } from 'ngx-holdfast/storage';
import { DraftAccount } from './draft-service';
import { SimulatedBrowser } from './simulation';

export const NOTE = { version: 1, view: ['scroll'], create: () => ({ typed: [], scroll: 0 }) };

/** A simulated browser whose tabs sync with a `DraftAccount`. A request and its answer are a step each. */
export class SimulatedDevice extends SimulatedBrowser {
  online = true;
  requests = [];

  constructor(name, account) {
    super();
    Object.assign(this, { device: name, account });
  }

  open({ spec = NOTE, ...options } = {}) {
    const tab = super.open(options);
    const call = (name, body) =>
      new Promise((resolve, reject) =>
        tab.steps.push(() => {
          this.requests.push({ name, body, at: this.now });
          const fault = this.online ? tab.fault('server', name) : 'before';
          const answer = fault === 'before' ? undefined : this.account[name](body);
          tab.steps.push(() =>
            fault ? reject(new ServerError('offline', name)) : resolve(answer),
          );
        }),
      );
    const server = {
      list: (prefix, runs) => call('list', { prefix, runs }),
      read: async (id, from) => (await call('read', { id, from })).entries,
      append: async (write) => (await call('append', write)).outcome,
      remove: async (id, length) => (await call('remove', { id, length })).outcome === 'removed',
      end: async (run, records) => (await call('end', { run, records })).outcome === 'ended',
      close: () => undefined,
    };
    tab.replica = new Replica(tab.workspace, server, {
      pollInterval: 30_000,
      includes: () => true,
      isHidden: () => false,
      statusChanged: () => undefined,
    });
    tab.task = tab.workspace.open('note', spec);
    tab.state = tab.task.tracked.state;
    tab.sync = async () => {
      await this.settle();
      await this.run(tab.replica.catchUp());
    };
    /** The run and the list `typed` of each version that the tab could open. */
    tab.versions = async () => {
      const { catalog } = tab.workspace;
      const found = [];
      for (const version of catalog.usable('note').filter(({ touched }) => touched)) {
        if (version.origin.released) await this.run(catalog.shelf.reread(version.origin));
        const { state } = tab.task.opener().open(catalog.stored(version)).tracked;
        found.push({ run: version.run, typed: [...state.typed] });
      }
      return found;
    };
    void tab.replica.catchUp();
    return tab;
  }
}

/** The text of each version that a tab's device holds. */
export const typed = async (tab) =>
  (await tab.versions()).map(({ typed }) => typed.join('')).sort();

export async function type(tab, text) {
  tab.state.typed.push(text);
  await tab.browser.settle();
}

export async function sync(...tabs) {
  for (const tab of tabs) await tab.sync();
}

/** A tab on each of two devices of one account. Both hold the "1" that was typed on the first. */
export async function twoDevices() {
  const account = new DraftAccount();
  const [a, b] = ['a', 'b'].map((name) => new SimulatedDevice(name, account).open());
  await sync(a, b);
  await type(a, '1');
  await sync(a, b);
  return { account, a, b };
}
