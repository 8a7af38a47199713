import { newFolder, removeFolder } from '../support/server.ts';
import { Site } from './probe/site.ts';

export const CHECKOUT = '/checkout/delivery';

/**
 * One person's computer: a profile on disk, and a browser that is killed and started on it. The
 * start that checks one round also serves the next, which goes on with the restored draft.
 */
export class Computer {
  browser;
  site;
  /** The tab that gets the keys. */
  tab;

  #engine;
  #showcase;
  #display;
  #isDisposed = false;
  #profile = newFolder();

  constructor(engine, showcase) {
    this.#engine = engine;
    this.#showcase = showcase;
  }

  get isRunning() {
    return !!this.browser;
  }

  async start(path = CHECKOUT) {
    // A round that has run out of time may still get here.
    if (this.#isDisposed) throw new Error('The round is over.');
    this.#display ??= await this.#engine.startDisplay?.();
    this.site ??= await Site.start(this.#showcase);
    const tab = this.site.next('tab');
    this.browser = await this.#engine.start(this.#profile, this.site.origin + path, this.#display);
    this.tab = await tab;
    return this.tab;
  }

  /** Sends SIGKILL to all of the browser's processes before it returns its promise. */
  async kill() {
    const { browser } = this;
    this.browser = undefined;
    await browser?.kill();
  }

  async go(path) {
    const tab = this.site.next('tab');
    this.tab.tell('go', this.site.origin + path);
    this.tab = await tab;
    return this.tab;
  }

  async openTab(path) {
    const tab = this.site.next('tab');
    await this.browser.openTab(this.site.origin + path);
    this.tab = await tab;
    return this.tab;
  }

  /** Opens the checkout on an origin with empty storage, after `prepare` has seen its site. */
  async moveToNewSite(prepare) {
    const old = this.site;
    this.site = await Site.start(this.#showcase);
    try {
      await prepare?.(this.site);
      await this.go(CHECKOUT);
    } finally {
      old.stop();
    }
    return this.tab.loaded();
  }

  async dispose() {
    this.#isDisposed = true;
    await this.kill();
    await this.#display?.stop();
    this.site?.stop();
    removeFolder(this.#profile);
  }
}
