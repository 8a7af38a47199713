import { Typist } from './typist.ts';
import { GRACE_MS, judge } from './verdict.ts';

/** A field is filled a moment after the application has read its stores. */
const RENDER_MS = 1000;

/** The steps that conditions are made of, and the result that they add up to. */
export class Round {
  typist;
  result = { kills: 0, typed: 0, lost: 0, oldestLost: 0, failures: [] };

  #killedAt;

  constructor(computer, between) {
    this.computer = computer;
    this.between = between;
  }

  /** Notes a broken promise, and lets the round go on to measure what is lost. */
  expect(isKept, failure) {
    if (!isKept) this.result.failures.push(failure);
  }

  async startTyping() {
    this.typist = await Typist.at(this.computer, this.between);
    await this.typist.start();
    return this.typist;
  }

  async kill() {
    this.typist.stop();
    this.#killedAt ??= performance.now();
    this.result.kills++;
    await this.computer.kill();
  }

  async restart() {
    const tab = await this.computer.start();
    return tab.loaded();
  }

  /** By default, every key that was typed 100 ms or more before the first kill must be back. */
  async checkText(safeUntil = this.#killedAt - GRACE_MS) {
    const { tab } = this.computer;
    const typing = { typist: this.typist, killedAt: this.#killedAt, safeUntil };
    const isWhole = ({ text = '' }) => !judge(text, typing).failure;
    await tab.comesToShow(RENDER_MS, isWhole);
    const { text = '', dialog } = await tab.look();
    const { failure, ...counts } = judge(text, typing);
    Object.assign(this.result, counts);
    this.expect(!failure, dialog ? `${failure} A dialog says: ${dialog}` : failure);
  }

  /** The usual end of a round: some more typing, a kill in the midst of it, and the check. */
  async killWhileTyping() {
    await this.typist.goOn(300, 1200);
    await this.kill();
    await this.restart();
    await this.checkText();
  }
}
