import { ownerOf } from '../owner';
import { TrackedState } from '../tracked-state';
import { walk } from '../walk';
import { isEdit, isMarker, LogEntry, Marker } from './history-log';
import { applyInverse } from './inverse';
import { hasScope, Scope, scopeOf } from './scope';
import { StepRecorder } from './step-recorder';
import { MarkedTransaction, Transaction } from './transaction';

export interface HistoryOptions {
  /** How many steps can be undone. Default: 100. */
  readonly limit?: number;
}

/**
 * Undo, redo and transactions for one task. They are stored with it, and shared between its tabs.
 * The edits of one event are a step, and so is a run of typing.
 */
export class UndoHistory {
  private readonly state: object;
  private readonly recorder: StepRecorder;

  /** Starts recording the task that `state` is a part of, if that has not begun. */
  constructor(state: object, { limit }: HistoryOptions = {}) {
    const tracked = ownerOf(state);
    if (limit !== undefined && !(Number.isInteger(limit) && limit > 0)) {
      throw new RangeError(
        `[holdfast] The history's \`limit\` is ${limit}. Use a whole number from 1.`,
      );
    }
    this.state = tracked.state;
    this.recorder = (tracked.recorder ??= new StepRecorder()) as StepRecorder;
    this.recorder.limit = limit ?? this.recorder.limit;
  }

  /** Reactive. While a transaction is open, only its own steps can be undone. */
  canUndo(): boolean {
    return isEdit(this.observe().log.undo.at(-1));
  }

  /** Reactive. */
  canRedo(): boolean {
    return isEdit(this.observe().log.redo.at(-1));
  }

  undo(): void {
    this.move('undo', 'redo');
  }

  redo(): void {
    this.move('redo', 'undo');
  }

  /** Runs synchronous `work` as one step. If it throws, its edits are taken back. */
  transact<T>(work: () => T): T {
    const transaction = this.open({});
    try {
      const result = work();
      if (result instanceof Promise) {
        throw new TypeError(
          '[holdfast] transact() takes synchronous work. Use begin() to wait for something.',
        );
      }
      transaction.commit();
      return result;
    } catch (error) {
      transaction.rollback();
      throw error;
    }
  }

  /**
   * Opens a transaction that lasts, such as while a dialog is shown.
   *
   * @param name Finds it again after a reload, with {@link transaction}.
   * @param scope With it, a rollback takes back only the edits of this object and what it holds.
   */
  begin(name: string, scope?: object): Transaction {
    const { graph, log } = ownerOf(this.state);
    const stored = scopeOf(graph, scope);
    graph.checkpoint();
    log.splice(log.redo, 0, log.redo.length);
    return this.open({ name, ...stored });
  }

  /** The open transaction of this name, and of this scope if one is given. Reactive. */
  transaction(name: string, scope?: object): Transaction | undefined {
    const { graph, log } = this.observe();
    const fits = (marker: Marker) =>
      marker.name === name && (!scope || hasScope(graph, marker, scope));
    const marker = log.undo.findLast((entry): entry is Marker => isMarker(entry) && fits(entry));
    return marker && new MarkedTransaction(this.state, this.recorder, marker.id);
  }

  /** For controls: `work` joins the last step if that was typed into the same `input`, just now. */
  ɵtyping(input: object, work: () => void): void {
    this.recorder.token = input;
    try {
      work();
    } finally {
      this.recorder.token = undefined;
    }
  }

  /** Makes the next edit begin a step of its own. */
  endStep(): void {
    this.recorder.endStep();
  }

  /** Forgets all steps, except those of open transactions. */
  clearHistory(): void {
    ownerOf(this.state).log.clear();
  }

  /** Runs `work` as no step at all. Clear the history afterwards. */
  protected unrecorded(work: () => void): void {
    this.recorder.divert(() => undefined, work);
  }

  /** Lets open transactions go on with the rows that have taken the place of theirs. */
  protected moveScopes(successors: ReadonlyMap<unknown, object>): void {
    const { graph, log } = ownerOf(this.state);
    for (const marker of log.undo.filter(isMarker)) {
      const successor = successors.get(graph.wrap(marker.scope));
      if (!successor) continue;
      const moved = { ...marker, ...scopeOf(graph, successor) };
      log.splice(log.undo, log.undo.indexOf(marker), 1, [moved]);
    }
  }

  /** Ends the transactions of rows that are gone, which nobody could commit or roll back any more. */
  protected endAbandoned(): void {
    const { graph, log, root } = ownerOf(this.state);
    for (const marker of log.undo.filter(isMarker)) {
      const scope = graph.unwrap(marker.scope);
      if (scope && !walk(graph, [root], { until: scope }).has(scope)) {
        log.splice(log.undo, log.undo.indexOf(marker), 1);
      }
    }
  }

  protected observe(): TrackedState {
    const tracked = ownerOf(this.state);
    tracked.revision.read();
    return tracked;
  }

  private open(details: Pick<Marker, 'name'> & Scope): Transaction {
    const { log } = ownerOf(this.state);
    const id = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
    this.endStep();
    log.splice(log.undo, log.undo.length, 0, [{ op: 'begin', id, ...details }]);
    return new MarkedTransaction(this.state, this.recorder, id);
  }

  private move(from: 'undo' | 'redo', to: 'undo' | 'redo'): void {
    const { graph, log } = ownerOf(this.state);
    graph.checkpoint();
    const source = log[from];
    if (!isEdit(source.at(-1))) return;
    const start = Math.max(source.lastIndexOf(null), 0);
    const edits = source.slice(start).filter(isEdit).reverse();
    const inverses: LogEntry[] = [null];
    this.recorder.divert(
      (inverse) => inverses.push(inverse),
      () => edits.forEach((edit) => applyInverse(edit, graph)),
    );
    log.splice(source, start, source.length - start);
    if (inverses.length > 1) log.splice(log[to], log[to].length, 0, inverses);
  }
}
