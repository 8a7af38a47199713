import { becomesTrue, until, within } from '../../support/deadline.ts';

const ANSWER_MS = 20_000;
const LOAD_MS = 30_000;

/** A page, as the script in it lets the test see and steer it. */
export class Tab {
  #socket;
  #site;

  constructor(socket, site) {
    this.#socket = socket;
    this.#site = site;
    this.origin = site.origin;
  }

  on(event, listener) {
    this.#socket.on(event, listener);
  }

  next(event) {
    const coming = new Promise((resolve) => this.#socket.once(event, resolve));
    return within(ANSWER_MS, `the page's event "${event}"`, coming);
  }

  /** Sends a command after which the page can give no answer. */
  tell(command, argument) {
    this.#socket.emit('command', command, argument, () => undefined);
  }

  async ask(command, argument) {
    const asked = this.#socket.emitWithAck('command', command, argument);
    const { value, error } = await within(ANSWER_MS, `the page's answer to "${command}"`, asked);
    if (error) throw new Error(`The page's "${command}" failed. ${error}`);
    return value;
  }

  look() {
    return this.ask('look');
  }

  /** Says whether the page comes to show what `fits` wants. */
  comesToShow(limit, fits) {
    return becomesTrue(limit, async () => fits(await this.look()));
  }

  /** Waits until the application has read its stores. */
  async loaded({ hasField = true } = {}) {
    await until(LOAD_MS, 'the application to load', async () => {
      const { text, status } = await this.look();
      const hasRead = status !== undefined && status !== 'loading';
      return hasRead && (text !== undefined || !hasField);
    });
    return this;
  }

  /** Sends a command that ends in a synchronous request, and waits until the page is in it. */
  async block(command) {
    const blocked = this.#site.next('block');
    this.tell(command);
    await blocked;
  }

  /** Asks a question, and gives a function that says whether the page has been silent since. */
  watchSilence() {
    let isSilent = true;
    this.#socket.emit('command', 'look', undefined, () => {
      isSilent = false;
    });
    return () => isSilent;
  }
}
