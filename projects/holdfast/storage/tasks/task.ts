import {
  Baseline,
  blankOf,
  Cell,
  Change,
  encodeSnapshot,
  handOver,
  TrackedState,
} from 'ngx-holdfast/tracking';
import { DAY_MS } from '../environment';
import { reasonOf, taskProblem } from '../problem';
import { Version } from '../records/version';
import { Catalog } from './catalog';
import { Journal } from './journal';
import { Opened, RefusedError, StateOpener } from './open-state';
import { Settings } from './record-writer';
import { TaskSpec } from './task-spec';

const DEFAULT_EXPIRY_MS = 90 * DAY_MS;
const SALT_NOTE = 'idempotency';

export type SaveStatus =
  /** Stored drafts have not been read yet, so the state may still be replaced. */
  | 'loading'
  | 'saving'
  | 'saved'
  /** Saved, but in another store than the task's own, which is failing. */
  | 'fallback'
  | 'not-saved';

/** What a task needs from the workspace around it. */
export interface TaskHost {
  readonly catalog: Catalog;
  /** Settings for tasks that state none. */
  readonly defaults: Pick<TaskSpec, 'store' | 'expiresAfter'>;
  /** A task has started, ended or been replaced. */
  runningChanged(): void;
  /** Whether a task is dirty or saved may have changed. */
  statusChanged(): void;
  wrote(catalog: Catalog, key: string, recordsChanged: boolean): void;
  /** Sees to it that a journal which its task has left is written to its end. */
  close(journal: Journal, isDiscarded?: boolean): Promise<void>;
}

/**
 * One named piece of work in one tab. It outlives its runs: the application keeps its reference to
 * the state while the task is restored, finished, started again or handed to another user.
 */
export class Task {
  tracked?: TrackedState;
  /** Present while the task is running. */
  journal?: Journal;
  /** How often another version may have come to light: by a lost race, or by the end of a run. */
  races = 0;
  /** Called after each edit, and with nothing when the whole state has been replaced. */
  readonly listeners = new Set<(change?: Change) => void>();

  private readonly cell: Cell;
  private isSalted = false;
  private heldBack?: Change[];
  private stored: Partial<Settings> = {};

  constructor(
    readonly key: string,
    public spec: TaskSpec,
    private readonly host: TaskHost,
  ) {
    this.cell = host.catalog.environment.createCell();
  }

  /** Makes the running computation depend on all that the getters here return. */
  track(): this {
    this.cell.read();
    return this;
  }

  get isDirty(): boolean {
    return !!this.journal && !!this.tracked?.baseline.isDirty();
  }

  get status(): SaveStatus {
    if (!this.host.catalog.loaded && !this.journal?.backlog.tick) return 'loading';
    const status = this.journal?.status ?? 'saved';
    return status === 'saved' && this.journal?.writer.fallback ? 'fallback' : status;
  }

  get settings(): Settings {
    const { spec, stored } = this;
    const { defaults, catalog } = this.host;
    const expiresAfter = spec.expiresAfter ?? stored.expiresAfter ?? defaults.expiresAfter;
    const isDefined = spec.version !== undefined;
    return {
      version: spec.version ?? stored.version ?? 1,
      store: spec.store ?? (isDefined ? undefined : stored.store) ?? defaults.store ?? 'indexedDB',
      expiresAfter: expiresAfter === Infinity ? null : (expiresAfter ?? DEFAULT_EXPIRY_MS),
      title: spec.title ?? stored.title,
      tab: (spec.privateToTab ?? stored.tab) ? catalog.tab : undefined,
    };
  }

  /** Restores the current draft, or else begins anew if there is a factory. */
  start(): void {
    if (this.journal || this.restoreCurrent() || !this.spec.create) return;
    if (!this.tracked) this.reset();
    this.begin();
    this.changed();
  }

