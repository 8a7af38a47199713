import { assertInInjectionContext } from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import {
  UndoHistory,
  HistoryOptions,
  LocalChanges,
  PendingChanges,
  PendingRows,
} from 'ngx-holdfast/tracking';
import { ChangeTracker } from './change-tracker';
import { submitting } from './submitting';

/**
 * Undo, redo and transactions for the task that `state` is a part of. It needs no model.
 *
 * ```ts
 * readonly history = historyOf(this.note);
 * ```
 */
export function historyOf(state: object, options?: HistoryOptions): UndoHistory {
  return new UndoHistory(state, options);
}

/**
 * Tracks a row, or a list of rows, that is in a task. Call it in an injection context.
 *
 * ```ts
 * readonly changes = trackChanges(ORDER, this.state, 'order');
 * save() { return this.changes.submit((set) => this.api.save(set)); }
 * ```
 *
 * @param field The field of `state` that holds the row or list. Without it, `state` is that.
 */
export function trackChanges<Row extends object, Name extends string>(
  model: Model<Row>,
  state: NoInfer<Record<Name, Row | readonly Row[] | null>>,
  field: Name,
  options?: HistoryOptions,
): ChangeTracker<Row>;
export function trackChanges<Row extends object>(
  model: Model<Row>,
  state: NoInfer<Row | readonly Row[]>,
): ChangeTracker<Row>;
export function trackChanges<Row extends object>(
  model: Model<Row>,
  state: object,
  field?: string,
  options?: HistoryOptions,
): ChangeTracker<Row> {
  assertInInjectionContext(trackChanges);
  const changes = new LocalChanges<Row>(model, state, field, options);
  return Object.assign(changes, submitting(model, changes, state));
}

export type PendingTracker<Row extends object> = ChangeTracker<Row> &
  Pick<
    PendingChanges<Row>,
    'row' | 'over' | 'added' | 'changed' | 'add' | 'delete' | 'putBack' | 'idOf'
  >;

/**
 * Tracks a collection that is large or on a server. Only the changes are stored, in `pending`.
 *
 * ```ts
 * readonly state = this.tasks.get('orders', () => ({ pending: pendingRows() }));
 * readonly changes = trackPendingChanges(ORDER, this.state.pending);
 * readonly rows = computed(() => [...this.changes.added(), ...this.changes.over(this.page())]);
 * ```
 */
export function trackPendingChanges<Row extends object>(
  model: Model<Row>,
  pending: PendingRows,
  options?: HistoryOptions,
): PendingTracker<Row> {
  assertInInjectionContext(trackPendingChanges);
  const changes = new PendingChanges<Row>(model, pending, options);
  return Object.assign(changes, submitting(model, changes, pending));
}
