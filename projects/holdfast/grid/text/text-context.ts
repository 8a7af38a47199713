import type { Field } from 'ngx-holdfast/model';

/** What the text of a cell depends on, besides its field and value. */
export interface TextContext {
  readonly locale: string;
  readonly yes: string;
  readonly no: string;
  /** The label of a lookup's value if it is known, and otherwise `String(value)`. */
  labelOf(field: Field, value: unknown): string;
}
