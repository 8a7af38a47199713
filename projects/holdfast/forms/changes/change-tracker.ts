import { Signal } from '@angular/core';
import { Field, Issue, Model } from 'ngx-holdfast/model';
import { Changes, ChangeSet, SavedRow } from 'ngx-holdfast/tracking';

/** An issue, with the row that has it. */
export interface RowIssue {
  readonly row: object;
  readonly model: Model<object>;
  /** Absent for an issue of the row as a whole. */
  readonly field?: Field;
  /** The way to the row, as in `['Lines', 2]`. */
  readonly rowPath: Issue['path'];
  readonly code: Issue['code'];
  /** In the toolkit's language. */
  readonly message: string;
}

/** What `Model.validate()` gives on a server, or just a path and a message. */
export interface ServerIssue extends Partial<Omit<Issue, 'path'>> {
  /** `['Lines', 2, 'Quantity']` or `'Lines[2].Quantity'`, from the row with `key` if that is given. */
  readonly path?: Issue['path'] | string;
  readonly key?: object;
}

/** Stores a change set. It may answer with what the server has made of the rows. */
export type SendChanges<Row> = (changes: ChangeSet<Row>) => Promise<readonly SavedRow[] | void>;

export interface Submitting<Row extends object> {
  readonly model: Model<Row>;
  /** How many rows at the top are added, modified or deleted. A new order counts as one. */
  readonly count: Signal<number>;
  /** What is wrong with any row, on screen or not. */
  readonly issues: Signal<readonly RowIssue[]>;
  /** How often in a row validation has failed. Issues are shown while it is above 0. */
  readonly refusals: Signal<number>;
  readonly saving: Signal<boolean>;

  /** Runs all checks, the asynchronous ones for changed rows, and shows what is wrong. */
  validate(): Promise<boolean>;
  /** Puts issues on their fields. Each stays until its field is edited, or the next `validate()`. */
  showIssues(issues: readonly ServerIssue[]): void;
  /**
   * Validates, calls `send` with the change set, and accepts it. Resolves to false when something
   * is invalid, a save is under way, or `send` fails with `issues` on its error or in its HTTP body.
   * Any other failure rejects. The changes then stay pending.
   */
  submit(send: SendChanges<Row>): Promise<boolean>;
}

/** Undo, transactions, the change set and validation: the one interface behind every control. */
export type ChangeTracker<Row extends object> = Changes<Row> & Submitting<Row>;
