import { Model } from 'ngx-holdfast/model';
import { Filter, Query } from 'ngx-holdfast/query';
import { badQuery, fieldNamed } from './field-values';

/** Refuses, by name, what a model's fields do not allow. */
export function checkAllowed(query: Query, model: Model<object>): void {
  const { filter, groupBy = [], aggregates = [], sort = [], select = [] } = query;
  if (filter) checkFilter(filter, model);
  for (const { fn, field = '' } of aggregates) {
    if (fn !== 'count' && !fieldNamed(model, field).aggregates.includes(fn))
      throw badQuery(`${field} does not allow "${fn}".`, field);
  }
  for (const name of groupBy) fieldNamed(model, name);
  const columns = [...groupBy, ...aggregates.map(({ as }) => as)];
  for (const name of [...sort.map(({ field }) => field), ...select]) {
    if (!columns.length) fieldNamed(model, name);
    else if (!columns.includes(name))
      throw badQuery(`${name} is neither a grouping field nor an aggregate.`, name);
  }
  for (const { field } of columns.length ? [] : sort) {
    if (!fieldNamed(model, field).sortable) throw badQuery(`${field} cannot be sorted.`, field);
  }
  for (const name of ['skip', 'take'] as const) {
    const value = query[name] ?? 0;
    if (!Number.isSafeInteger(value) || value < 0)
      throw badQuery(`"${name}" must be a whole number, 0 or more, not ${value}.`, name);
  }
}

function checkFilter(filter: Filter, model: Model<object>): void {
  if ('field' in filter) {
    if (!fieldNamed(model, filter.field).filters.includes(filter.op))
      throw badQuery(`${filter.field} does not allow "${filter.op}".`, filter.field);
    return;
  }
  const parts = 'not' in filter ? [filter.not] : 'and' in filter ? filter.and : filter.or;
  for (const part of parts) checkFilter(part, model);
}
