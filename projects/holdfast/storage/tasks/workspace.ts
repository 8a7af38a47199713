import { Cell } from 'ngx-holdfast/tracking';
import { Environment } from '../environment';
import { reasonOf, taskProblem } from '../problem';
import { Ending, markEnded } from '../records/ending';
import { Framing, plainFraming } from '../records/framing';
import { scopePrefix } from '../records/record-name';
import { Shelf } from '../records/shelf';
import { isLasting } from '../records/store-choice';
import { DeadlineStore } from '../stores/deadline-store';
import { Catalog, RestorePolicy } from './catalog';
import { catchUp } from './catch-up';
import { EarlyEnd, earlyEndOf, endingsOfTask, endingsOfUnread } from './finishing';
import { Journal } from './journal';
import { Synchronizer } from './synchronizer';
import { Task, TaskHost } from './task';
import { TaskSpec } from './task-spec';

export interface WorkspaceOptions {
  readonly appId: string;
  readonly policy: RestorePolicy;
  /** What tasks that are opened by key alone are stored with. */
  readonly defaults?: TaskSpec;
  readonly tab?: string;
  framing?(user: string | null): Framing;
  /** Runs for each user, after the first read and before anything is restored. */
  prepare?(catalog: Catalog): Promise<void>;
  /** Tells other tabs that a task's records have changed. */
  announce?(scope: string, key: string): void;
  /** Whether a task is running, dirty or saved may have changed. */
  statusChanged?(): void;
  /** An error of the application's, thrown by a factory or listener while a task caught up. */
  fail?(error: unknown): void;
}

/** The records of one user, and the reading of them. */
export interface Scope {
  readonly user: string | null;
  readonly catalog: Catalog;
  readonly synchronizer: Synchronizer;
  /** Steps to take after the first read, before anything is restored. */
  readonly preparations: (() => Promise<unknown>)[];
  /** The tasks that were finished before the first read. */
  readonly finishedEarly: Map<string, EarlyEnd>;
  /** The restores that are under way, by the id of their draft. */
  readonly restoring: Map<string, Promise<void>>;
}

/** All tasks of one tab. */
export class Workspace implements TaskHost {
  readonly tasks = new Map<string, Task>();
  /** Told the key of a task when this tab changes what is stored of it, for the present user. */
  readonly writeListeners = new Set<(key: string) => void>();
  readonly defaults: TaskSpec;
  readonly environment: Environment;
  scope: Scope;
  isDestroyed = false;

  private readonly cell: Cell;
  private readonly pending = new Set<Promise<unknown>>();
  /** Journals that their tasks have left, and that still have something to write. */
  private readonly closing = new Map<Journal, Catalog>();

  constructor(
    environment: Environment,
    private readonly options: WorkspaceOptions,
  ) {
    this.environment = withDeadlines(environment);
    this.defaults = options.defaults ?? {};
    this.cell = environment.createCell();
    this.scope = this.createScope(null);
  }

  get catalog(): Catalog {
    return this.scope.catalog;
  }

  /** Whether a reload would lose something that no store has taken. */
  get hasUnsavedWork(): boolean {
    for (const journal of this.closing.keys()) {
      if (journal.status === 'not-saved') return true;
      if (journal.status === 'saved') this.closing.delete(journal);
    }
    for (const task of this.tasks.values()) if (task.status === 'not-saved') return true;
    return false;
  }

  /** Makes the running computation depend on which tasks and drafts there are. */
  track(): this {
    this.cell.read();
    return this;
  }

  /** The task of this key, started if it can be. A spec counts if it says more than the last. */
  open(key: string, spec: TaskSpec = this.defaults): Task {
    let task = this.tasks.get(key);
    if (!task) this.tasks.set(key, (task = new Task(key, spec, this)));
    else if (detailOf(spec) > detailOf(task.spec)) task.redefine(spec);
    else if (!task.journal && spec.create && detailOf(spec) === detailOf(task.spec)) {
      task.respecify(spec);
    }
    if (spec.create) task.start();
    else if (!task.journal) task.restoreCurrent();
    return task;
  }

