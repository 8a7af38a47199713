import { setTimeout } from 'node:timers/promises';
import { until } from '../support/deadline.ts';

/** Types random letters at 10 to 90 ms a key. A key counts as typed when the page confirms it. */
export class Typist {
  /** The text that the field had before the first key. */
  before = '';
  /** Each key that was sent, with the time of its confirmation. */
  keys = [];
  /** Each status that the header has shown since, with its time. */
  statuses = [];

  #browser;
  #between;
  #isTyping = false;
  #typing;
  #confirmed = 0;

  static async at({ browser, tab }, between) {
    const typist = new Typist();
    typist.#browser = browser;
    typist.#between = between;
    tab.on('key', () => typist.#confirm());
    tab.on('status', (status) => typist.statuses.push({ status, at: performance.now() }));
    typist.before = await tab.ask('watch');
    return typist;
  }

  get text() {
    return this.before + this.keys.map(({ letter }) => letter).join('');
  }

  /** The time at which the header last came to show one of `statuses`. */
  lastShown(...statuses) {
    return this.statuses.findLast(({ status }) => statuses.includes(status))?.at;
  }

  /** Resolves once the first key has arrived, and types on. */
  async start() {
    this.#isTyping = true;
    // A key that is under way at the kill fails. Any other failure shows as keys that never arrive.
    this.#typing = this.#type().catch(() => undefined);
    await this.#nextKey();
  }

  /** Lets the typing go on for a random time, and makes sure that the keys still arrive. */
  async goOn(shortest, longest) {
    await this.#nextKey();
    await setTimeout(this.#between(shortest, longest));
  }

  stop() {
    this.#isTyping = false;
  }

  /** Stops, and waits until the page has had every key. */
  async finish() {
    this.stop();
    await this.#typing;
    await until(10_000, 'the last key to arrive', () => this.#confirmed === this.keys.length);
  }

  async #type() {
    while (this.#isTyping) {
      const letter = String.fromCharCode(this.#between(97, 123));
      const pause = setTimeout(this.#between(10, 90));
      this.keys.push({ letter, at: Infinity });
      await Promise.all([this.#browser.press(letter), pause]);
    }
  }

  #nextKey() {
    const count = this.#confirmed;
    return until(10_000, 'a key to arrive', () => this.#confirmed > count);
  }

  #confirm() {
    const key = this.keys[this.#confirmed++];
    if (key) key.at = performance.now();
  }
}
