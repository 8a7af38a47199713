import { Injectable, signal } from '@angular/core';
import { Task } from 'ngx-holdfast/storage';

/** What a request with `finishesTask` left behind, because it was changed while the request was under way. */
export interface UnsentWork {
  /** The places that differ from what was sent, as in `lines[2].quantity`. */
  readonly paths: readonly string[];
  /** A line of their text, for the person. It may be empty. */
  readonly preview: string;
}

/** Remembers what the last request of each task has left behind. */
@Injectable({ providedIn: 'root' })
export class Remainders {
  private readonly byTask = signal<ReadonlyMap<Task, { run?: string; work: UnsentWork }>>(
    new Map(),
  );

  /** Nothing once the task has ended, or equals what was sent. Reactive. */
  of(task: Task): UnsentWork | undefined {
    const left = this.byTask().get(task);
    const { journal, isDirty } = task.track();
    return left?.run === journal?.run && isDirty ? left?.work : undefined;
  }

  note(task: Task, work: UnsentWork): void {
    this.byTask.update((known) => new Map(known).set(task, { run: task.journal?.run, work }));
  }
}