  sync(key?: string): Promise<void> {
    return this.scope.synchronizer.sync(key);
  }

  /** Ends the work that the person has in front of them. What is discarded stays restorable. */
  finish(key: string, isDiscard = false): void {
    const { scope, catalog } = this;
    const task = this.tasks.get(key);
    task?.tracked?.graph.checkpoint();
    if (!catalog.loaded && !task?.journal?.backlog.tick) {
      scope.finishedEarly.set(key, earlyEndOf(task, isDiscard));
    }
    void this.end(scope, key, endingsOfTask(catalog, key, task, isDiscard));
  }

  /** Takes effect in this tab at once. Resolves when it is stored, or reported. */
  end(scope: Scope, key: string, endings: readonly Ending[]): Promise<void> {
    const { catalog, synchronizer } = scope;
    const mark = () => Promise.all(endings.map((ending) => markEnded(catalog.shelf, key, ending)));
    const marked = mark();
    if (scope === this.scope) this.writeListeners.forEach((listener) => listener(key));
    const task = this.tasks.get(key);
    if (task && scope === this.scope && catchUp(task, catalog)) void this.sync(key);
    this.runningChanged();
    const removeData = async () => {
      // The first read does it, and may have to wait until the user is known.
      if (!catalog.loaded) return;
      void synchronizer.sync(key);
      await synchronizer.settled();
    };
    const finished = marked
      // A full store has room for the marker once the data is gone.
      .then(removeData, () => removeData().then(mark))
      .then(
        () => undefined,
        (cause: unknown) => {
          const text = `has ended, but no store took note of it, so it may come back. ${reasonOf(cause)}`;
          this.environment.report(taskProblem('not-saved', key, text, cause));
        },
      );
    void marked.then(
      () => this.wrote(catalog, key, false),
      () => undefined,
    );
    return this.hold(finished);
  }

  /** Work that the person has thrown away gets one try. Any other is tried until a store takes it. */
  close(journal: Journal, isDiscarded = false): Promise<void> {
    const { catalog } = this;
    const { key, run } = journal;
    const closed = journal.close();
    if (journal.writer.stopped) return closed;
    if (!isDiscarded) this.closing.set(journal, catalog);
    const afterwards = () => {
      if (isDiscarded) journal.stop();
      // What it has added to a run that has ended is only offered after a read.
      this.wrote(catalog, key, catalog.shelf.hasEnded(run));
    };
    return this.hold(closed.then(afterwards));
  }

  /** Erases what tasks of the current user have left behind and is still being written. */
  async eraseClosing(): Promise<void> {
    const { scope } = this;
    const journals = [...this.closing]
      .filter(([, { shelf }]) => shelf.scope === scope.catalog.shelf.scope)
      .map(([journal]) => journal);
    const erasures = journals.map((journal) => {
      journal.stop();
      this.closing.delete(journal);
      return this.end(scope, journal.key, [{ run: journal.run, store: journal.writer.store }]);
    });
    // A discarded task may have its one write under way.
    await Promise.all([...erasures, ...this.pending]);
  }

  /** Makes {@link flush} wait for work that is no task's own. */
  hold<T>(work: Promise<T>): Promise<T> {
    const release = () => this.pending.delete(settled);
    const settled: Promise<unknown> = work.then(release, release);
    this.pending.add(settled);
    return work;
  }

  /** Catches untracked writes, and secures all that is unsaved against the death of the page. */
  checkpoint(): void {
    for (const task of this.tasks.values()) {
      task.tracked?.graph.checkpoint();
      task.journal?.writer.writeTail();
    }
  }

