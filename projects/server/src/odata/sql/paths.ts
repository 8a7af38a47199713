import { sql } from 'kysely';
import { badQuery, notSupported, tooComplex } from '../errors';
import { EntitySet, Relation } from '../schema';
import { joinAll, Operand, Sql } from './operand';
import { columnOperand, rawColumn, Scope, Table } from './scope';

export const MAX_NAVIGATIONS = 8;

/** Where the navigation properties at the start of a path lead. */
interface Walk {
  readonly table: Table;
  /** The last one followed. */
  readonly relation?: Relation;
  readonly rest: readonly string[];
  /** A subquery on the rows reached. */
  select(what: Sql, ...conditions: Sql[]): Sql;
}

export function unknownProperty(set: EntitySet, name: string): Error {
  return badQuery(`${set.name} has no property "${name}".`, name);
}

function walk(segments: readonly string[], scope: Scope): Walk {
  const [first] = segments;
  const variable = scope.variables.findLast(([name]) => name === first)?.[1];
  if (first === '$it' && scope.isInExpand) throw notSupported('$it inside $expand', '$it');
  let table = variable ?? scope.it;
  if ('columns' in table)
    throw badQuery(
      `"${segments.join('/')}" is neither a grouping property nor an aggregate.`,
      first,
    );

  const rest = segments.slice(variable || first === '$it' ? 1 : 0);
  const [from, where]: Sql[][] = [[], []];
  let relation: Relation | undefined;
  while (!relation?.many && table.set.relations.has(rest[0])) {
    if (from.length === MAX_NAVIGATIONS)
      throw tooComplex(`A path has more than ${MAX_NAVIGATIONS} navigation properties.`, first);
    const parent: Table = table;
    relation = parent.set.relations.get(rest.shift() as string) as Relation;
    const child = scope.translation.open(relation.target);
    const links = relation.on.map(
      (pair) => sql`${rawColumn(child, pair.to)} = ${rawColumn(parent, pair.from)}`,
    );
    from.push(child.from);
    where.push(...links, ...child.where);
    table = child;
  }
  const select = (what: Sql, ...conditions: Sql[]) =>
    sql`(select ${what} from ${sql.join(from)} where ${joinAll('and', [...where, ...conditions])})`;
  return { table, relation, rest, select };
}

export function walkToCollection(segments: readonly string[], scope: Scope): Walk {
  const { lambdaDepth } = scope.translation.limits;
  if (scope.variables.length >= lambdaDepth)
    throw tooComplex(`any, all and $count are nested more than ${lambdaDepth} deep.`);
  const found = walk(segments, scope);
  if (found.relation?.many && !found.rest.length) return found;
  throw badQuery(`"${segments.join('/')}" is not a collection of entities.`, segments.at(-1));
}

/** Whether there is a related entity, for a path that ends at one. */
export function translateExistence(segments: readonly string[], scope: Scope): Sql | undefined {
  if ('columns' in scope.it) return undefined;
  const { relation, rest, select } = walk(segments, scope);
  return relation && !relation.many && !rest.length ? sql`exists ${select(sql`1`)}` : undefined;
}

export function translatePath(segments: readonly string[], scope: Scope): Operand {
  const path = segments.join('/');
  const grouped = 'columns' in scope.it && scope.it.columns.get(path.replace(/^\$it\//, ''));
  if (grouped) return grouped;
  if (segments.at(-1) === '$count') {
    const { select } = walkToCollection(segments.slice(0, -1), scope);
    return { sql: select(sql`count(*)`), type: 'Edm.Int64', sources: [] };
  }

  const { table, relation, rest, select } = walk(segments, scope);
  if (relation?.many)
    throw badQuery(`${relation.name} is a collection. Use any, all or $count.`, relation.name);
  if (!rest.length) throw badQuery(`"${path}" is an entity. Name one of its properties.`, path);
  const { set } = table;
  const property = set.properties.get(rest[0]) ?? (scope.isRowFilter && set.secrets.get(rest[0]));
  if (!property) throw unknownProperty(set, rest[0]);
  if (rest.length > 1) throw badQuery(`${property.name} has no property "${rest[1]}".`, rest[1]);

  const operand = columnOperand(scope.translation.dialect, table, property);
  if (scope.isRowFilter) return { ...operand, sources: [] };
  return relation ? { ...operand, sql: select(operand.sql), isRequired: false } : operand;
}
