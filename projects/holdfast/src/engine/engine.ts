import { Location } from '@angular/common';
import {
  DestroyRef,
  ErrorHandler,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  isDevMode,
  NgZone,
  runInInjectionContext,
  signal,
  untracked,
} from '@angular/core';
import {
  DraftStore,
  Framing,
  inheritPrivateDrafts,
  Problem,
  randomId,
  Task,
  TaskSpec,
  Workspace,
} from 'ngx-holdfast/storage';
import { OPTIONS } from '../setup/options';
import { injectRuntime } from './angular-runtime';
import { storesOf } from './built-in-stores';
import { CrashGuard } from './crash-guard';
import { Page } from './page';
import { TabChannel } from './tab-channel';
import { injectTabIdentity } from './tab-identity';
import { UserSession } from './user-session';

export const FRAMING = new InjectionToken<(user: string | null) => Framing>('Holdfast framing');
/** The keys of the tasks that come back without a prompt. */
export const RESUMED_TASKS = new InjectionToken<readonly string[]>('Holdfast resumed tasks');
/** The stores that a feature adds, which may keep their records in IndexedDB's. */
export const ADDED_STORES = new InjectionToken<
  (indexedDB: DraftStore) => Record<string, DraftStore>
>('Holdfast added stores');

const DEFAULT_MAX_SIZE = 100_000_000;
const PROBLEMS_KEPT = 50;
/** A browser clears its stores one after the other, so they are looked at again after this time. */
const CLEARING_MS = 1000;

/** Connects the framework-free workspace to Angular and to the page. The public services share it. */
@Injectable({ providedIn: 'root' })
export class Engine {
  readonly options = inject(OPTIONS);
  readonly problems = signal<readonly Problem[]>([]);
  /** Run before the last save. */
  readonly hooks = new Set<() => void>();
  /** Told when a task may have become dirty, clean or saved. No signal, so that it renders nothing. */
  readonly statusListeners = new Set<() => void>();
  /** Awaited before a request that finishes these tasks. It gives nothing when there is nothing to ask. */
  catchUp?: (keys: readonly string[]) => Promise<unknown> | undefined;
  readonly workspace: Workspace;
  readonly users: UserSession;

  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly page = inject(Page);
  private readonly channel = inject(TabChannel);
  private readonly runtime = injectRuntime();
  private runningHooks = false;
  private isFrozen = false;
  private cancelSecondLook?: () => void;

  constructor() {
    this.workspace = this.createWorkspace();
    this.users = new UserSession(this.workspace, () => this.runHooks());
    inject(DestroyRef).onDestroy(() => {
      this.cancelSecondLook?.();
      this.workspace.destroy();
    });
    if (!this.page.window) return;
    this.followPage();
    // Later, so that a store or key of the application's may itself use these services.
    this.runtime.defer(() => this.sync());
  }

  /** Adds the application's settings to a task's own. */
  specOf(spec: TaskSpec): TaskSpec {
    const { classes, codecs, serializer } = this.options;
    const { create } = spec;
    return {
      ...spec,
      classes: { ...classes, ...spec.classes },
      codecs: { ...codecs, ...spec.codecs },
      serializer: spec.serializer ?? serializer,
      create: create && (() => runInInjectionContext(this.injector, create)),
    };
  }

  /** Resolves once the current user's drafts have been read. On a server, at once. */
  whenReady(): Promise<void> {
    this.users.update();
    return new Promise((resolve) => {
      const check = () => {
        if (this.page.window && !this.workspace.catalog.loaded) return;
        this.statusListeners.delete(check);
        resolve();
      };
      this.statusListeners.add(check);
      check();
    });
  }

  /** Runs `work` now, or with `waitForUser` once it is known whose drafts it is about. */
  forUser<T>(work: () => Promise<T>): Promise<T> {
    this.users.update();
    return this.users.isKnown ? untracked(work) : this.whenReady().then(work);
  }

