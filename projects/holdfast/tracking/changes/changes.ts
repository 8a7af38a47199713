import { ChangeSet } from './change-set';
import { UndoHistory } from '../history/history';
import { Shape } from './shape';

export type RowState = 'unchanged' | 'added' | 'modified' | 'deleted';

/** What the server has answered for one saved row: its real key, a new version, computed fields. */
export interface SavedRow {
  /** The key that the row was sent with. */
  readonly key: object;
  readonly values: object;
  /** For a row of a child collection. */
  readonly model?: Shape;
  /** An earlier item of the same answer, for a child whose key is unique only within that row. */
  readonly parent?: SavedRow;
}

/** A row that has to be valid for a save, with the way to it from the top. */
export interface LiveRow {
  readonly row: object;
  readonly model: Shape;
  readonly path: readonly (string | number)[];
}

/** What has changed in some rows of a task, whether they are all in the task or on a server. */
export abstract class Changes<Row extends object> extends UndoHistory {
  /** Reactive. */
  abstract changeSet(): ChangeSet<Row>;

  /** Of a row at any depth. Reactive. */
  abstract stateOf(row: object): RowState;

  /** What a field held at the baseline. Reactive. */
  abstract originalOf<R extends object, K extends keyof R & string>(
    row: R,
    field: K,
  ): R[K] | undefined;

  /** Takes back the changes of one field, of one row, or with no argument all. It is one undo step. */
  abstract revert<R extends object>(row?: R, field?: keyof R & string): void;

  /**
   * Makes a change set that the server has stored the baseline, and clears the history. Edits made
   * since it was taken stay pending. Temporary keys give way to the server's, also where other rows
   * refer to them.
   */
  abstract accept(sent: ChangeSet<Row>, saved?: readonly SavedRow[]): void;

  /** The rows to validate, children included. Reactive. */
  abstract ɵliveRows(): LiveRow[];
}
