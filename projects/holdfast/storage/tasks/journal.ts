import { taskProblem, reasonOf } from '../problem';
import { covers } from '../records/clock';
import { Contents } from '../records/copy-version';
import { Header, Stamp } from '../records/entry';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';
import { isLasting, onFirstStore, storesFor } from '../records/store-choice';
import { Version } from '../records/version';
import { Attachments } from './attachments';
import { Backlog } from './backlog';
import { RetryTimer } from './retry-timer';
import { Tail } from './tail';

/** A journal is compacted once it costs more to restore than this and than its snapshot. */
const MIN_JOURNAL_COST = 64_000;
/** Someone who never pauses gets a compaction at this many times the limit. */
const OVERDUE = 4;
const IDLE_MS = 1000;

export type Settings = Pick<Header, 'version' | 'store' | 'expiresAfter' | 'title' | 'tab'>;

/** The state that a journal stores. */
export interface Source {
  settings(): Settings;
  isDirty(): boolean;
  snapshot(): string;
  files(): ReadonlyMap<string, Blob>;
}

export interface JournalListener {
  statusChanged(): void;
  /** `recordsChanged`: a record was created or a write refused, so the stores should be read. */
  wrote(recordsChanged: boolean): void;
}

/**
 * Writes one run of a task. It appends edits to its record. When it cannot, because another tab was
 * first or the store failed, it writes a snapshot to a new record, so it never overwrites anything.
 */
export class Journal {
  readonly backlog: Backlog;
  readonly attachments: Attachments;
  /** The record that the state came from, or was last written to. */
  log?: Log;
  /** How many of its entries the state holds. */
  cursor = 0;
  /** Whether another tab has written first, since this was last cleared. */
  raced = false;

  private appendable = false;
  private snapshotWanted = false;
  private generation = 0;
  private writing?: Promise<void>;
  private scheduled = false;
  private failed = false;
  private stopped = false;
  private snapshotFailed = false;
  private readonly timer: RetryTimer;
  private readonly tail: Tail;

  constructor(
    private readonly shelf: Shelf,
    readonly key: string,
    readonly run: string,
    private source: Source,
    private readonly listener: JournalListener,
  ) {
    const { environment } = shelf;
    this.backlog = new Backlog(environment.randomId(), environment.now());
    this.backlog.route = environment.route();
    this.timer = new RetryTimer(environment);
    this.tail = new Tail(shelf, key, run);
    this.attachments = new Attachments(shelf, key, run, () => {
      listener.statusChanged();
      listener.wrote(false);
    });
  }

  get status(): 'saving' | 'saved' | 'not-saved' {
    if (this.attachments.failed) return 'not-saved';
    if (!this.backlog.isEmpty) return this.failed ? 'not-saved' : 'saving';
    if (this.backlog.tick && !this.log) return this.writing ? 'saving' : 'not-saved';
    return this.attachments.busy ? 'saving' : 'saved';
  }

  get isBusy(): boolean {
    return !!this.writing || !this.backlog.isEmpty;
  }

  /** The store that stands in for the task's own, if one does. */
  get fallback(): string | undefined {
    const { log } = this;
    const away = log?.name.type === 'draft' && log.store !== this.source.settings().store;
    return away ? log.store : undefined;
  }

  /** Whether a snapshot is due, although nothing is unsaved. */
  get isUntidy(): boolean {
    const { log } = this;
    if (!log) return false;
    const inPlace = log.name.type === 'draft' && !log.error && !log.outdated && !this.fallback;
    return !inPlace || !this.backlog.isContinuous || log.journalCost > costLimit(log);
  }

  /** Whether a version is this state, or an earlier or later form of it. */
  isInLineWith({ run, clock }: Version): boolean {
    const own = this.backlog.clock;
    return run === this.run && (covers(own, clock) || covers(clock, own));
  }

  /** Goes on from a stored version. `exact` says that the state is what the record holds. */
  attach({ log, header }: Version, exact: boolean): void {
    this.log = log;
    this.cursor = log.length;
    this.generation = header.generation;
    this.backlog.follow(log);
    if (!exact) this.backlog.interrupt();
    const open = log.name.type === 'draft' && !log.error && !log.sealed;
    this.appendable = open && (log.own || !this.shelf.store(log.store).racy);
  }

