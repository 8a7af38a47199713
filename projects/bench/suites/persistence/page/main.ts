import { Contender, Start } from './contender';
import { nthEdit, Orders, ordersOf } from './rows';
import { bytesOf, readAllStorage, recordWrites } from './storage-probe';

const KEYSTROKE_MS = 50;
const EDITS_PER_WRITE = 50;
/** Longer than the pause after which Holdfast compacts a journal. */
const REST_MS = 2500;

const holdfast = () => import('./contenders/holdfast');
const CONTENDERS: Record<string, () => Promise<Start>> = {
  idle: async () => async () => ({ edit: () => undefined }),
  put: async () => (await import('./contenders/bare-put')).start,
  ngxs: async () => (await import('./contenders/ngxs')).start,
  zustand: async () => (await import('./contenders/zustand')).start,
  rxdb: async () => (await import('./contenders/rxdb')).start,
  holdfast: async () => (await holdfast()).starter(false),
  encrypted: async () => (await holdfast()).starter(true),
};

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

class Steps {
  /** Keeps a state alive while its heap is measured. */
  held?: Orders;

  private name = '';
  private text = '';
  private contender!: Contender;
  private rowCount = 0;
  private edits = 0;

  async preload(): Promise<void> {
    await holdfast();
  }

  /** @param editsBefore How many edits are made to the plain data, before the contender gets it. */
  async start(name: string, megabytes: number, editsBefore = 0): Promise<void> {
    const orders = ordersOf(megabytes);
    this.name = name;
    this.rowCount = orders.rows.length;
    while (this.edits < editsBefore) {
      const [index, note] = this.nextEdit();
      orders.rows[index].note = note;
    }
    this.contender = await (await CONTENDERS[name]())(orders);
  }

  async type(edits: number): Promise<void> {
    for (let i = 0; i < edits; i++) {
      this.contender.edit(...this.nextEdit());
      await sleep(KEYSTROKE_MS);
    }
    await sleep(KEYSTROKE_MS);
  }

  /** Edits as fast as the store takes it, and then rests. */
  async race(edits: number): Promise<void> {
    for (let i = 1; i <= edits; i++) {
      this.contender.edit(...this.nextEdit());
      if (i % EDITS_PER_WRITE === 0) await this.contender.saved?.();
    }
    await sleep(REST_MS);
  }

  /** Whether the last edit has reached storage, so that no contender wins by not writing. */
  async isStored(): Promise<boolean> {
    if (this.name === 'idle') return true;
    await this.contender.saved?.();
    const [, note] = nthEdit(this.edits - 1, this.rowCount);
    const isReadable = (await readAllStorage()).some((text) => text.includes(note));
    return this.name === 'encrypted' ? !isReadable : isReadable;
  }

  async bytesPerEdit(edits: number): Promise<number> {
    return bytesOf(await recordWrites(() => this.type(edits))) / edits;
  }

  async storedBytes(): Promise<number> {
    return bytesOf(await readAllStorage());
  }

  async restore(encrypted: boolean): Promise<number> {
    const { orders, time } = await (await holdfast()).restore(encrypted);
    this.held = orders;
    return time;
  }

  makeText(megabytes: number): void {
    // Through bytes, to get one flat string as storage would give it.
    const bytes = new TextEncoder().encode(JSON.stringify(ordersOf(megabytes)));
    this.text = new TextDecoder().decode(bytes);
  }

  /** With a size, the text is made first, which leaves the heap grown and the parse much faster. */
  parse(megabytes?: number): number {
    if (megabytes) this.makeText(megabytes);
    const { text } = this;
    this.text = '';
    const start = performance.now();
    this.held = JSON.parse(text) as Orders;
    return performance.now() - start;
  }

  private nextEdit(): [number, string] {
    return nthEdit(this.edits++, this.rowCount);
  }
}

Object.assign(globalThis, { bench: new Steps() });
