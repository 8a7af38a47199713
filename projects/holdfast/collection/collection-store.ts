import {
  computed,
  inject,
  Injector,
  linkedSignal,
  OutputEmitterRef,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import { defineTask, TaskDefinition, TasksStateService, ɵUnstoredState } from 'ngx-holdfast';
import { FieldTemplate } from 'ngx-holdfast/controls';
import {
  PendingRows,
  PendingTracker,
  SendChanges,
  trackPendingChanges,
  Transaction,
} from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { nameOfTracked, ownerOf, trackedRowsOf } from 'ngx-holdfast/tracking';

export type Row = Record<string, unknown>;
export type EditMode = 'cell' | 'row' | 'dialog';

export interface CollectionState {
  readonly pending: PendingRows;
  readonly view: object;
}

/** The inputs that the grid and the tree share. */
export interface CollectionInputs<State extends CollectionState> {
  readonly source: Signal<{ readonly model: Model<Row> }>;
  readonly task: Signal<string | TaskDefinition<CollectionState, never> | undefined>;
  readonly state: Signal<State | undefined>;
  readonly send: Signal<SendChanges<Row> | undefined>;
  readonly saved: OutputEmitterRef<void>;
  readonly editorTemplates: Signal<readonly FieldTemplate[]>;
}

/** An open editor. Its transaction is stored, and so finds the row again after a crash. */
export interface Edit {
  readonly transaction: Transaction;
  readonly mode: EditMode;
}

/** Otherwise scrolling would be undone, and would make the task dirty. */
function checked<State extends CollectionState>(state: State): State {
  const { graph, paths } = ownerOf(state);
  if (paths.view.has(graph.unwrap(state), 'view')) return state;
  throw new Error(
    "[holdfast] The `view` of this grid's or tree's state is not among its task's. List it in defineTask(), as in view: ['orders.view'].",
  );
}

/** The tracked state behind a grid or a tree: a task, a part of one, or else its own. */
export abstract class CollectionStore<State extends CollectionState = CollectionState> {
  private readonly injector = inject(Injector);

  readonly tasks = computed(() =>
    (this.inputs.task() ?? this.inputs.state())
      ? untracked(() => this.injector.get(TasksStateService))
      : undefined,
  );
  readonly ready = computed(() => this.tasks()?.ready() ?? true);
  readonly model = computed(() => this.inputs.source().model);

  readonly state = computed((): State => {
    const [task, state, create] = [this.inputs.task(), this.inputs.state(), this.blank];
    if (task !== undefined && state)
      throw new Error('[holdfast] Give `task` or `state`, not both.');
    if (state) return checked(state);
    if (task === undefined) {
      this.model();
      return this.create(() => new ɵUnstoredState(create, ['view']).tracked.state as State);
    }
    const definition =
      typeof task === 'string'
        ? defineTask<CollectionState>({ key: task, create, view: ['view'] })
        : task;
    return this.create(() => inject(TasksStateService).get(definition) as State);
  });

  readonly view = computed((): State['view'] => this.state().view);
  readonly pending = computed(() => this.state().pending);

  readonly changes = computed(() => {
    const [model, pending] = [this.model(), this.pending()];
    return this.create(() => this.track(model, pending));
  });

  /** Another object after a restore, a finish or an exchange, but not for what another tab writes. */
  readonly generation = computed((): object => {
    const tracked = ownerOf(this.state());
    tracked.baselineRevision.read();
    return tracked.lineage;
  });

  /** An editor that was open when the state was stored is open again. One in another tab is not. */
  private readonly opened = linkedSignal({
    source: () => [this.generation(), this.changes()],
    computation: () => untracked(() => this.storedEdit()),
  });

  readonly edit = computed(() => (this.opened()?.transaction.isOpen() ? this.opened() : undefined));
  readonly editedRow = computed(() => this.edit()?.transaction.scope as Row | undefined);

  /** Under an open editor there may be earlier steps. */
  readonly canUndo = computed(() => this.changes().canUndo() || !!this.edit());
  readonly canRedo = computed(() => this.changes().canRedo());

  constructor(
    readonly inputs: CollectionInputs<State>,
    private readonly blank: () => State,
  ) {}

  openEdit(mode: EditMode, row: Row): void {
    // Another tab may have one open.
    this.commitEdit();
    this.opened.set({ transaction: this.changes().begin(this.nameOf(mode), row), mode });
  }

  /** Closes any editor, and keeps its text as one undo step. */
  commitEdit(): void {
    this.storedEdit()?.transaction.commit();
  }

  protected track(model: Model<Row>, pending: PendingRows): PendingTracker<Row> {
    return trackPendingChanges(model, pending);
  }

  private storedEdit(): Edit | undefined {
    for (const mode of ['cell', 'row', 'dialog'] as const) {
      const transaction = this.changes().transaction(this.nameOf(mode));
      if (transaction) return { transaction, mode };
    }
    return undefined;
  }

  /** One task may hold several grids and trees. */
  private readonly path = computed(() => {
    const changes = this.changes();
    return untracked(() => nameOfTracked(trackedRowsOf(changes)));
  });

  private nameOf(mode: EditMode): string {
    return `hf-${mode}:${this.path()}`;
  }

  private create<T>(factory: () => T): T {
    return untracked(() => runInInjectionContext(this.injector, factory));
  }
}
