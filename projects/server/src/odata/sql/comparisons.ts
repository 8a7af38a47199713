import { sql } from 'kysely';
import { FilterOperator } from 'ngx-holdfast/model';
import { badQuery, notSupported } from '../errors';
import { Dialect } from './dialect';
import { forEquality } from './literals';
import { checkAllowed, describe, isCollated, NUMBERS, Operand, test } from './operand';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

const OPERATORS = { lt: '<', le: '<=', gt: '>', ge: '>=' };
const MIRRORED = { eq: 'eq', ne: 'ne', lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' } as const;

export function checkFilter(operand: Operand, operator: FilterOperator): void {
  checkAllowed(operand, `"${operator}"`, ({ filters }) => filters.includes(operator));
}

function checkComparable(left: Operand, right: Operand): void {
  if (!left.type || !right.type || left.type === right.type) return;
  if (NUMBERS.includes(left.type) && NUMBERS.includes(right.type)) return;
  const message = `${describe(left)} cannot be compared with ${describe(right)}.`;
  throw badQuery(message, [...left.sources, ...right.sources][0]?.name);
}

/** Null equals itself, and is neither less nor greater than anything. */
export function compare(dialect: Dialect, op: Comparison, left: Operand, right: Operand): Operand {
  if (left.value !== undefined && right.value === undefined)
    return compare(dialect, MIRRORED[op], right, left);
  checkComparable(left, right);
  if (right.value === null) {
    checkFilter(left, 'isNull');
    if (op === 'lt' || op === 'gt') return test(sql`false`);
    return test(op === 'ne' ? sql`(${left.sql} is not null)` : sql`(${left.sql} is null)`);
  }
  checkFilter(left, op);
  checkFilter(right, MIRRORED[op]);
  const mayBothBeNull = right.value === undefined;
  if (op === 'ne') return test(sql`(${left.sql} is distinct from ${forEquality(right)})`);
  if (op === 'eq') {
    const operator = sql.raw(mayBothBeNull ? 'is not distinct from' : '=');
    return test(sql`(${left.sql} ${operator} ${forEquality(right)})`);
  }

  if (left.type === 'Edm.Boolean') throw notSupported(`"${op}" on Boolean values`);
  const operator = sql.raw(OPERATORS[op]);
  const ordered = isCollated(left)
    ? dialect.compareText(left.sql, operator, right.sql)
    : sql`(${left.sql} ${operator} ${right.sql})`;
  if (!mayBothBeNull || op === 'lt' || op === 'gt') return test(ordered);
  return test(sql`(${ordered} or (${left.sql} is null and ${right.sql} is null))`);
}

export function isAmong(operand: Operand, values: readonly Operand[]): Operand {
  checkFilter(operand, 'in');
  for (const value of values) checkComparable(operand, value);
  const present = values.filter(({ value }) => value !== null);
  const hasNull = present.length < values.length;
  if (!operand.type) return test(sql.lit(hasNull));
  if (!present.length) return test(hasNull ? sql`(${operand.sql} is null)` : sql`false`);
  const among = sql`(${operand.sql} in (${sql.join(present.map(forEquality))}))`;
  if (!hasNull) return test(among);
  // A Boolean may itself be an `in`, and writing it twice at each level would double the SQL.
  if (operand.type === 'Edm.Boolean') return test(sql`coalesce(${among}, true)`);
  return test(sql`(${among} or ${operand.sql} is null)`);
}
