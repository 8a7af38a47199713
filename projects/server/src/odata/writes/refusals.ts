import { ODataError } from 'ngx-holdfast/odata';
import { EntitySet } from '../schema';

/** What `pg` and `node:sqlite` put on their errors. */
interface DriverError extends Error {
  readonly code?: string;
  readonly errcode?: number;
  readonly detail?: string;
  readonly column?: string;
}

const REFUSALS = {
  Duplicate: [409, 'Another row has this value already.'],
  MissingReference: [409, 'This refers to a row that does not exist.'],
  StillReferenced: [409, 'Other rows refer to this one.'],
  BrokenReference: [409, 'A row would refer to one that does not exist.'],
  MissingValue: [409, 'The database requires a value.'],
  ConstraintViolated: [409, 'A rule of the database does not allow this.'],
  ValueDoesNotFit: [400, 'A value is too large or too long for its column, or of another type.'],
  Busy: [503, 'Another write is in the way. Try again.'],
} as const;

type Refusal = keyof typeof REFUSALS;

const POSTGRES_STATES: readonly [RegExp, Refusal][] = [
  [/^23505$/, 'Duplicate'],
  [/^(23503|23001)$/, 'BrokenReference'],
  [/^23502$/, 'MissingValue'],
  [/^(23...|P0001)$/, 'ConstraintViolated'],
  [/^22...$/, 'ValueDoesNotFit'],
  [/^(40001|40P01|55P03)$/, 'Busy'],
];
const [SQLITE_BUSY, SQLITE_CONSTRAINT] = [5, 19];

function refusalOf({ code = '', errcode = 0, message }: DriverError): Refusal | undefined {
  if (code !== 'ERR_SQLITE_ERROR') return POSTGRES_STATES.find(([state]) => state.test(code))?.[1];
  // The higher bits tell variants apart.
  const primary = errcode & 0xff;
  if (primary !== SQLITE_CONSTRAINT) return primary === SQLITE_BUSY ? 'Busy' : undefined;
  if (message.startsWith('UNIQUE')) return 'Duplicate';
  if (message.startsWith('FOREIGN KEY')) return 'BrokenReference';
  return message.startsWith('NOT NULL') ? 'MissingValue' : 'ConstraintViolated';
}

function columnsOf({ column, detail = '', message }: DriverError): string[] {
  const list =
    column ??
    /^[^(]*\((.+?)\)=\(/.exec(detail)?.[1] ??
    /^(?:UNIQUE|NOT NULL) constraint failed: (.+)/.exec(message)?.[1];
  return list?.split(', ').map((name) => name.replace(/^.*\.|"/g, '')) ?? [];
}

export function refusal(code: Refusal, fields: readonly string[] = []): ODataError {
  const [status, message] = REFUSALS[code];
  return new ODataError(
    status,
    code,
    fields.length ? `${fields.join(', ')}: ${message}` : message,
    {
      details: fields.map((target) => ({ code, message, target })),
    },
  );
}

/**
 * Turns a database's refusal into an `ODataError`, and returns any other error as it is. The
 * database's own text is never passed on: it can hold hidden columns and values of other rows.
 */
export function explainRefusal(error: unknown, set?: EntitySet): unknown {
  if (!(error instanceof Error) || error instanceof ODataError) return error;
  const code = refusalOf(error);
  if (!code) return error;
  const columns = columnsOf(error);
  const named = [...(set?.properties.values() ?? [])].filter((p) => columns.includes(p.column));
  return refusal(
    code,
    named.map(({ name }) => name),
  );
}
