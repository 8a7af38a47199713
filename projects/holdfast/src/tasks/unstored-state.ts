import { inject } from '@angular/core';
import { SaveStatus } from 'ngx-holdfast/storage';
import {
  Cell,
  Change,
  encodeSnapshot,
  FileTable,
  Graph,
  handOver,
  TrackedState,
  TypeRegistry,
} from 'ngx-holdfast/tracking';
import { injectRuntime } from '../engine/angular-runtime';
import { OPTIONS } from '../setup/options';
import { ContainerSource } from './state-container';

/** With no journal to compact, removed objects are let go after this many edits. */
const EDITS_BETWEEN_SWEEPS = 10_000;

/** State that is tracked like a task's, and lives in memory only. Create it in an injection context. */
export class UnstoredState implements ContainerSource {
  readonly listeners = new Set<(change?: Change) => void>();
  tracked: TrackedState;

  private readonly runtime = injectRuntime();
  private readonly types = inject(OPTIONS);
  private readonly cell: Cell = this.runtime.createCell();
  private edits = 0;

  constructor(private readonly create: () => object) {
    this.tracked = this.fresh();
  }

  get isDirty(): boolean {
    return this.tracked.baseline.isDirty();
  }

  get status(): SaveStatus {
    return this.isDirty ? 'not-saved' : 'saved';
  }

  track(): this {
    this.cell.read();
    return this;
  }

  rebase(): void {
    this.tracked.rebase();
    this.cell.changed();
  }

  reset(): void {
    const previous = this.tracked;
    previous.onChange = undefined;
    this.tracked = this.fresh();
    handOver(previous, this.tracked, false)();
    this.notify();
  }

  private fresh(): TrackedState {
    const graph = new Graph(new TypeRegistry(this.types), this.runtime);
    const tracked = TrackedState.of(graph, this.create(), { files: new FileTable(() => '') });
    tracked.onChange = (change) => {
      if (++this.edits % EDITS_BETWEEN_SWEEPS === 0) encodeSnapshot(tracked);
      this.notify(change);
    };
    return tracked;
  }

  private notify(change?: Change): void {
    this.cell.changed();
    this.listeners.forEach((listener) => listener(change));
  }
}
