import { TaskSpec } from 'ngx-holdfast/storage';
import { checkOptions, StorageOptions } from '../setup/options';
import { StatePath } from './state-path';

export type RecordId = string | number;

export interface TaskOptions<
  T extends object,
  Id extends RecordId = RecordId,
> extends StorageOptions {
  /** Names the task in storage, so it must stay the same between releases. */
  readonly key: string;
  /**
   * Makes a new state each time that it is called, in an injection context. It also supplies the
   * fields that a draft lacks. `id` is given for a task that is opened per record.
   */
  readonly create: (id: Id) => T;
  /** What people see in the restore prompt. */
  readonly title?: string | ((id: Id) => string);
  /** Raise it when stored state needs a migration. Default: 1. */
  readonly version?: number;
  /** By the version that each leads to. It may change the state that it gets, or return another. */
  readonly migrations?: Readonly<Record<number, (state: never) => unknown>>;
  /** Stored, but never makes the task dirty: a sort order, a wizard's step. */
  readonly view?: readonly StatePath<NoInfer<T>>[];
  /** Never stored, and never makes the task dirty: `'payment.cardNumber'`, `'cards.*.code'`. */
  readonly exclude?: readonly StatePath<NoInfer<T>>[];
  /** Gives each tab its own state, in place of one that all tabs share. */
  readonly privateToTab?: boolean;
}

export interface TaskDefinition<T extends object, Id extends RecordId = RecordId> {
  readonly key: string;
  readonly options: TaskOptions<T, Id>;
  /** The task of one record. Its key is `<key>/<id>`. */
  for(id: Id): TaskDefinition<T, Id>;
}

/** A task, by key or by definition. */
export type TaskKey = string | { readonly key: string };

const specs = new WeakMap<object, TaskSpec>();

/**
 * Describes a task that spans pages or outlives a release.
 *
 * ```ts
 * export const CHECKOUT = defineTask({
 *   key: 'checkout',
 *   create: () => new Checkout(),
 *   classes: { Checkout, Line },
 * });
 * ```
 */
export function defineTask<T extends object, Id extends RecordId = RecordId>(
  options: TaskOptions<T, Id>,
): TaskDefinition<T, Id> {
  check(options);
  const bind = (key: string, id: Id): TaskDefinition<T, Id> => {
    const { title, create, version = 1, view = [], exclude = [], privateToTab = false } = options;
    const definition = {
      key,
      options,
      for: (each: Id) => bind(`${options.key}/${checkId(each)}`, each),
    };
    specs.set(definition, {
      ...options,
      ...{ version, view, exclude, privateToTab },
      title: typeof title === 'function' ? title(id) : title,
      create: () => create(id),
    });
    return definition;
  };
  const checkId = (id: unknown) => {
    if (typeof id === 'string' || Number.isFinite(id)) return String(id);
    throw new TypeError(
      `[holdfast] Task "${options.key}" got ${String(id)} as a record id. Give text or a number.`,
    );
  };
  return bind(options.key, undefined as never);
}

export function keyOf(task: TaskKey): string {
  const key: unknown =
    typeof task === 'string' ? task : (task as { key?: unknown } | undefined)?.key;
  if (typeof key === 'string' && key) return key;
  throw new TypeError('[holdfast] A task is named by a key that is not empty, or by defineTask().');
}

export function specOf(task: TaskKey): TaskSpec | undefined {
  return typeof task === 'string' ? undefined : specs.get(task);
}

function check<T extends object, Id extends RecordId>(options: TaskOptions<T, Id>): void {
  const { version = 1, migrations = {}, view = [], exclude = [], expiresAfter } = options;
  const key = keyOf(options);
  const refuse = (text: string) => {
    throw new Error(`[holdfast] Task "${key}" ${text}`);
  };
  checkOptions({ expiresAfter });
  if (!Number.isSafeInteger(version) || version < 1) {
    refuse(`has the version ${version}. Use a whole number from 1.`);
  }
  for (const step of Object.keys(migrations).map(Number)) {
    if (!(step > 1 && step <= version)) {
      refuse(
        `has a migration to version ${step}, which would never run: its version is ${version}.`,
      );
    }
  }
  for (const path of [...view, ...exclude] as string[]) {
    if (/(^|\.)(\*|\d*)$/.test(path))
      refuse(`has the path "${path}". End it with the name of a field.`);
  }
}
