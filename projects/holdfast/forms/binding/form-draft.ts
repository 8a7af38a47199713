import { defineTask, snapshot, StateContainer, TasksStateService } from 'ngx-holdfast';
import { Subscription } from 'rxjs';
import { sameValue } from './equality';
import { childOf, isGroup, isLeaf, isList, namesOf, Slot } from './form-node';
import { FormRecoveryOptions } from './options';

interface DraftState {
  form?: Slot;
}

/** The task behind a form. It holds what the person changed, and is empty while it is clean. */
export class FormDraft {
  private readonly container: StateContainer<DraftState>;
  private readonly subscription: Subscription;
  private copy: Slot;
  private isStale = true;
  private isWriting = false;

  /** @param changed Called when something other than this form changes or ends the task. */
  constructor(
    readonly key: string,
    options: FormRecoveryOptions,
    tasks: TasksStateService,
    changed: (hasEnded: boolean) => void,
  ) {
    const { title, store, expiresAfter, privateToTab, classes, codecs } = options;
    const settings = { title, store, expiresAfter, privateToTab, classes, codecs };
    this.container = tasks.container(
      defineTask<DraftState>({ key, ...settings, create: () => ({}) }),
    );
    this.isWriting = true;
    this.subscription = this.container.state$.subscribe(() => {
      if (this.isWriting) return;
      this.isStale = true;
      changed(!tasks.isRunning(key));
    });
    this.isWriting = false;
  }

  get isDirty(): boolean {
    return this.container.isDirty();
  }

  read(): Slot {
    if (this.isStale) this.copy = snapshot(this.container.state()).form;
    this.isStale = false;
    return this.copy;
  }

  /** Stores `next` by the smallest edits that lead to it. */
  write(next: Slot): void {
    const previous = this.read();
    this.own(() => patch(this.container.state(), 'form', previous, next));
    this.copy = next;
  }

  /** Empties the draft, and makes that the task's baseline. */
  clear(): void {
    this.write(undefined);
    this.own(() => this.container.markClean());
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private own(work: () => void): void {
    this.isWriting = true;
    try {
      work();
    } finally {
      this.isWriting = false;
    }
  }
}

function patch(holder: object, key: string | number, previous: Slot, next: Slot): void {
  if (previous === next) return;
  const stored: Slot = Reflect.get(holder, key);
  if (isGroup(stored) && isGroup(previous) && isGroup(next)) {
    for (const name of namesOf(previous, next)) {
      patch(stored.fields, name, childOf(previous, name), childOf(next, name));
    }
  } else if (isList(stored) && isList(previous) && isList(next)) {
    next.rows.forEach((row, i) => patch(stored.rows, i, previous.rows[i], row));
    Reflect.set(stored.rows, 'length', next.rows.length);
    if (!sameValue(previous.origins, next.origins))
      Reflect.set(stored, 'origins', next.origins && [...next.origins]);
  } else if (isLeaf(stored) && isLeaf(previous) && isLeaf(next)) {
    if (!sameValue(previous, next)) Reflect.set(holder, key, { ...next });
  } else if (next === undefined) {
    Reflect.deleteProperty(holder, key);
  } else {
    Reflect.set(holder, key, next && detached(next));
  }
}

/** The task takes over the objects that it is given, and later edits them in place. */
function detached(node: Slot): Slot {
  if (isList(node)) {
    const rows = node.rows.map((row) => detached(row) ?? row);
    return node.origins ? { rows, origins: [...node.origins] } : { rows };
  }
  if (!isGroup(node)) return node && { ...node };
  return {
    fields: Object.fromEntries(namesOf(node).map((key) => [key, detached(node.fields[key])])),
  };
}
