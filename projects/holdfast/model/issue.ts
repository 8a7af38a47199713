import { ParseProblem } from './text/parsed';

export type IssueCode =
  | ParseProblem
  | 'required'
  | 'requiredOn'
  | 'type'
  | 'minLength'
  | 'maxLength'
  | 'minItems'
  | 'maxItems'
  | 'min'
  | 'max'
  | 'earliest'
  | 'latest'
  | 'pattern'
  | 'email'
  | 'url'
  | 'option'
  | 'fileType'
  | 'fileSize'
  | 'equals'
  | 'differsFrom'
  | 'atLeast'
  | 'atMost'
  | 'above'
  | 'below'
  | 'notBefore'
  | 'notAfter'
  | 'after'
  | 'before'
  | 'duplicateKey'
  | 'checkFailed'
  /** From a check or schema of the application's, or from the server. It has a `message`. */
  | 'custom';

/** One thing that is wrong with a row. It is plain JSON, so a server can send it to the form. */
export interface Issue {
  /** The way to the field, as in `['Lines', 2, 'Quantity']`. Empty for the row as a whole. */
  readonly path: readonly (string | number)[];
  readonly code: IssueCode;
  /** The limit that was passed, or the label of the other field. */
  readonly limit?: string | number;
  /** Shown in place of the built-in text for the code. */
  readonly message?: string;
}

export type Finding = Omit<Issue, 'path'>;