  /** Waits for `work`, but no longer than `ms`. */
  within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const cancel = this.runtime.setTimer(() => resolve(undefined), ms);
      work.then(resolve, reject).finally(cancel);
    });
  }

  /** The last save: all that can be done synchronously is done on return. Never rejects. */
  saveNow(): Promise<void> {
    return untracked(async () => {
      try {
        this.runHooks();
        this.workspace.checkpoint();
      } catch (error) {
        console.error(error);
      }
      await this.workspace.flush();
    });
  }

  /** Whether all work would come back after a reload. Reactive. */
  isSafe(): boolean {
    const tasks = this.tasks();
    if (this.workspace.hasUnsavedWork) return false;
    return tasks.every((task) => {
      const isStored = task.status !== 'saving' && task.status !== 'not-saved';
      const isPartial = task.settings.store === 'memory' || task.tracked?.hasOmitted;
      return isStored && !(isPartial && task.isDirty);
    });
  }

  /** The tasks that have been opened. Reactive, also to their edits. */
  tasks(): Task[] {
    return [...this.workspace.track().tasks.values()].map((task) => task.track());
  }

  report(problem: Problem): void {
    if (problem.code === 'untracked-write' && !isDevMode()) return;
    console.warn(problem.message);
    untracked(() => this.problems.update((known) => [...known, problem].slice(-PROBLEMS_KEPT)));
  }

  private sync(key?: string): void {
    // A frozen page still gets some events, and must not start a read that it cannot finish.
    if (this.users.isKnown && !this.isFrozen) void this.workspace.sync(key);
  }

  private storageLost(): void {
    if (this.isFrozen || this.workspace.isDestroyed) return;
    this.zone.runOutsideAngular(() => {
      this.workspace.storageLost();
      this.sync();
      this.cancelSecondLook?.();
      this.cancelSecondLook = this.runtime.setTimer(() => {
        if (this.workspace.catalog.loaded) this.workspace.catalog.shelf.putKeysBack();
        this.sync();
      }, CLEARING_MS);
    });
  }

  private runHooks(): void {
    if (this.runningHooks) return;
    this.runningHooks = true;
    for (const hook of this.hooks) {
      try {
        hook();
      } catch (error) {
        // Not to the ErrorHandler, which would save and so run the hook again.
        console.error(error);
      }
    }
    this.runningHooks = false;
  }

  private followPage(): void {
    const { page, workspace } = this;
    const wake = () => (this.users.check(), this.sync());
    page.on('visibilitychange', () =>
      page.window?.document.visibilityState === 'hidden' ? void this.saveNow() : wake(),
    );
    page.on<PageTransitionEvent>('pagehide', ({ persisted }) => {
      void this.saveNow();
      if (persisted)
        Object.values(workspace.environment.stores).forEach((store) => store?.close?.());
    });
    page.on<PageTransitionEvent>('pageshow', ({ persisted }) => persisted && wake());
    page.on('freeze', () => (this.isFrozen = true));
    page.on('resume', () => {
      this.isFrozen = false;
      wake();
    });
    // Another tab has emptied `localStorage`.
    page.on<StorageEvent>('storage', ({ key }) => key === null && this.sync());
    this.channel.listen((message) => {
      if (message.type === 'here') this.sync();
      if (message.type !== 'changed' || message.scope !== workspace.catalog.shelf.scope) return;
      this.sync(message.key);
    });
  }

  private createWorkspace(): Workspace {
    const { options, page, injector } = this;
    const crashes = inject(CrashGuard);
    const location = inject(Location);
    const resumed = inject(RESUMED_TASKS, { optional: true });
    const tab = injectTabIdentity();
    const inherited = new Set<string>();
    const { store, expiresAfter } = options;
    const ownStores = (page.window && options.stores?.()) ?? {};
    const stores = storesOf(page, ownStores, () => this.storageLost());
    return new Workspace(
      {
        ...this.runtime,
        stores: { ...stores, ...inject(ADDED_STORES, { optional: true })?.(stores['indexedDB']) },
        maxSize: options.maxSize ?? DEFAULT_MAX_SIZE,
        keepDiscarded: options.keepDiscarded,
        now: () => Date.now(),
        randomId,
        report: (problem) => this.report(problem),
        route: () => location.path(true) || '/',
      },
      {
        appId: page.appId,
        tab: tab.id,
        defaults: this.specOf({ store, expiresAfter }),
        policy: {
          mode: options.restore ?? 'auto',
          isSuspect: (run) => crashes.isSuspect(run),
          restoring: (run) => crashes.restoring(run),
          resumes: (key) => !!resumed?.includes(key),
        },
        framing: (page.window && inject(FRAMING, { optional: true })) || undefined,
        prepare: async (catalog) => {
          await crashes.readCounts();
          // Once for each user, who may sign in again after finishing the copy.
          if (inherited.has(catalog.shelf.scope)) return;
          inherited.add(catalog.shelf.scope);
          await inheritPrivateDrafts(catalog, tab.copiedFrom);
        },
        announce: (scope, key) => this.channel.post({ type: 'changed', scope, key }),
        statusChanged: () => this.statusListeners.forEach((listener) => listener()),
        fail: (error) => this.zone.run(() => injector.get(ErrorHandler).handleError(error)),
      },
    );
  }
}
