import { reasonOf, taskProblem } from '../problem';
import { Contents } from '../records/copy-version';
import { Header, Stamp } from '../records/entry';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';
import { isHome, isLasting, onFirstStore, storesFor } from '../records/store-choice';
import { Version } from '../records/version';
import { StalledError } from '../stores/deadline-store';
import { Attachments } from './attachments';
import { Backlog } from './backlog';
import { Tail } from './tail';

/** A snapshot up to this size is sure enough to fit in `localStorage`. */
const SMALL_SNAPSHOT = 200_000;

export type Settings = Pick<Header, 'version' | 'store' | 'expiresAfter' | 'title' | 'tab'>;

/** The state that a journal stores. */
export interface Source {
  settings(): Settings;
  isDirty(): boolean;
  snapshot(): string;
  files(): ReadonlyMap<string, Blob>;
}

/**
 * Makes the writes of one run, one at a time. It appends edits to its record. When it cannot, because
 * another tab was first or the store failed, it writes a snapshot to a new record, so it never
 * overwrites anything.
 */
export class RecordWriter {
  readonly backlog: Backlog;
  /** The record that the state came from, or was last written to. */
  log?: Log;
  /** How many of its entries the state holds. */
  cursor = 0;
  /** Whether another tab has written first, since this was last cleared. */
  raced = false;
  snapshotWanted = false;
  snapshotFailed = false;
  /** Once set, the source may show another run or another user's work. */
  stopped = false;

  private appendable = false;
  private generation = 0;
  private readonly tail: Tail;

  constructor(
    private readonly shelf: Shelf,
    private readonly key: string,
    private readonly run: string,
    private source: Source,
    private readonly attachments: Attachments,
  ) {
    const { environment } = shelf;
    this.backlog = new Backlog(environment.randomId(), environment.now());
    this.backlog.route = environment.route();
    this.tail = new Tail(shelf, key, run);
  }

  get hasWork(): boolean {
    return !this.stopped && (this.snapshotWanted || !this.backlog.isEmpty);
  }

  /** The store that the task has asked for. */
  get store(): string {
    return this.source.settings().store;
  }

  /** The store that stands in for the task's own, if one does. */
  get fallback(): string | undefined {
    const { log } = this;
    const away = log?.name.type === 'draft' && !isHome(log.store, this.source.settings().store);
    return away ? log.store : undefined;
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

  /** Writes the pending edits, and then the snapshot if one is wanted. Rejects if work is not saved. */
  async write(): Promise<void> {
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

  /** Stores the files that no store holds, also those that failed before. */
  async writeFiles(): Promise<void> {
    if (this.stopped) return;
    await this.attachments.store(this.source.files(), this.source.settings().store, true);
  }

  /** Puts what is not acknowledged into `localStorage`, synchronously, in case the page dies. */
  writeTail(): void {
    const { backlog, log } = this;
    const { store } = this.source.settings();
    if (backlog.isEmpty || this.stopped || store === 'local' || !isLasting(store)) return;
    try {
      // Another tab removes a record with no edits once it has edits of its own, in another run.
      const isBase = log && (log.tick || log.snapshotSize > SMALL_SNAPSHOT);
      const edits = isBase && backlog.isContinuous;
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

  /** Keeps the present state to write from, so that the source is free to change. */
  freeze(): void {
    const { header, lines, files } = this.contents();
    const settings = this.source.settings();
    this.source = {
      settings: () => settings,
      isDirty: () => !!header.dirty,
      snapshot: () => lines[0],
      files: () => files,
    };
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
        // The next store may stall as well.
        if (error instanceof StalledError) this.writeTail();
        stores = stores.filter((name) => name !== log.store);
      }
    }
    if (!this.stopped) await this.writeSnapshot(stores, errors);
  }

  private async append(log: Log): Promise<boolean> {
    const { ticks, at, route, lines } = this.backlog;
    const held = this.source.files();
    const files = held.size ? [...held.keys()].filter((id) => !log.files.has(id)) : [];
    const stamp: Stamp = {
      at,
      tick: ticks.tick,
      work: ticks.work,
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
      const text = `is kept in the store "${this.fallback}" until "${header.store}" works again. ${reasonOf(errors[0])}`;
      this.shelf.environment.report(taskProblem('fallback-store', key, text, errors[0]));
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
    const { clock, ticks, at, route } = this.backlog;
    const files = [...this.source.files().keys()];
    const dirty = this.source.isDirty();
    const generation = this.generation + 1;
    return { ...this.source.settings(), clock, ...ticks, at, route, dirty, files, generation };
  }
}