  /** Call when the browser may have cleared the site's data. Open tasks are stored again. */
  storageLost(): void {
    this.catalog.shelf.doubt();
    for (const { journal, settings } of this.tasks.values()) {
      const wasStored = !!journal?.backlog.tick && (!!journal.log || journal.isBusy);
      // It counts as a change of view, so two tabs that both do it have no conflict.
      if (wasStored && isLasting(settings.store)) journal.record(undefined, true);
    }
    if (this.catalog.loaded) this.catalog.shelf.putKeysBack();
  }

  /** Writes everything now. Never rejects: see the tasks' status. */
  async flush(): Promise<void> {
    const journals = [...this.tasks.values()].flatMap((task) => task.journal ?? []);
    await Promise.all([...journals.map((journal) => journal.flush()), ...this.pending]);
  }

  createScope(user: string | null): Scope {
    const { appId, policy, framing, tab = '' } = this.options;
    const prefix = scopePrefix(appId, user);
    const shelf = new Shelf(this.environment, prefix, framing?.(user) ?? plainFraming);
    const catalog = new Catalog(shelf, policy, tab);
    const preparations: Scope['preparations'] = [async () => this.options.prepare?.(catalog)];
    const synchronizer = new Synchronizer(catalog, {
      beforeFirstUse: async () => {
        for (const prepare of preparations) await prepare().catch(this.options.fail);
        for (const [key, end] of scope.finishedEarly) {
          const live = this.tasks.get(key)?.journal?.run;
          void this.end(scope, key, endingsOfUnread(catalog, key, live, end));
        }
      },
      refreshed: (key) => this.catchUp(catalog, key),
      inUse: (key) => {
        const task = catalog === this.catalog ? this.tasks.get(key) : undefined;
        return { run: task?.journal?.run, files: task?.tracked?.files.inUse };
      },
      tidied: () => this.cell.changed(),
    });
    const scope: Scope = {
      user,
      catalog,
      synchronizer,
      preparations,
      finishedEarly: new Map(),
      restoring: new Map(),
    };
    return scope;
  }

  destroy(): void {
    this.isDestroyed = true;
    this.scope.synchronizer.stop();
    for (const { journal } of this.tasks.values()) {
      void journal?.close().then(() => journal.stop());
    }
    for (const journal of this.closing.keys()) void journal.flush().then(() => journal.stop());
  }

  runningChanged(): void {
    this.cell.changed();
    this.statusChanged();
  }

  statusChanged(): void {
    this.options.statusChanged?.();
  }

  wrote(catalog: Catalog, key: string, recordsChanged: boolean): void {
    this.options.announce?.(catalog.shelf.scope, key);
    if (catalog === this.catalog) this.writeListeners.forEach((listener) => listener(key));
    if (recordsChanged && catalog === this.catalog && catalog.loaded) void this.sync(key);
  }

  /** A read may end after the user has changed, or the application is gone. */
  private follows(catalog: Catalog): boolean {
    return catalog === this.catalog && !this.isDestroyed;
  }

  private async catchUp(catalog: Catalog, key: string | undefined): Promise<void> {
    for (const task of this.tasks.values()) {
      if (!this.follows(catalog) || (key ?? task.key) !== task.key) continue;
      try {
        const needed = catchUp(task, catalog);
        const isBack =
          needed &&
          (await catalog.shelf.reread(needed).then(
            () => true,
            () => false,
          ));
        if (isBack && this.follows(catalog)) catchUp(task, catalog);
      } catch (error) {
        this.options.fail?.(error);
      }
      task.touch();
    }
    this.runningChanged();
  }
}

function withDeadlines(environment: Environment): Environment {
  const stores = Object.entries(environment.stores).flatMap(([name, store]) =>
    store ? [[name, new DeadlineStore(store, environment.setTimer)] as const] : [],
  );
  return { ...environment, stores: Object.fromEntries(stores) };
}

function detailOf({ version, create }: TaskSpec): number {
  return version !== undefined ? 2 : create ? 1 : 0;
}