  restoreCurrent(): boolean {
    const { catalog } = this.host;
    for (let version; (version = catalog.current(this.key));) {
      if (this.open(version)) return true;
      // Its snapshot has to be read again first, which the workspace does.
      if (!catalog.refusalOf(version)) break;
    }
    return false;
  }

  /**
   * Makes a stored version the state. False when that cannot be done.
   *
   * @param sameHistory Whether the version goes on from the present state.
   */
  open(version: Version, sameHistory = false): boolean {
    const { catalog } = this.host;
    const { run, header, origin } = version;
    const stored = catalog.stored(version);
    if (!stored) return false;
    if (!sameHistory) catalog.policy.restoring?.(run);
    let opened: Opened;
    try {
      opened = this.opener().open(stored, sameHistory ? 'unstored' : undefined);
    } catch (error) {
      if (!(error instanceof RefusedError)) throw error;
      catalog.refuse(version, error);
      return false;
    }
    const torn = opened.torn ?? origin.error;
    if (torn) {
      const text = `is restored up to its last whole edit. The damaged record is kept. ${reasonOf(torn)}`;
      catalog.environment.report(taskProblem('torn-journal', this.key, text, torn));
    }
    if (opened.torn) catalog.markTorn(version, opened.torn);
    this.stored = { ...header, expiresAfter: header.expiresAfter ?? Infinity };
    this.closeJournal();
    const journal = (this.journal = this.newJournal(run));
    this.replace(opened.tracked, sameHistory && !opened.migrated, () => {
      journal.writer.attach(version, opened.exact);
      // A tab that only follows leaves the record be: two releases might each keep rewriting it.
      if (!sameHistory && journal.isUntidy) journal.requestSnapshot();
      if (opened.migrated) journal.recordMigration();
      // The record may have been cleared since it was read, so the state is stored again.
      if (version.touched && catalog.shelf.isInDoubt(version.log)) journal.record(undefined, true);
      if (version.log === origin) origin.release();
    });
    return true;
  }

  /** Applies edits that another tab made. Listeners hear of them once all are in place. */
  replay(lines: readonly string[]): void {
    const changes: Change[] = (this.heldBack = []);
    try {
      for (const line of lines) this.tracked?.replay(line);
    } finally {
      this.heldBack = undefined;
    }
    this.host.statusChanged();
    changes.forEach((change) => this.onChange(change));
  }

  /** Takes a fuller definition, which may come with a lazy route after the task was opened. */
  redefine(spec: TaskSpec): void {
    const { tracked, journal, settings } = this;
    tracked?.graph.checkpoint();
    const lines = tracked && journal ? [encodeSnapshot(tracked, this.spec.serializer)] : undefined;
    const previous = this.spec;
    this.spec = spec;
    this.host.catalog.clearRefusals(this.key);
    if (!tracked || !journal || !lines) return tracked && this.reset();
    try {
      const file = (id: string) => tracked.files.inUse.get(id);
      const opened = this.opener().open({ lines, version: settings.version, file });
      this.replace(opened.tracked, !opened.migrated, () => {
        if (opened.migrated) journal.recordMigration();
        else if (journal.log && (!opened.exact || journal.writer.fallback)) journal.rewrite();
        else if (!opened.exact) journal.backlog.interrupt();
      });
    } catch (error) {
      this.spec = previous;
      if (!(error instanceof RefusedError)) throw error;
      this.closeJournal();
      this.spec = spec;
      this.reset();
    }
  }

  /** Has what is pending written, while the state is free to change. */
  closeJournal(isDiscarded = false): void {
    if (this.journal) void this.host.close(this.journal, isDiscarded);
  }

  /** Between runs, a task that was opened with a factory takes the latest one. */
  respecify(spec: TaskSpec): void {
    if (spec.version !== undefined) return;
    this.spec = spec;
    this.reset();
  }