  /** Adds a change. One without a line is stored by a snapshot. */
  record(line: string | undefined, viewOnly?: boolean): void {
    this.backlog.add(line, this.shelf.environment.now(), viewOnly);
    this.schedule();
  }

  requestSnapshot(): void {
    this.snapshotWanted = true;
    this.schedule();
  }

  /** Stores a change to the state that is no edit of the person's, such as an added default. */
  rewrite(): void {
    this.backlog.interrupt();
    this.requestSnapshot();
  }

  /** Notes that the record is gone. The next write is a snapshot. */
  detach(): void {
    this.log = undefined;
    this.backlog.interrupt();
    this.timer.cancel();
  }

  /** Writes now, whatever failed before. Never rejects: see {@link status}. */
  async flush(): Promise<void> {
    await this.write();
    await this.attachments.store(this.source.files(), this.source.settings().store, true);
  }

  /** Puts what is not acknowledged into `localStorage`, synchronously, in case the page dies. */
  writeTail(): void {
    const { backlog, log } = this;
    const { store } = this.source.settings();
    if (backlog.isEmpty || this.stopped || store === 'local' || !isLasting(store)) return;
    try {
      const edits = log && backlog.isContinuous;
      const lines = edits ? [...backlog.lines] : [this.source.snapshot()];
      const stamp = { ...this.header(), base: edits ? backlog.savedClock : undefined };
      this.tail.write({ stamp, lines });
    } catch {
      // The ordinary write meets the same fault, and reports it.
    }
  }

  contents(): Contents {
    const lines = [this.source.snapshot()];
    return { key: this.key, header: this.header(), lines, files: new Map(this.source.files()) };
  }

  /** Finishes writing what is pending, while the state goes on without this journal. */
  close(): Promise<void> {
    if (this.backlog.isEmpty && !this.attachments.busy) {
      this.stop();
      return Promise.resolve();
    }
    this.writeTail();
    const { header, lines, files } = this.contents();
    const settings = this.source.settings();
    this.source = {
      settings: () => settings,
      isDirty: () => !!header.dirty,
      snapshot: () => lines[0],
      files: () => files,
    };
    return this.flush().then(() => (this.status === 'saved' ? this.stop() : undefined));
  }

  stop(): void {
    this.stopped = this.attachments.stopped = true;
    this.timer.cancel();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    this.shelf.environment.defer(() => {
      this.scheduled = false;
      if (this.stopped) return;
      if (!this.backlog.isEmpty) this.backlog.route = this.shelf.environment.route();
      // After a failure the timer retries, since a snapshot for each keystroke would be too dear.
      if (!this.failed) void this.write();
      this.listener.statusChanged();
    });
  }

  private write(): Promise<void> {
    if (this.writing) return this.writing;
    if (!this.hasWork()) return Promise.resolve();
    return (this.writing = this.drain());
  }

  private hasWork(): boolean {
    return !this.stopped && (this.snapshotWanted || !this.backlog.isEmpty);
  }

  private async drain(): Promise<void> {
    let recordsChanged = false;
    let ok = true;
    while (ok && this.hasWork()) {
      const { log } = this;
      try {
        await this.step();
        this.failed = false;
      } catch (cause) {
        ok = false;
        this.fail(cause);
      }
      recordsChanged ||= this.log !== log;
      if (ok && this.hasWork()) this.listener.wrote(false);
    }
    this.writing = undefined;
    this.plan();
    this.listener.statusChanged();
    this.listener.wrote(recordsChanged);
  }

  private async step(): Promise<void> {
    if (!this.backlog.isEmpty) await this.saveEdits();
    if (!this.snapshotWanted || this.stopped) return;
    const { store } = this.source.settings();
    try {
      await this.writeSnapshot(this.log ? [store] : storesFor(store));
    } catch (error) {
      // A snapshot that only tidies up, or of a task with no edits, loses nothing by failing.
      if (!this.log && this.backlog.tick) throw error;
      this.snapshotFailed = true;
    }
  }

