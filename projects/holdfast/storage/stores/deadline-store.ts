import { DraftStore } from './draft-store';

type Method = 'list' | 'read' | 'append' | 'remove';
type SetTimer = (work: () => void, ms: number) => () => void;

/**
 * Waiting is counted in ticks of a timer and not by the clock. A page that was frozen, or busy
 * with a long task, then still gets the answers that were waiting for it.
 */
const TICK_MS = 500;
const TICKS: Record<Method, number> = { list: 8, read: 8, append: 4, remove: 4 };
const CHARACTERS_PER_TICK = 1_000_000;
/** A store that is slow but does answer gets up to this many times as long. */
const MAX_PATIENCE = 16;
/** No record has this id, since ids are percent-encoded. */
const NO_RECORD = '#probe';

export class StalledError extends Error {
  override readonly name = 'StalledError';

  constructor() {
    super('The store does not answer. A frozen or paused tab may be holding it.');
  }
}

interface Call {
  readonly method: Method;
  readonly ticks: number;
  readonly startedAt: number;
  reject(error: StalledError): void;
}

/**
 * Gives each call to a store a deadline. Once a call has missed it, others fail at once, so that
 * typing does not wait again. That lasts until the store shows that it answers.
 */
export class DeadlineStore implements DraftStore {
  /** The calls that are waiting for their answer, oldest first. */
  private readonly calls = new Set<Call>();
  private readonly patience: Record<Method, number> = { list: 1, read: 1, append: 1, remove: 1 };
  private tick = 0;
  /** The tick at which the oldest call was last answered. Those behind it wait their turn. */
  private progressAt = 0;
  private stalledOn?: Method;
  private isProbing = false;
  private cancelTimer?: () => void;

  constructor(
    private readonly store: DraftStore,
    private readonly setTimer: SetTimer,
  ) {}

  get racy(): boolean | undefined {
    return this.store.racy;
  }

  list(prefix: string): Promise<string[]> {
    return this.call('list', () => this.store.list(prefix));
  }

  read(id: string, from: number): Promise<string[] | undefined> {
    return this.call('read', () => this.store.read(id, from));
  }

  append(id: string, index: number, entry: string): Promise<boolean> {
    return this.call('append', () => this.store.append(id, index, entry), entry.length);
  }

  remove(id: string): Promise<void> {
    return this.call('remove', () => this.store.remove(id));
  }

  close(): void {
    this.store.close?.();
  }

  private call<T>(method: Method, work: () => Promise<T>, size = 0): Promise<T> {
    if (!this.stalledOn) return this.watch(method, work, size);
    this.probe(this.stalledOn);
    return Promise.reject(new StalledError());
  }

  private watch<T>(method: Method, work: () => Promise<T>, size: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const answer = Promise.resolve(work());
      const ticks = TICKS[method] + Math.floor(size / CHARACTERS_PER_TICK);
      const call: Call = { method, ticks, startedAt: this.tick, reject };
      this.calls.add(call);
      this.keepTicking();
      const answered = () => this.answered(call);
      answer.then(answered, answered);
      answer.then(resolve, reject);
    });
  }

  private answered(call: Call): void {
    const { method } = call;
    const isLate = !this.calls.has(call);
    const wasQuick = this.tick - call.startedAt < call.ticks;
    if (isLate) this.patience[method] = Math.min(2 * this.patience[method], MAX_PATIENCE);
    else if (wasQuick) this.patience[method] = 1;
    if (isLate || this.stalledOn === method) this.stalledOn = undefined;

    const [oldest] = this.calls;
    if (call === oldest) this.progressAt = this.tick;
    this.calls.delete(call);
    if (this.calls.size) return;
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }

  private keepTicking(): void {
    if (!this.calls.size) return;
    this.cancelTimer ??= this.setTimer(() => {
      this.cancelTimer = undefined;
      this.tick++;
      this.giveUpOverdueCalls();
      this.keepTicking();
    }, TICK_MS);
  }

  private giveUpOverdueCalls(): void {
    for (const call of this.calls) {
      const waited = this.tick - Math.max(call.startedAt, this.progressAt);
      if (waited < call.ticks * this.patience[call.method]) continue;
      this.calls.delete(call);
      this.stalledOn = call.method;
      call.reject(new StalledError());
    }
  }

  /** The call that stalled may never be answered, so one that changes nothing asks in its place. */
  private probe(method: Method): void {
    if (this.isProbing) return;
    this.isProbing = true;
    const { store } = this;
    const probes: Record<Method, () => Promise<unknown>> = {
      list: () => store.list(NO_RECORD),
      read: () => store.read(NO_RECORD, 0),
      append: () => store.append(NO_RECORD, 1, ''),
      remove: () => store.remove(NO_RECORD),
    };
    const done = () => (this.isProbing = false);
    this.watch(method, probes[method], 0).then(done, done);
  }
}
