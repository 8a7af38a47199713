import { assertInInjectionContext, computed, inject, Signal, untracked } from '@angular/core';
import { RecordId, TaskDefinition } from './define-task';
import { TasksStateService } from './tasks-state.service';

/**
 * The live state of a task. With an id there is one task per record, and with a signal of an id
 * the result follows it.
 *
 * ```ts
 * readonly checkout = injectTask(CHECKOUT);
 * readonly order = injectTask(ORDER, this.orderId); // Signal<Order>, for an input
 * ```
 */
export function injectTask<T extends object, Id extends RecordId>(
  task: TaskDefinition<T, Id>,
  id?: NoInfer<Id>,
): T;
export function injectTask<T extends object, Id extends RecordId>(
  task: TaskDefinition<T, Id>,
  id: () => NoInfer<Id>,
): Signal<T>;
export function injectTask<T extends object, Id extends RecordId>(
  task: TaskDefinition<T, Id>,
  id?: Id | (() => Id),
): T | Signal<T> {
  assertInInjectionContext(injectTask);
  const tasks = inject(TasksStateService);
  if (typeof id !== 'function') return tasks.get(id === undefined ? task : task.for(id));
  return computed(() => {
    const record = task.for(id());
    // Untracked, or finishing the task would start it again.
    return untracked(() => tasks.get(record));
  });
}
