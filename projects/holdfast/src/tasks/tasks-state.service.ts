import {
  computed,
  DestroyRef,
  inject,
  Injectable,
  Injector,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import {
  deleteAutomatic,
  deleteSlot,
  loadAutomatic,
  loadSlot,
  saveSlot,
  SaveStatus,
  Task,
} from 'ngx-holdfast/storage';
import { Engine } from '../engine/engine';
import { UnloadPrompt } from '../leaving/unload-prompt';
import { keyOf, specOf, TaskDefinition, TaskKey } from './define-task';
import { idempotencyKeyOf } from './idempotency-key';
import { StateContainer } from './state-container';
import { Remainders, UnsentWork } from './unsent-work';

/** A function or a class that makes a new state. */
export type StateFactory<T> = (() => T) | (new () => T);

const WORST_FIRST: readonly SaveStatus[] = ['not-saved', 'loading', 'saving', 'fallback'];

export function instantiate<T>(create: StateFactory<T>): T {
  // An arrow function has no prototype. A plain function works with `new` too.
  return create.prototype ? new (create as new () => T)() : (create as () => T)();
}

/**
 * Keeps unfinished work. Mutate the state that it gives you: views follow, and each edit is stored.
 *
 * ```ts
 * readonly counter = inject(TasksStateService).get('counter', () => ({ count: 0 }));
 * increment() { this.counter.count++; }
 * ```
 */
@Injectable({ providedIn: 'root' })
export class TasksStateService {
  private readonly engine = inject(Engine);
  private readonly workspace = this.engine.workspace;
  private readonly injector = inject(Injector);
  private readonly unloadPrompt = inject(UnloadPrompt);
  private readonly remainders = inject(Remainders);
  private readonly containers = new Map<Task, StateContainer<unknown>>();

  /** Whether stored drafts have been read. Always false on a server. */
  readonly ready: Signal<boolean> = computed(() => this.workspace.track().catalog.loaded);

  /** The worst status among all tasks. */
  readonly status: Signal<SaveStatus> = computed(() => {
    const all = this.engine.tasks().map((task) => task.status);
    if (!this.ready()) all.push('loading');
    return WORST_FIRST.find((status) => all.includes(status)) ?? 'saved';
  });

  /** The live state. Starts the task, unless it is running or has a draft to restore. */
  get<T extends object>(task: TaskDefinition<T, never>): T;
  get<T extends object>(key: string, create: StateFactory<T>): T;
  /** The live state, or `undefined` when the task is not running. Reactive. */
  get<T extends object>(key: string): T | undefined;
  get(key: TaskKey, create?: StateFactory<object>): object | undefined {
    const task = this.open(key, create);
    this.workspace.track();
    return task.journal && task.tracked?.state;
  }

  /** The task's state as signals and as an Observable. A definition also starts the task. */
  container<T extends object>(task: TaskDefinition<T, never>): StateContainer<T>;
  container<T extends object>(key: string, create: StateFactory<T>): StateContainer<T>;
  container<T extends object>(key: string): StateContainer<T | undefined>;
  container(key: TaskKey, create?: StateFactory<object>): StateContainer<unknown> {
    const task = this.open(key, create);
    const container =
      this.containers.get(task) ??
      runInInjectionContext(this.injector, () => StateContainer.ɵof<unknown>(task));
    this.containers.set(task, container);
    return container;
  }

  /** True from the task's start until `finish`, also across reloads. Reactive. */
  isRunning(task: TaskKey): boolean {
    const key = keyOf(task);
    const { tasks, catalog } = this.workspace.track();
    return !!(tasks.get(key)?.journal ?? catalog.current(key));
  }

  /** Whether the task, or with no argument any task, differs from its baseline. Reactive. */
  isDirty(task?: TaskKey): boolean {
    const { tasks, catalog } = this.workspace.track();
    const keys = task === undefined ? [...tasks.keys(), ...catalog.shelf.keys()] : [keyOf(task)];
    return keys.some((key) => {
      const open = tasks.get(key)?.track();
      return open?.journal ? open.isDirty : !!catalog.current(key)?.log.dirty;
    });
  }

  /**
   * Ends the task, in memory, in storage and in all tabs. State that components still hold goes
   * back to its defaults, and editing it starts the task anew. Work that this tab does not show,
   * such as another device's, stays and is offered.
   */
  finish(task: TaskKey): void {
    untracked(() => this.workspace.finish(keyOf(task)));
  }

  /** Like {@link finish}, for work that is thrown away. It stays in `DraftsService.discarded` for a week. */
  discard(task: TaskKey): void {
    untracked(() => this.workspace.finish(keyOf(task), true));
  }

  /**
   * What was changed while a request with `finishesTask` was under way, after that has succeeded.
   * Nothing when the request ended the task. Reactive.
   */
  unsent(task: TaskKey): UnsentWork | undefined {
    const open = this.workspace.track().tasks.get(keyOf(task));
    return open && this.remainders.of(open);
  }

  /**
   * A key by which a server can tell a repeated request from a new one. It is the same for the same
   * content until the task is saved, also after a reload and in other tabs. Other content gets another.
   *
   * ```ts
   * const headers = { 'Idempotency-Key': tasks.idempotencyKey(CHECKOUT, order) };
   * ```
   */
  idempotencyKey(task: TaskKey, content: unknown): string {
    const open = this.open(task);
    const salt = open.takeSalt();
    if (salt) return untracked(() => idempotencyKeyOf(salt, content, open.tracked?.files.inUse));
    throw new Error(`[holdfast] Task "${open.key}" is not running, so it has no idempotency key.`);
  }

  /** Resolves once stored drafts have been read: for initializers, guards and resolvers. */
  whenReady(): Promise<void> {
    return this.engine.whenReady();
  }

  /** Stores all tasks now, or a copy of them under a name. Rejects when that fails. */
  async save(slot?: string): Promise<void> {
    // After `delete()` a task has no record, and no edit is pending that would write one.
    for (const { journal } of slot === undefined ? this.workspace.tasks.values() : []) {
      if (journal?.status === 'not-saved' && !journal.log) journal.requestSnapshot();
    }
    await this.engine.saveNow();
    if (slot !== undefined) return this.engine.forUser(() => saveSlot(this.workspace, slot));
    const failed = [...this.workspace.tasks.values()].find((task) => task.status === 'not-saved');
    if (!failed) return;
    const problem = untracked(this.engine.problems).findLast(({ key }) => key === failed.key);
    throw new Error(problem?.message ?? `[holdfast] Task "${failed.key}" is not saved.`, {
      cause: problem?.cause,
    });
  }

  /**
   * Restores the drafts that wait, or puts a slot's tasks in place of the running ones. Resolves to
   * whether anything was found, and rejects when that is unknown because a store cannot be read.
   */
  load(slot?: string): Promise<boolean> {
    return this.engine.forUser(() =>
      slot === undefined ? loadAutomatic(this.workspace) : loadSlot(this.workspace, slot),
    );
  }

  /** Deletes a slot, or the stored drafts. Open tasks go on, and their next edit stores them again. */
  delete(slot?: string): Promise<void> {
    return this.engine.forUser(() =>
      slot === undefined ? deleteAutomatic(this.workspace) : deleteSlot(this.workspace, slot),
    );
  }

  /**
   * Runs `hook` before the last save: on an error, when the page is hidden, on `save()` and when the
   * user changes. Use it to copy text from a widget into the state. It must be synchronous.
   *
   * @returns A function that removes the hook, which `destroyRef` also does.
   */
  beforeSave(hook: () => void, destroyRef?: DestroyRef): () => void {
    const remove = () => void this.engine.hooks.delete(hook);
    this.engine.hooks.add(hook);
    destroyRef?.onDestroy(remove);
    return remove;
  }

  /**
   * Saves, and then runs `leave` with no exit dialog and no prompt from the browser. If the work is
   * not saved, both ask as usual.
   *
   * ```ts
   * tasks.saveAndLeave(() => router.navigate(['/sign-in']));
   * ```
   */
  saveAndLeave(leave: () => unknown): Promise<void> {
    return this.unloadPrompt.saveAndLeave(leave);
  }

  private open(key: TaskKey, create?: StateFactory<object>): Task {
    this.engine.users.update();
    const spec = create ? { create: () => instantiate(create) } : specOf(key);
    return untracked(() => this.workspace.open(keyOf(key), spec && this.engine.specOf(spec)));
  }
}