  private async saveEdits(): Promise<void> {
    const { log, backlog } = this;
    const { store } = this.source.settings();
    const errors: unknown[] = [];
    let stores = storesFor(store);
    if (log && this.appendable && backlog.isContinuous && !this.isOverLimit(log)) {
      try {
        if (await this.append(log)) return;
        this.appendable = false;
        this.raced = true;
      } catch (error) {
        errors.push(error);
        stores = stores.filter((name) => name !== log.store);
      }
    }
    await this.writeSnapshot(stores, errors);
  }

  private async append(log: Log): Promise<boolean> {
    const { tick, at, route, lines } = this.backlog;
    const held = this.source.files();
    const files = held.size ? [...held.keys()].filter((id) => !log.files.has(id)) : [];
    const stamp: Stamp = {
      at,
      tick,
      dirty: this.source.isDirty(),
      route: route === log.route ? undefined : route,
      files: files.length ? files : undefined,
    };
    const acknowledge = this.backlog.take();
    const appended = this.shelf.append(log, this.cursor, { stamp, lines: [...lines] });
    if (files.length) void this.attachments.store(held, this.source.settings().store);
    if (!(await appended)) return false;
    this.cursor++;
    this.acknowledged(acknowledge);
    this.snapshotWanted ||= !this.snapshotFailed && log.journalCost > OVERDUE * costLimit(log);
    return true;
  }

  private async writeSnapshot(stores: string[], errors: unknown[] = []): Promise<void> {
    const { key, run, fallback } = this;
    this.snapshotWanted = false;
    const { header, lines, files } = this.contents();
    const acknowledge = this.backlog.take();
    const create = (store: string) =>
      this.shelf.create(store, 'draft', key, run, { stamp: header, lines });
    const created = onFirstStore(stores, create, errors);
    void this.attachments.store(files, header.store);
    this.log = await created;
    this.log.release();
    this.cursor = 1;
    this.appendable = true;
    this.snapshotFailed = false;
    this.generation = header.generation;
    this.acknowledged(acknowledge);
    if (this.fallback && !fallback) {
      const text = `is kept in the store "${this.fallback}" until "${header.store}" works again.`;
      this.report('fallback-store', text, errors[0]);
    }
  }

  private acknowledged(acknowledge: () => void): void {
    acknowledge();
    if (this.backlog.isEmpty) this.tail.remove();
  }

  /** A snapshot of a larger state could not be restored, so its edits are refused as well. */
  private isOverLimit(log: Log): boolean {
    const added = this.backlog.lines.reduce((size, line) => size + line.length, 0);
    return log.size + added > this.shelf.environment.maxSize;
  }

  private header(): Header {
    const { clock, tick, at, route } = this.backlog;
    const files = [...this.source.files().keys()];
    const dirty = this.source.isDirty();
    const generation = this.generation + 1;
    return { ...this.source.settings(), clock, tick, at, route, dirty, files, generation };
  }

  private fail(cause: unknown): void {
    if (!this.failed) {
      const text = 'is not saved. It works on in memory, and saving is tried again.';
      this.report('not-saved', text, cause);
    }
    this.failed = true;
    this.snapshotWanted ||= !this.log;
  }

  private report(code: 'not-saved' | 'fallback-store', text: string, cause: unknown): void {
    this.shelf.environment.report(taskProblem(code, this.key, `${text} ${reasonOf(cause)}`, cause));
  }

  /** Sets the timer for a retry, a return to the task's own store, or a compaction. */
  private plan(): void {
    const { log, timer } = this;
    if (this.stopped) return;
    const retry = this.failed || this.snapshotFailed || !!this.fallback;
    const resume = () => {
      this.snapshotWanted ||= !this.failed && (this.isUntidy || !this.log);
      void this.write();
    };
    // A large snapshot is dear, so it is tried less often: each 10 MB adds five seconds.
    if (retry) return timer.retry(resume, (log?.size ?? 0) / 2000);
    timer.succeeded();
    if (!log || log.journalCost <= costLimit(log)) return;
    timer.after(IDLE_MS, () => {
      if (this.shelf.environment.now() - this.backlog.at >= IDLE_MS) resume();
      else this.plan();
    });
  }
}

function costLimit(log: Log): number {
  return Math.max(MIN_JOURNAL_COST, log.snapshotSize);
}
