import { Field, Model, ɵhasType } from 'ngx-holdfast/model';
import { Aggregate, Condition, Filter, Query } from './query';

/** A query may come from a URL or a draft, so its depth has a limit. */
const MAX_FILTER_DEPTH = 50;

export function isGrouped({ groupBy, aggregates }: Query): boolean {
  return !!(groupBy?.length || aggregates?.length);
}

/** Throws when a query names what the model lacks or does not allow. It may be any JSON. */
export function checkQuery(query: Query, model: Model<object>): void {
  const refuse = (text: string): never => {
    throw new Error(`[holdfast] The query of "${model.name}" ${text}`);
  };
  const listOf = <T>(list: readonly T[] | undefined, name: string): readonly T[] =>
    list === undefined || (Array.isArray(list) && !list.includes(null))
      ? (list ?? [])
      : refuse(`needs a list as \`${name}\`.`);
  const fieldOf = (name: unknown) => model.field(name as never);

  function checkFilter(filter: Filter, depth: number): void {
    if (typeof filter !== 'object' || !filter) refuse(`has ${JSON.stringify(filter)} as a filter.`);
    if (depth > MAX_FILTER_DEPTH)
      refuse(`has a filter that is more than ${MAX_FILTER_DEPTH} deep.`);
    if ('and' in filter) listOf(filter.and, 'and').forEach((part) => checkFilter(part, depth + 1));
    else if ('or' in filter)
      listOf(filter.or, 'or').forEach((part) => checkFilter(part, depth + 1));
    else if ('not' in filter) checkFilter(filter.not, depth + 1);
    else checkCondition(filter, fieldOf(filter.field));
  }

  function checkCondition(condition: Condition, field: Field): void {
    const { op } = condition;
    if (!field.filters.includes(op)) {
      refuse(
        `tests "${field.name}" with "${op}". That field allows: ${field.filters.join(', ') || 'no filter'}.`,
      );
    }
    if (op === 'isNull') return;
    if (op === 'in' && !Array.isArray(condition.values)) refuse('needs a list as `values`.');
    for (const value of op === 'in'
      ? condition.values.filter((each) => each !== null)
      : [condition.value]) {
      if (fits(field, value)) continue;
      const advice = value === null ? 'Use "isNull".' : `That is no ${field.kind}.`;
      refuse(`compares "${field.name}" with ${JSON.stringify(value)}. ${advice}`);
    }
  }

  function checkAggregate({ as, fn, field }: Aggregate): void {
    if (typeof as !== 'string' || !/^\p{L}[\p{L}\p{N}_]*$/u.test(as)) {
      refuse(`names an aggregate ${JSON.stringify(as)}. Use letters, digits and "_".`);
    }
    if (model.fields.some(({ name }) => name === as))
      refuse(`names an aggregate "${as}", like a field.`);
    if (fn === 'count' ? field === undefined : fieldOf(field).aggregates.includes(fn)) return;
    refuse(
      fn === 'count'
        ? 'counts rows, which takes no field.'
        : `cannot take the "${fn}" of "${field}".`,
    );
  }

  const { filter, search = '', skip = 0, take = 0 } = query;
  if (filter !== undefined) checkFilter(filter, 1);
  if (typeof search !== 'string') refuse('needs text as `search`.');
  if (![skip, take].every((count) => Number.isSafeInteger(count) && count >= 0)) {
    refuse('needs whole numbers from 0 as `skip` and `take`.');
  }
  const [groups, aggregates] = [
    listOf(query.groupBy, 'groupBy'),
    listOf(query.aggregates, 'aggregates'),
  ];
  for (const name of groups)
    if (!fieldOf(name).sortable) refuse(`cannot group by "${name}", which is not sortable.`);
  aggregates.forEach(checkAggregate);
  const columns = [...groups, ...aggregates.map(({ as }) => as)];
  if (new Set(columns).size < columns.length)
    refuse('has one name twice among its groups and aggregates.');
  for (const { field } of listOf(query.sort, 'sort')) {
    if (!(columns.length ? columns.includes(field) : fieldOf(field).sortable)) {
      refuse(
        `cannot sort by "${field}"${columns.length ? ', which is no group or aggregate' : ''}.`,
      );
    }
  }
  const parts =
    listOf(query.select, 'select').map(fieldOf).length + listOf(query.expand, 'expand').length;
  if (parts && columns.length) refuse('is grouped, so it cannot select or expand.');
}

function fits(field: Field, value: unknown): boolean {
  const example = field.options?.[0]?.value;
  if (field.type === 'text') return typeof value === 'string';
  // An integer can be compared with 2.5.
  if (field.type === 'number') return Number.isFinite(value);
  if (example !== undefined) return typeof value === typeof example;
  return value !== '' && ɵhasType(field, value);
}
