import { Condition, Filter } from 'ngx-holdfast/query';

export type Picked = Extract<Condition, { op: 'in' }>['values'];

/** One column's share of a filter. */
export interface ColumnFilter {
  /** Ticked in its list of values. */
  readonly picked: Picked;
  readonly conditions?: Filter;
}

function partsOf(filter: Filter | undefined): readonly Filter[] {
  return !filter ? [] : 'and' in filter ? filter.and : [filter];
}

function fieldsOf(filter: Filter): string[] {
  if ('field' in filter) return [filter.field];
  return ('not' in filter ? [filter.not] : 'and' in filter ? filter.and : filter.or).flatMap(
    fieldsOf,
  );
}

/** The one field that a part tests. A part about several belongs to no column. */
function ownerOf(part: Filter): string | undefined {
  const fields = new Set(fieldsOf(part));
  return fields.size === 1 ? [...fields][0] : undefined;
}

/** The fields that have a filter, and `undefined` if some part belongs to none. */
export function filteredFields(filter: Filter | undefined): (string | undefined)[] {
  return [...new Set(partsOf(filter).map(ownerOf))];
}

export function columnFilter(filter: Filter | undefined, field: string): ColumnFilter {
  const own = partsOf(filter).filter((part) => ownerOf(part) === field);
  const list = own.find((part) => 'op' in part && part.op === 'in');
  const tests = own.filter((part) => part !== list).flatMap(partsOf);
  return {
    picked: list?.values ?? [],
    conditions: tests.length > 1 ? { and: tests } : tests[0],
  };
}

export function withoutColumn(
  filter: Filter | undefined,
  field: string | undefined,
): Filter | undefined {
  const and = partsOf(filter).filter((part) => ownerOf(part) !== field);
  return and.length ? { and } : undefined;
}

export function withColumnFilter(
  filter: Filter | undefined,
  field: string,
  { picked, conditions }: ColumnFilter,
): Filter | undefined {
  const and = [...partsOf(withoutColumn(filter, field))];
  if (picked.length) and.push({ field, op: 'in', values: picked });
  // Wrapped, so that a condition "is one of" is not taken for the ticked values.
  if (conditions) and.push({ and: [conditions] });
  return and.length ? { and } : undefined;
}