  /** Shows the defaults, once the journal is stopped or closed. The next edit starts a new run. */
  reset(): void {
    this.journal = undefined;
    this.stored = {};
    // With no factory there are no defaults, and what is held must not go on showing the old text.
    const defaults = this.spec.create?.() ?? (this.tracked && blankOf(this.tracked));
    if (defaults) this.replace(this.opener().fresh(defaults), false);
    else this.changed();
  }

  /** Carries the state into a new run, of the user who is signed in now. */
  restart(): Journal {
    const salt = this.isSalted ? this.takeSalt() : undefined;
    const journal = this.begin();
    journal.record(undefined);
    // A request that got no answer before the sign-in must keep its key.
    if (salt) this.tracked?.setNote(SALT_NOTE, salt);
    this.changed();
    return journal;
  }

  /** Carries the state into a new run, which is not written until it is edited or saved. */
  restartUnsaved(): void {
    const previous = this.journal;
    if (!previous) return;
    previous.stop();
    this.journal = this.newJournal(this.host.catalog.newRun());
    if (previous.backlog.tick) this.journal.backlog.addUnwritten();
    this.changed();
  }

  /** Makes `mark`, or else the present state, what dirtiness is measured from. */
  rebase(mark?: Baseline): void {
    this.tracked?.graph.checkpoint();
    if (!this.tracked || (!mark && !this.isDirty)) return;
    const needsNewSalt = this.isSalted || SALT_NOTE in this.tracked.notes;
    this.tracked.rebase(mark);
    const { journal } = this;
    journal?.record(undefined);
    if (journal && needsNewSalt)
      this.tracked.setNote(SALT_NOTE, `${journal.run} ${journal.backlog.tick}`);
    this.changed();
  }

  /** Text for idempotency keys. All tabs and devices have the same, until the task is saved or ends. */
  takeSalt(): string | undefined {
    this.isSalted = true;
    return this.journal && (this.tracked?.notes[SALT_NOTE] ?? this.journal.run);
  }

  /** Tells readers of the getters. */
  touch(): void {
    this.cell.changed();
  }

  private begin(): Journal {
    const { catalog } = this.host;
    const journal = (this.journal = this.newJournal(catalog.newRun()));
    if (catalog.loaded && catalog.isVacant(this.key)) journal.requestSnapshot();
    return journal;
  }

  private newJournal(run: string): Journal {
    const { host, key } = this;
    const { catalog } = host;
    const tracked = () => this.tracked as TrackedState;
    catalog.approve(run);
    const source = {
      settings: () => this.settings,
      isDirty: () => tracked().baseline.isDirty(),
      snapshot: () => encodeSnapshot(tracked(), this.spec.serializer),
      files: () => tracked().files.inUse,
    };
    return new Journal(catalog.shelf, key, run, source, {
      statusChanged: () => (this.touch(), host.statusChanged()),
      wrote: (recordsChanged) => host.wrote(catalog, key, recordsChanged),
    });
  }

  opener(): StateOpener {
    return new StateOpener(this.host.catalog.environment, this.key, this.spec);
  }

  private replace(next: TrackedState, sameHistory: boolean, beforeViews?: () => void): void {
    const previous = this.tracked;
    if (previous) previous.onChange = undefined;
    const updateViews = previous && handOver(previous, next, sameHistory);
    this.tracked = next;
    next.onChange = (change) => this.onChange(change);
    beforeViews?.();
    updateViews?.();
    this.changed();
  }

  private onChange(change: Change): void {
    if (this.heldBack) return void this.heldBack.push(change);
    if (change.rebased) this.journal?.record(undefined);
    if (change.line !== undefined) {
      const isStart = !this.journal;
      const journal = this.journal ?? this.begin();
      if (isStart) this.host.runningChanged();
      journal.record(this.spec.serializer ? undefined : change.line, change.viewOnly);
    }
    this.touch();
    for (const listener of this.listeners) listener(change);
  }

  private changed(): void {
    this.touch();
    this.host.runningChanged();
    for (const listener of this.listeners) listener();
  }
}
