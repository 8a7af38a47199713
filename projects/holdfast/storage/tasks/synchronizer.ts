import { reasonOf } from '../problem';
import { InUse, tidy } from '../records/housekeeping';
import { Catalog } from './catalog';
import { RetryTimer } from './retry-timer';

export interface SyncListener {
  /** Runs once, between the first read and the first restore. */
  beforeFirstUse(): Promise<void>;
  /** The catalog is up to date for this task, or for all. */
  refreshed(key: string | undefined): Promise<void>;
  inUse(key: string): InUse;
  tidied(): void;
}

/** Reads the stores, one pass at a time. Writing never waits for it. */
export class Synchronizer {
  private queue: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string | undefined, Promise<void>>();
  private readonly timer: RetryTimer;
  private failing = false;
  private stopped = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly listener: SyncListener,
  ) {
    this.timer = new RetryTimer(catalog.environment);
  }

  /** Resolves once the tasks have caught up. Housekeeping follows. Never rejects. */
  sync(wanted?: string): Promise<void> {
    const key = this.catalog.loaded ? wanted : undefined;
    let read = this.waiting.get(key);
    if (!read) {
      read = this.queue.then(() => this.read(key));
      this.waiting.set(key, read);
      this.queue = read.then(() => this.tidy(key));
    }
    return read;
  }

  /** Resolves once the passes asked for so far are done, housekeeping included. */
  async settled(): Promise<void> {
    await this.queue;
  }

  stop(): void {
    this.stopped = true;
    this.timer.cancel();
  }

  private async read(key: string | undefined): Promise<void> {
    const { catalog, listener } = this;
    this.waiting.delete(key);
    await catalog.shelf.refresh(key);
    if (!catalog.loaded) await listener.beforeFirstUse();
    catalog.loaded = true;
    this.retryFailedReads();
    this.keysFor(key).forEach((each) => catalog.reportFaults(each));
    await listener.refreshed(key);
  }

  private async tidy(key: string | undefined): Promise<void> {
    for (const each of this.keysFor(key)) {
      await tidy(this.catalog.shelf, each, this.listener.inUse(each));
    }
    this.listener.tidied();
  }

  private keysFor(key: string | undefined): string[] {
    return key === undefined ? this.catalog.shelf.keys() : [key];
  }

  private retryFailedReads(): void {
    const { shelf, environment } = this.catalog;
    const failure = [...shelf.readErrors].at(0);
    if (failure && !this.failing) {
      const [store, cause] = failure;
      const message = `[holdfast] The store "${store}" cannot be read. Its drafts are left untouched, and reading is tried again. ${reasonOf(cause)}`;
      environment.report({ code: 'read-failed', message, cause });
    }
    this.failing = !!failure;
    if (!failure) this.timer.succeeded();
    else if (!this.stopped) this.timer.retry(() => void this.sync());
  }
}
