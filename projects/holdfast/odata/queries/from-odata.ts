import { Model } from 'ngx-holdfast/model';
import { Aggregate, Query } from 'ngx-holdfast/query';
import { parseQueryOptions } from '../syntax/query-options';
import { AggregateItem, ExpandItem, QueryOptions, Search, Transformation } from '../syntax/tree';
import { expressionToFilter, joinFilters, nameIn, noQuery } from './expression-to-filter';
import { checkAllowed } from './field-values';

/**
 * The query that a percent-encoded query string asks for: the reverse of `toOData`. Throws an
 * `ODataError`, with 501 for OData that a query cannot hold, such as arithmetic.
 */
export function fromOData(queryString: string, model: Model<object>): Query {
  const options = parseQueryOptions(queryString, { nesting: Infinity });
  for (const name of ['skiptoken', 'format'] as const) if (name in options) noQuery(`$${name}`);
  const steps = stepsOf(options);
  const group = steps.find((step) => step.kind === 'group');
  if (group && group !== steps.at(-1)) noQuery('filtering, searching or grouping of groups');
  const filters = steps.flatMap((step) =>
    step.kind === 'filter' ? expressionToFilter(step.expression, model) : [],
  );
  const terms = steps.flatMap((step) => (step.kind === 'search' ? termsOf(step.search) : []));

  const parts: Query = {
    filter: filters.length ? joinFilters('and', filters) : undefined,
    search: terms.join(' ') || undefined,
    groupBy: group?.paths.map((segments) => nameIn({ kind: 'path', segments })),
    aggregates: group?.aggregates.map(aggregateOf),
    sort: options.orderby?.map(({ expression, descending }) => ({
      field: nameIn(expression),
      ...(descending && { descending }),
    })),
    skip: options.skip,
    take: options.top,
    count: options.count || undefined,
    select: options.select?.includes('*') ? undefined : options.select,
    expand: options.expand?.map(relationOf),
  };
  const isSet = (value: unknown) => (Array.isArray(value) ? value.length : value !== undefined);
  const query: Query = Object.fromEntries(
    Object.entries(parts).filter(([, value]) => isSet(value)),
  );
  checkAllowed(query, model);
  return query;
}

/** `$apply` comes first, wherever it stands in the URL. */
function stepsOf({ apply = [], filter, search }: QueryOptions): Transformation[] {
  const steps = [...apply];
  if (filter) steps.push({ kind: 'filter', expression: filter });
  if (search) steps.push({ kind: 'search', search });
  return steps;
}

function termsOf(search: Search): string[] {
  if (search.kind === 'and') return [...termsOf(search.left), ...termsOf(search.right)];
  if (search.kind !== 'term') noQuery(`${search.kind.toUpperCase()} in a search`);
  if (!search.text.trim()) return [];
  return [/\s/.test(search.text) ? `"${search.text}"` : search.text];
}

function aggregateOf(item: AggregateItem): Aggregate {
  if (item.method === '$count') return { as: item.alias, fn: 'count' };
  const fn = item.method === 'countdistinct' ? 'countDistinct' : item.method;
  return { as: item.alias, fn, field: nameIn(item.expression) };
}

function relationOf({ name, options }: ExpandItem): string {
  if (name === '*') noQuery('$expand=*');
  return Object.keys(options).length ? noQuery(`an option inside $expand=${name}`) : name;
}
