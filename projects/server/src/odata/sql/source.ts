import { sql } from 'kysely';
import { Expression, OrderItem, Search } from 'ngx-holdfast/odata';
import { tooComplex } from '../errors';
import { EntitySet, Property } from '../schema';
import { Value } from '../values';
import { translate, translateCondition } from './expressions';
import { constant, forEquality } from './literals';
import { checkAllowed, isCollated, joinAll, Operand, Sql } from './operand';
import { columnOperand, Groups, rawColumn, Scope, Table } from './scope';
import { translateSearch } from './search';
import { Translation } from './translation';

const MAX_LIST_LENGTH = 32;

/** Rows or groups, as the `from` and `where` of a statement. */
export interface Source<It extends Table | Groups = Table | Groups> extends Scope {
  readonly it: It;
  readonly from: Sql;
  readonly where: readonly Sql[];
  /** Puts any two rows in order, so that pages never overlap. */
  readonly tieBreak: readonly Sql[];
}

export type Equality = readonly [Property, Value];

export function checkLength(list: readonly unknown[], what: string, target: string): void {
  if (list.length > MAX_LIST_LENGTH)
    throw tooComplex(`${target} has more than ${MAX_LIST_LENGTH} ${what}.`, target);
}

/** The visible rows of a set whose properties have these values. Null equals nothing here. */
export function tableSource(
  translation: Translation,
  set: EntitySet,
  equal: readonly Equality[] = [],
): Source<Table> {
  const { dialect } = translation;
  const it = translation.open(set, set.name);
  const matches = equal.map(([property, value]) => {
    const wanted = forEquality(constant(dialect, property.type, value));
    return sql`${columnOperand(dialect, it, property).sql} = ${wanted}`;
  });
  const tieBreak = set.key.map((property) => rawColumn(it, property));
  const where = [...it.where, ...matches];
  return { translation, it, variables: [], from: it.from, where, tieBreak };
}

export function narrow<Narrowed extends Source>(
  source: Narrowed,
  { filter, search }: { readonly filter?: Expression; readonly search?: Search },
): Narrowed {
  const where = [...source.where];
  if (filter) where.push(translateCondition(filter, source));
  if (search) where.push(translateSearch(search, source));
  return { ...source, where };
}

export function fromWhere({ from, where }: Source): Sql {
  return where.length ? sql`from ${from} where ${joinAll('and', where)}` : sql`from ${from}`;
}

/** All exposed columns, whatever is selected, since the ETag is made from them. */
export function columnsOf({ it }: Source<Table>): Sql {
  const names = new Set([...it.set.properties.values()].map(({ column }) => column));
  return sql.join([...names].map((name) => sql`${sql.id(it.alias, name)} as ${sql.id(name)}`));
}

export function orderBy(source: Source, items: readonly OrderItem[] = []): Sql {
  checkLength(items, 'items', '$orderby');
  const chosen = items.flatMap(({ expression, descending }) => {
    const operand = translate(expression, source);
    checkAllowed(operand, 'sorting', ({ sortable }) => sortable);
    return operand.value === undefined ? sortTerms(source.translation, operand, descending) : [];
  });
  const terms = [...chosen, ...source.tieBreak];
  return terms.length ? sql`order by ${sql.join(terms)}` : sql``;
}

export function sortTerms({ dialect }: Translation, operand: Operand, descending: boolean): Sql[] {
  // PostgreSQL's ordinary index has nulls last, and serves no sort that asks for them first.
  const nulls = operand.isRequired ? '' : descending ? ' nulls last' : ' nulls first';
  const direction = sql.raw((descending ? 'desc' : 'asc') + nulls);
  const keys = isCollated(operand) ? dialect.sortText(operand.sql) : [operand.sql];
  return keys.map((key) => sql`${key} ${direction}`);
}
