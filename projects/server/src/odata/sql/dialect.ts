import { sql } from 'kysely';
import { ɵEdmType } from 'ngx-holdfast/odata';
import { DialectName } from '../../database/database';
import { Value } from '../values';
import { Sql } from './operand';

export type DatePart = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';

/** The SQL that differs between the databases. */
export interface Dialect {
  bind(type: ɵEdmType, value: Value): Sql;
  /** A column, in a form that compares rightly with what `bind` gives. */
  column(type: ɵEdmType, column: Sql): Sql;
  /** For text functions, since a text field may be stored as another type, such as uuid. */
  text(value: Sql): Sql;
  /** For arithmetic, which must not overflow. */
  number(value: Sql): Sql;
  /** For division that keeps the fraction, and for sums. */
  fraction(value: Sql): Sql;
  /** A position in a text, kept within bounds, since the databases disagree beyond them. */
  position(value: Sql): Sql;
  lower(text: Sql): Sql;
  upper(text: Sql): Sql;
  /** From 1, or 0 if the part is missing. */
  find(text: Sql, part: Sql): Sql;
  trim(text: Sql, characters: Sql): Sql;
  compareText(left: Sql, operator: Sql, right: Sql): Sql;
  sortText(text: Sql): Sql[];
  extremeText(method: 'min' | 'max', text: Sql): Sql;
  /** In UTC, as are `dateOf` and `timeOf`. */
  datePart(part: DatePart, type: ɵEdmType, value: Sql): Sql;
  dateOf(instant: Sql): Sql;
  timeOf(instant: Sql): Sql;
}

const LAST_POSITION = sql.lit(1_000_000_000);
const STRFTIME = { year: '%Y', month: '%m', day: '%d', hour: '%H', minute: '%M', second: '%S' };
const clock = (value: Sql) => sql`strftime('%H:%M:%f', ${value})`;

const SQLITE: Dialect = {
  bind: (type, value) => SQLITE.column(type, sql`${value}`),
  // 13:30 and 13:30:00 are one time.
  column: (type, column) => (type === 'Edm.TimeOfDay' ? clock(column) : column),
  text: (value) => value,
  number: (value) => value,
  fraction: (value) => sql`cast(${value} as real)`,
  position: (value) => sql`max(0, min(${value}, ${LAST_POSITION}))`,
  lower: (text) => sql`holdfast_lower(${text})`,
  upper: (text) => sql`holdfast_upper(${text})`,
  find: (text, part) => sql`instr(${text}, ${part})`,
  trim: (text, characters) => sql`trim(${text}, ${characters})`,
  compareText: (left, operator, right) => sql`(holdfast_compare(${left}, ${right}) ${operator} 0)`,
  sortText: (text) => [sql`holdfast_sort_key(${text})`, text],
  extremeText: (method, text) => sql`${sql.raw(`holdfast_${method}`)}(${text})`,
  datePart: (part, _, value) =>
    sql`cast(strftime(${sql.lit(STRFTIME[part])}, ${value}) as integer)`,
  dateOf: (instant) => sql`date(${instant})`,
  timeOf: clock,
};

const POSTGRES_TYPES: Record<ɵEdmType, string> = {
  'Edm.String': 'text',
  'Edm.Int64': 'bigint',
  'Edm.Decimal': 'numeric',
  'Edm.Boolean': 'boolean',
  'Edm.Date': 'date',
  'Edm.TimeOfDay': 'time',
  'Edm.DateTimeOffset': 'timestamptz',
};
const icu = (text: Sql) => sql`(cast(${text} as text) collate "und-x-icu")`;
const utc = (instant: Sql) => sql`(${instant} at time zone 'UTC')`;

const POSTGRES: Dialect = {
  bind: (type, value) => sql`cast(${value} as ${sql.raw(POSTGRES_TYPES[type])})`,
  column: (_, column) => column,
  text: (value) => sql`cast(${value} as text)`,
  number: (value) => sql`cast(${value} as numeric)`,
  fraction: (value) => POSTGRES.number(value),
  // `greatest` and `least` would skip a null. `case` repeats the value, at each level of nesting.
  position: (value) =>
    sql`cast(numeric_larger(0, numeric_smaller(${POSTGRES.number(value)}, ${LAST_POSITION})) as integer)`,
  lower: (text) => sql`lower(${icu(text)})`,
  upper: (text) => sql`upper(${icu(text)})`,
  find: (text, part) => sql`strpos(${text}, ${part})`,
  trim: (text, characters) => sql`btrim(${text}, ${characters})`,
  compareText: (left, operator, right) => sql`(${icu(left)} ${operator} ${icu(right)})`,
  sortText: (text) => [icu(text)],
  extremeText: (method, text) => sql`${sql.raw(method)}(${icu(text)})`,
  datePart: (part, type, value) =>
    sql`floor(extract(${sql.raw(part)} from ${type === 'Edm.DateTimeOffset' ? utc(value) : value}))`,
  dateOf: (instant) => sql`cast(${utc(instant)} as date)`,
  timeOf: (instant) => sql`cast(${utc(instant)} as time)`,
};

export const DIALECTS: Record<DialectName, Dialect> = { sqlite: SQLITE, postgres: POSTGRES };
