import { sql } from 'kysely';
import { badQuery } from '../errors';
import { Dialect } from './dialect';
import { checkType, NUMBERS, Operand } from './operand';

export type Arithmetic = 'add' | 'sub' | 'mul' | 'div' | 'divby' | 'mod';

const SIGNS = { add: '+', sub: '-', mul: '*' };

export function calculate(
  dialect: Dialect,
  op: Arithmetic,
  left: Operand,
  right: Operand,
): Operand {
  for (const operand of [left, right]) checkType(operand, NUMBERS, `"${op}"`);
  const isWhole = op !== 'divby' && ![left.type, right.type].includes('Edm.Decimal');
  const result = {
    type: isWhole ? 'Edm.Int64' : 'Edm.Decimal',
    sources: [...left.sources, ...right.sources],
  } as const;
  const [a, b] = [dialect.number(left.sql), dialect.number(right.sql)];
  if (op === 'add' || op === 'sub' || op === 'mul')
    return { ...result, sql: sql`(${a} ${sql.raw(SIGNS[op])} ${b})` };

  if (right.value === 0) throw badQuery(`"${op}" divides by zero.`);
  // An error for one row would depend on the database's plan, and could betray a hidden row.
  const divisor = sql`nullif(${b}, 0)`;
  if (op === 'mod') return { ...result, sql: sql`mod(${a}, ${divisor})` };
  const quotient = sql`(${dialect.fraction(left.sql)} / ${divisor})`;
  return { ...result, sql: isWhole ? sql`trunc(${quotient})` : quotient };
}

export function negate(dialect: Dialect, operand: Operand): Operand {
  checkType(operand, NUMBERS, '"-"');
  const { type = 'Edm.Int64', sources } = operand;
  return { sql: sql`(- ${dialect.number(operand.sql)})`, type, sources };
}
