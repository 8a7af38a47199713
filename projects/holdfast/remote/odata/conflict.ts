import { Field, Model } from 'ngx-holdfast/model';

export interface ConflictField {
  readonly field: Field;
  /** Absent on the side that deleted the row. */
  readonly mine?: unknown;
  readonly theirs?: unknown;
}

/** One question for the person, after someone else has changed what they changed. */
export interface Conflict {
  /** The same for as long as the question is open. */
  readonly id: string;
  /** `changed` is about one field. The others are about a row that one side changed and the other deleted. */
  readonly kind: 'changed' | 'deletedByThem' | 'deletedByMe';
  /** The row, after the rows that hold it. */
  readonly rows: readonly { readonly model: Model<object>; readonly key: object }[];
  readonly fields: readonly ConflictField[];
  /** Changes only the draft. The next save sends the result. */
  resolve(choice: 'mine' | 'theirs'): void;
}
