/** Why a text could not be read. */
export type ParseProblem =
  | 'number'
  | 'integer'
  | 'ambiguousNumber'
  | 'tooManyDigits'
  | 'otherCurrency'
  | 'date'
  | 'ambiguousDate'
  | 'shortYear'
  | 'time'
  | 'dateTime'
  | 'skippedTime'
  | 'month'
  | 'week';

/** The value that a text means, or the reason why it has none. */
export type Parsed<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: ParseProblem };

export function accept<T>(value: T): Parsed<T> {
  return { ok: true, value };
}

export function refuse(problem: ParseProblem): Parsed<never> {
  return { ok: false, problem };
}
