import { sql } from 'kysely';
import { FilterOperator } from 'ngx-holdfast/model';
import { ɵEdmType } from 'ngx-holdfast/odata';
import { badQuery, notSupported } from '../errors';
import { checkFilter } from './comparisons';
import { DatePart, Dialect } from './dialect';
import { constant } from './literals';
import { checkType, NUMBERS, Operand, Sql } from './operand';

interface Definition {
  readonly takes: readonly (readonly ɵEdmType[])[];
  /** Default: the type of the first argument. */
  readonly gives?: ɵEdmType;
  /** What the fields in its arguments must allow. */
  readonly filter?: FilterOperator;
  write(dialect: Dialect, args: readonly Sql[], operands: readonly Operand[]): Sql;
}

const TEXT: ɵEdmType[] = ['Edm.String'];
const WHOLE: ɵEdmType[] = ['Edm.Int64'];
const INSTANT: ɵEdmType[] = ['Edm.DateTimeOffset'];
const WHITE_SPACE =
  '\t\n\v\f\r \u0085\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a' +
  '\u2028\u2029\u202f\u205f\u3000';

const textTest = (filter: FilterOperator, write: Definition['write']): Definition => ({
  takes: [TEXT, TEXT],
  gives: 'Edm.Boolean',
  filter,
  write,
});

const datePart = (part: DatePart, other: ɵEdmType): Definition => ({
  takes: [[other, ...INSTANT]],
  gives: 'Edm.Int64',
  write: (dialect, [value], [{ type = other }]) => dialect.datePart(part, type, value),
});

const rounding = (name: string): Definition => ({
  takes: [NUMBERS],
  write: (dialect, [value]) => sql`${sql.raw(name)}(${dialect.number(value)})`,
});

// No LIKE is used, so `%`, `_` and `\` need no escaping.
const FUNCTIONS: Record<string, Definition> = {
  contains: textTest('contains', (dialect, [a, b]) => sql`(${dialect.find(a, b)} > 0)`),
  startswith: textTest('startsWith', (dialect, [a, b]) => sql`(${dialect.find(a, b)} = 1)`),
  endswith: textTest(
    'endsWith',
    (_, [a, b]) => sql`(substr(${a}, length(${a}) - length(${b}) + 1) = ${b})`,
  ),
  indexof: {
    takes: [TEXT, TEXT],
    gives: 'Edm.Int64',
    filter: 'contains',
    write: (dialect, [a, b]) => sql`(${dialect.find(a, b)} - 1)`,
  },
  length: { takes: [TEXT], gives: 'Edm.Int64', write: (_, [text]) => sql`length(${text})` },
  concat: { takes: [TEXT, TEXT], write: (_, [a, b]) => sql`(${a} || ${b})` },
  tolower: { takes: [TEXT], write: (dialect, [text]) => dialect.lower(text) },
  toupper: { takes: [TEXT], write: (dialect, [text]) => dialect.upper(text) },
  trim: { takes: [TEXT], write: (dialect, [text]) => dialect.trim(text, sql`${WHITE_SPACE}`) },
  substring: {
    takes: [TEXT, WHOLE, WHOLE],
    write(dialect, [text], [, ...numbers]) {
      if (numbers.some(({ value }) => Number(value) < 0))
        throw badQuery('substring() takes no negative number.');
      const [start, ...length] = numbers.map((each) => dialect.position(each.sql));
      return sql`substr(${sql.join([text, sql`${start} + 1`, ...length])})`;
    },
  },
  year: datePart('year', 'Edm.Date'),
  month: datePart('month', 'Edm.Date'),
  day: datePart('day', 'Edm.Date'),
  hour: datePart('hour', 'Edm.TimeOfDay'),
  minute: datePart('minute', 'Edm.TimeOfDay'),
  second: datePart('second', 'Edm.TimeOfDay'),
  date: { takes: [INSTANT], gives: 'Edm.Date', write: (dialect, [at]) => dialect.dateOf(at) },
  time: { takes: [INSTANT], gives: 'Edm.TimeOfDay', write: (dialect, [at]) => dialect.timeOf(at) },
  round: rounding('round'),
  floor: rounding('floor'),
  ceiling: rounding('ceil'),
};

const INSTANTS: Record<string, () => string> = {
  now: () => new Date().toISOString(),
  mindatetime: () => '0001-01-01T00:00:00Z',
  maxdatetime: () => '9999-12-31T23:59:59.999Z',
};

export function callFunction(dialect: Dialect, name: string, given: readonly Operand[]): Operand {
  if (Object.hasOwn(INSTANTS, name))
    return constant(dialect, 'Edm.DateTimeOffset', INSTANTS[name]());
  if (!Object.hasOwn(FUNCTIONS, name)) throw notSupported(`The function ${name}`, name);
  const { takes, gives, filter, write } = FUNCTIONS[name];
  const operands = given.map((operand, index) => {
    checkType(operand, takes[index], `${name}()`);
    if (filter) checkFilter(operand, filter);
    return operand.type ? operand : constant(dialect, takes[index][0], null);
  });
  const [first] = operands;
  if (name === 'tolower' && typeof first.value === 'string')
    return constant(dialect, 'Edm.String', first.value.toLowerCase());
  const args = operands.map((each) =>
    each.type === 'Edm.String' ? dialect.text(each.sql) : each.sql,
  );
  const sources = gives === 'Edm.Boolean' ? [] : operands.flatMap((each) => each.sources);
  return { sql: write(dialect, args, operands), type: gives ?? first.type, sources };
}
