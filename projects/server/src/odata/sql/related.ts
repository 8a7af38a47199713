import { sql } from 'kysely';
import { QueryOptions } from 'ngx-holdfast/odata';
import { Relation } from '../schema';
import { Value } from '../values';
import { constant, forEquality } from './literals';
import { Sql } from './operand';
import { columnOperand } from './scope';
import { columnsOf, fromWhere, narrow, orderBy, tableSource } from './source';
import { Translation } from './translation';

/** The values that link one parent to its related rows, in the order of the relation's pairs. */
export type Link = readonly Value[];

/** The statements that fetch the related rows of many parents at once. */
export interface RelatedQuery {
  /** At most `top` rows for each parent, in order, and `limit` in all. */
  rows(links: readonly Link[], range: { skip: number; top: number; limit: number }): Sql;
  /** For each parent with rows, the linking columns and `#count`. */
  counts(links: readonly Link[]): Sql;
}

export function relatedQuery(
  translation: Translation,
  { target, on }: Relation,
  options: QueryOptions,
): RelatedQuery {
  const { dialect } = translation;
  const source = narrow({ ...tableSource(translation, target), isInExpand: true }, options);
  const order = orderBy(source, options.orderby);
  const columns = on.map(({ to }) => columnOperand(dialect, source.it, to).sql);
  const parent = sql.join(columns);
  const linkedTo = (links: readonly Link[]) => {
    const tuples = links.map((link) => {
      const values = on.map(({ to }, at) => forEquality(constant(dialect, to.type, link[at])));
      return on.length > 1 ? sql`(${sql.join(values)})` : values[0];
    });
    const isLinked = sql`(${parent}) in (${sql.join(tuples)})`;
    return fromWhere({ ...source, where: [isLinked, ...source.where] });
  };
  return {
    rows(links, { skip, top, limit }) {
      const rank = sql`row_number() over (partition by ${parent} ${order}) as "#rank"`;
      const ranked = sql`(select ${columnsOf(source)}, ${rank} ${linkedTo(links)}) as "#"`;
      const inRange = sql`"#rank" - ${skip} between 1 and ${top}`;
      return sql`select * from ${ranked} where ${inRange} order by "#rank" limit ${limit}`;
    },
    counts(links) {
      const named = on.map(({ to }, at) => sql`${columns[at]} as ${sql.id(to.column)}`);
      return sql`select ${sql.join(named)}, count(*) as "#count" ${linkedTo(links)} group by ${parent}`;
    },
  };
}
