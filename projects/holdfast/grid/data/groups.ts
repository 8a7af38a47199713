import { DataSource, Query, Sort } from 'ngx-holdfast/query';
import { Row } from '../grid-inputs';

export const MOST_GROUPS = 20_000;
export const COUNT = { as: 'hfRowCount', fn: 'count' } as const;

export interface Group {
  readonly id: string;
  readonly depth: number;
  readonly field: string;
  readonly value: unknown;
  /** By the names of the query's aggregates. */
  readonly totals: Row;
  /** Its rows are those from `first` on, in the order of {@link rowOrder}. */
  readonly first: number;
  count: number;
  readonly children: Group[];
}

/** Sorts by the groups first. Each group's rows are then one run, and one query loads them all. */
export function rowOrder({ groupBy = [], sort = [] }: Query): Sort[] {
  return [
    ...groupBy.map((field) => sort.find((key) => key.field === field) ?? { field }),
    ...sort.filter(({ field }) => !groupBy.includes(field)),
  ];
}

/** With one query for each level. Nothing when there are more than {@link MOST_GROUPS}. */
export async function loadGroups(
  source: DataSource<Row>,
  query: Query,
  signal: AbortSignal,
): Promise<Group[] | undefined> {
  const { filter, search, groupBy = [], aggregates = [] } = query;
  const levels: (readonly Row[])[] = [];
  for (let depth = 1; depth <= groupBy.length; depth++) {
    const level: Query<Row> = {
      filter,
      search,
      groupBy: groupBy.slice(0, depth),
      aggregates: [...aggregates, COUNT],
      sort: rowOrder(query).slice(0, depth),
      take: MOST_GROUPS + 1,
    };
    const { rows } = await source.load(level, signal);
    if (rows.length > MOST_GROUPS) return undefined;
    levels.push(rows);
  }
  return nest(groupBy, levels);
}

function nest(fields: readonly string[], levels: readonly (readonly Row[])[]): Group[] {
  const idOf = (row: Row, depth: number) =>
    JSON.stringify(fields.slice(0, depth + 1).map((name) => row[name] ?? null));
  const totals = new Map(
    levels.flatMap((rows, depth) => rows.map((row) => [idOf(row, depth), row] as const)),
  );
  const top: Group[] = [];
  let first = 0;
  for (const row of levels.at(-1) ?? []) {
    const count = Number(row[COUNT.as]);
    fields.reduce((siblings, field, depth) => {
      const id = idOf(row, depth);
      if (siblings.at(-1)?.id !== id) {
        const own = { value: row[field], totals: totals.get(id) ?? {} };
        siblings.push({ id, depth, field, first, count: 0, children: [], ...own });
      }
      const group = siblings[siblings.length - 1];
      group.count += count;
      return group.children;
    }, top);
    first += count;
  }
  return top;
}
