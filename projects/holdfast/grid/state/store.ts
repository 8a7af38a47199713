import {
  computed,
  inject,
  Injectable,
  Injector,
  linkedSignal,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import { TasksStateService, ɵUnstoredState } from 'ngx-holdfast';
import { trackPendingChanges, Transaction } from 'ngx-holdfast/forms';
import { ownerOf } from 'ngx-holdfast/tracking';
import { EditMode, GridInputs, Row } from '../grid-inputs';
import { defineGridTask, gridState, GridState } from './grid-task';

/** An open editor. Its transaction is stored, and so finds the row again after a crash. */
export interface Edit {
  readonly transaction: Transaction;
  readonly mode: EditMode;
  /** Where the row stays until the editor closes. */
  readonly index: number;
}

export const transactionName = (mode: EditMode): string => `hf-grid-${mode}`;

/** The tracked state behind a grid: a task's, or else its own. */
@Injectable()
export class Store {
  private readonly inputs = inject(GridInputs);
  private readonly injector = inject(Injector);

  readonly tasks = computed(() =>
    this.inputs.task() === undefined
      ? undefined
      : untracked(() => this.injector.get(TasksStateService)),
  );
  readonly ready = computed(() => this.tasks()?.ready() ?? true);
  readonly model = computed(() => this.inputs.source().model);

  readonly state = computed((): GridState => {
    const [task, tasks] = [this.inputs.task(), this.tasks()];
    if (task !== undefined && tasks) {
      return untracked(() =>
        tasks.get(typeof task === 'string' ? defineGridTask({ key: task }) : task),
      );
    }
    this.model();
    return this.create(() => new ɵUnstoredState(gridState).tracked.state as GridState);
  });

  readonly view = computed(() => this.state().view);
  readonly pending = computed(() => this.state().pending);

  readonly changes = computed(() => {
    const [model, pending] = [this.model(), this.pending()];
    return this.create(() => trackPendingChanges(model, pending));
  });

  /** Another object whenever the state has been restored, finished or exchanged. */
  readonly generation = computed((): object => {
    const tracked = ownerOf(this.state());
    tracked.baselineRevision.read();
    return tracked;
  });

  /** An editor that was open when the state was stored is open again. One in another tab is not. */
  readonly opened = linkedSignal({
    source: () => [this.generation(), this.changes()],
    computation: () => untracked(() => this.storedEdit()),
  });

  readonly edit = computed(() => (this.opened()?.transaction.isOpen() ? this.opened() : undefined));
  readonly editedRow = computed(() => this.edit()?.transaction.scope as Row | undefined);

  storedEdit(): Edit | undefined {
    for (const mode of ['cell', 'row', 'dialog'] as const) {
      const transaction = this.changes().transaction(transactionName(mode));
      if (transaction) return { transaction, mode, index: this.view().place?.row ?? 0 };
    }
    return undefined;
  }

  /** Closes any editor, and keeps its text as one undo step. */
  commitEdit(): void {
    this.storedEdit()?.transaction.commit();
  }

  private create<T>(factory: () => T): T {
    return untracked(() => runInInjectionContext(this.injector, factory));
  }
}
