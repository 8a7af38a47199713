import { sql } from 'kysely';
import { AggregateItem, ɵEdmType, Transformation } from 'ngx-holdfast/odata';
import { badQuery } from '../errors';
import { Dialect } from './dialect';
import { translate } from './expressions';
import { checkAllowed, checkType, isCollated, NUMBERS, Operand, Sql } from './operand';
import { Groups } from './scope';
import { checkLength, fromWhere, narrow, sortTerms, Source } from './source';

type Grouping = Extract<Transformation, { kind: 'group' }>;
type Method = Exclude<AggregateItem['method'], '$count'>;

const ORDERED: readonly ɵEdmType[] = [
  ...NUMBERS,
  'Edm.String',
  'Edm.Date',
  'Edm.TimeOfDay',
  'Edm.DateTimeOffset',
];

export function applySteps(start: Source, steps: readonly Transformation[] = []): Source {
  checkLength(steps, 'steps', '$apply');
  return steps.reduce((source, step) => {
    if (step.kind === 'group') return group(source, step);
    return narrow(source, step.kind === 'filter' ? { filter: step.expression } : step);
  }, start);
}

/**
 * The values are computed in a subquery and grouped by name, because PostgreSQL cannot tell that
 * two expressions with parameters are the same.
 */
function group(source: Source, { paths, aggregates }: Grouping): Source<Groups> {
  checkLength([...paths, ...aggregates], 'groups and aggregates', '$apply');
  const { translation } = source;
  const [inner, outer] = [translation.newAlias(), translation.newAlias()];
  const [inputs, outputs, keys, tieBreak]: Sql[][] = [[sql`1`], [], [], []];
  const columns = new Map<string, Operand>();
  const input = (operand: Operand): Operand => {
    const name = `v${inputs.length}`;
    inputs.push(sql`${operand.sql} as ${sql.id(name)}`);
    return { type: operand.type, sources: operand.sources, sql: sql.id(inner, name) };
  };
  const output = (path: string, operand: Operand): Operand => {
    if (columns.has(path)) throw badQuery(`$apply has "${path}" twice.`, path);
    const name = `c${outputs.length}`;
    outputs.push(sql`${operand.sql} as ${sql.id(name)}`);
    const column = { ...operand, sql: sql.id(outer, name) };
    columns.set(path, column);
    return column;
  };

  for (const segments of paths) {
    const operand = input(translate({ kind: 'path', segments }, source));
    checkAllowed(operand, 'grouping', ({ sortable }) => sortable);
    keys.push(operand.sql);
    tieBreak.push(...sortTerms(translation, output(segments.join('/'), operand), false));
  }
  for (const item of aggregates) {
    checkAlias(source, item.alias);
    const result =
      item.method === '$count'
        ? count(sql`*`)
        : aggregate(translation.dialect, item.method, input(translate(item.expression, source)));
    output(item.alias, result);
  }

  const rows = sql`(select ${sql.join(inputs)} ${fromWhere(source)}) as ${sql.id(inner)}`;
  const groupBy = keys.length ? sql` group by ${sql.join(keys)}` : sql``;
  const from = sql`(select ${sql.join(outputs)} from ${rows}${groupBy}) as ${sql.id(outer)}`;
  return { translation, it: { columns }, variables: [], from, where: [], tieBreak };
}

function checkAlias({ it }: Source, alias: string): void {
  const isTaken =
    'columns' in it
      ? [...it.columns.keys()].some((path) => path.split('/')[0] === alias)
      : it.set.properties.has(alias) || it.set.relations.has(alias);
  if (isTaken || alias === '__proto__')
    throw badQuery(`An aggregate cannot be named "${alias}", which is taken.`, alias);
}

function count(what: Sql): Operand {
  return { sql: sql`count(${what})`, type: 'Edm.Int64', sources: [] };
}

function aggregate(dialect: Dialect, method: Method, operand: Operand): Operand {
  const name = method === 'countdistinct' ? 'countDistinct' : method;
  checkAllowed(operand, `"${name}"`, ({ aggregates }) => aggregates.includes(name));
  const { type, sql: value } = operand;
  if (!type) throw badQuery(`"${method}" needs a value, but has null.`);
  if (method === 'countdistinct') return count(sql`distinct ${value}`);
  if (method === 'sum' || method === 'average') {
    checkType(operand, NUMBERS, `"${method}"`);
    const sum = sql`sum(${dialect.fraction(value)})`;
    if (method === 'sum') return { sql: sum, type, sources: [] };
    // One division of doubles gives the same last digit everywhere.
    const average = sql`(cast(${sum} as double precision) / count(${value}))`;
    return { sql: average, type: 'Edm.Decimal', sources: [] };
  }
  checkType(operand, ORDERED, `"${method}"`);
  const extreme = isCollated(operand)
    ? dialect.extremeText(method, value)
    : sql`${sql.raw(method)}(${value})`;
  // node:sqlite refuses to read an integer beyond 53 bits, which a product may be.
  return { sql: NUMBERS.includes(type) ? dialect.fraction(extreme) : extreme, type, sources: [] };
}
