import { sql } from 'kysely';
import { ɵEdmType, Literal } from 'ngx-holdfast/odata';
import { badQuery } from '../errors';
import { toDatabase, Value } from '../values';
import { Dialect } from './dialect';
import { Operand, Sql } from './operand';

const TYPES: Record<Literal['type'], ɵEdmType | undefined> = {
  null: undefined,
  boolean: 'Edm.Boolean',
  integer: 'Edm.Int64',
  decimal: 'Edm.Decimal',
  string: 'Edm.String',
  guid: 'Edm.String',
  date: 'Edm.Date',
  time: 'Edm.TimeOfDay',
  dateTime: 'Edm.DateTimeOffset',
};

export function translateLiteral(dialect: Dialect, { type, value }: Literal): Operand {
  const edmType = TYPES[type];
  return edmType ? constant(dialect, edmType, value) : { sql: sql`null`, value, sources: [] };
}

export function constant(dialect: Dialect, type: ɵEdmType, given: Value): Operand {
  const value = toDatabase(type, given);
  if (typeof value === 'string' && value.includes('\0'))
    throw badQuery('Text in a query cannot hold the character U+0000.');
  if (type === 'Edm.DateTimeOffset' && value && !/^(?!0000)\d{4}-/.test(String(value)))
    throw badQuery(`${given} is outside the years 0001 to 9999 in UTC.`);
  return { sql: dialect.bind(type, value), type, value, sources: [] };
}

/** For `=` and `in`. Text without a cast takes the type of its column, such as uuid or an enum. */
export function forEquality({ type, value, sql: typed }: Operand): Sql {
  return type === 'Edm.String' && value !== undefined ? sql`${value}` : typed;
}
