import { Model } from 'ngx-holdfast/model';
import { Aggregate, Filter, Query, ɵsearchTerms as searchTerms } from 'ngx-holdfast/query';
import { printLiteral } from '../syntax/literals';
import { encode } from '../syntax/percent-encoding';
import { Expression } from '../syntax/tree';
import { checkAllowed, checkName } from './field-values';
import { filterToExpression } from './filter-to-expression';

/**
 * A query as a percent-encoded query string, without the `?`. Throws an `ODataError` that names
 * what the model does not allow.
 *
 * ```ts
 * await fetch(`/odata/Orders?${toOData({ sort: [{ field: 'Freight' }], take: 20 }, ORDER)}`);
 * ```
 */
export function toOData(query: Query, model: Model<object>): string {
  checkAllowed(query, model);
  const filter = query.filter && printFilter(query.filter, model);
  const search = searchTerms(query.search ?? '')
    .map((term) => `"${term}"`)
    .join(' AND ');
  const grouping = printGrouping(query);
  // `$filter` and `$search` would be applied to the groups, not to the rows.
  const steps = [filter && `filter(${filter})`, search && `search(${search})`, grouping];
  const options = {
    ...(grouping ? { apply: steps.filter(Boolean).join('/') } : { filter, search }),
    orderby: query.sort
      ?.map(({ field, descending }) => checkName(field) + (descending ? ' desc' : ''))
      .join(','),
    skip: query.skip?.toString(),
    top: query.take?.toString(),
    count: query.count && 'true',
    select: query.select?.map(checkName).join(','),
    expand: query.expand?.map(checkName).join(','),
  };
  return Object.entries(options)
    .flatMap(([name, value]) => (value ? `$${name}=${encode(value)}` : []))
    .join('&');
}

function printGrouping({ groupBy = [], aggregates = [] }: Query): string {
  const totals = aggregates.length ? `aggregate(${aggregates.map(printAggregate).join(',')})` : '';
  if (!groupBy.length) return totals;
  return `groupby((${groupBy.map(checkName).join(',')})${totals && `,${totals}`})`;
}

function printAggregate({ as, fn, field = '' }: Aggregate): string {
  const what = fn === 'count' ? '$count' : `${checkName(field)} with ${fn.toLowerCase()}`;
  return `${what} as ${checkName(as)}`;
}

function printFilter(filter: Filter, model: Model<object>): string {
  return print(filterToExpression(filter, model));
}

/** Prints the kinds of expression that a filter gives. */
function print(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return printLiteral(expression);
    case 'path':
      return expression.segments.map(checkName).join('/');
    case 'not':
      return `not (${print(expression.operand)})`;
    case 'in':
      return `${print(expression.operand)} in (${expression.values.map(printLiteral).join(',')})`;
    case 'call':
      return `${expression.name}(${expression.args.map(print).join(',')})`;
    case 'binary': {
      const { op, left, right } = expression;
      const side = (each: Expression) =>
        op === 'and' && each.kind === 'binary' && each.op === 'or'
          ? `(${print(each)})`
          : print(each);
      return `${side(left)} ${op} ${side(right)}`;
    }
    default:
      throw new Error(`[holdfast] A filter cannot hold "${expression.kind}".`);
  }
}
