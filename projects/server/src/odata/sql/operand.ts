import { RawBuilder, sql } from 'kysely';
import { ɵEdmType } from 'ngx-holdfast/odata';
import { badQuery } from '../errors';
import { Property } from '../schema';
import { Value } from '../values';

export type Sql = RawBuilder<unknown>;

/** A translated expression. Its SQL needs no parentheses around it. */
export interface Operand {
  readonly sql: Sql;
  /** Absent for the literal `null`. */
  readonly type?: ɵEdmType;
  /** SQL that may give null for false. It can use an index, and is enough for a `where`. */
  readonly loose?: Sql;
  /** The properties that it is computed from. They decide what may be done with it. */
  readonly sources: readonly Property[];
  /** Present for a literal, as the database takes it. */
  readonly value?: Value;
  /** A column that the model says is never null. */
  readonly isRequired?: boolean;
}

export const NUMBERS: readonly ɵEdmType[] = ['Edm.Int64', 'Edm.Decimal'];

/** A test that is never unknown, from SQL that gives null in place of false. */
export function test(loose: Sql): Operand {
  return { type: 'Edm.Boolean', sql: sql`coalesce(${loose}, false)`, loose, sources: [] };
}

/** Months and weeks are strings too, but their plain order is right. */
export function isCollated({ type, sources }: Operand): boolean {
  const isPeriod = sources.length > 0 && sources.every(({ field }) => field.type === 'date');
  return type === 'Edm.String' && !isPeriod;
}

/** For messages. */
export function describe({ type, sources, value }: Operand): string {
  if (!type) return 'null';
  const what = value === undefined ? sources[0]?.name : JSON.stringify(value).slice(0, 60);
  return what ? `${what} (${type})` : `a value of ${type}`;
}

export function checkType(operand: Operand, types: readonly ɵEdmType[], user: string): void {
  if (operand.type && !types.includes(operand.type)) {
    const message = `${user} needs ${types.join(' or ')}, but has ${describe(operand)}.`;
    throw badQuery(message, operand.sources[0]?.name);
  }
}

export function checkAllowed(
  { sources }: Operand,
  action: string,
  allows: (field: Property['field']) => boolean,
): void {
  const refusing = sources.find(({ field }) => !allows(field));
  if (refusing) throw badQuery(`${refusing.name} does not allow ${action}.`, refusing.name);
}

/** Halving keeps a long list under SQLite's limit on depth. */
export function joinAll(operator: 'and' | 'or', parts: readonly Sql[]): Sql {
  if (parts.length < 2) return parts[0] ?? sql.raw(String(operator === 'and'));
  const half = parts.length >> 1;
  const [left, right] = [parts.slice(0, half), parts.slice(half)];
  return sql`(${joinAll(operator, left)} ${sql.raw(operator)} ${joinAll(operator, right)})`;
}
