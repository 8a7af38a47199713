import { Filter } from 'ngx-holdfast/query';
import { ServiceRequest } from '../request';
import { EntitySet } from '../schema';
import { Row } from '../values';

/** The values that every row within the request's row filter has, such as its tenant. */
export async function impliedValues({ rowFilters }: ServiceRequest, set: EntitySet): Promise<Row> {
  const filter = await rowFilters.apply((filterOf) => filterOf(set));
  return filter ? equalitiesOf(filter) : {};
}

function equalitiesOf(filter: Filter): Row {
  if ('and' in filter) return Object.assign({}, ...filter.and.map(equalitiesOf)) as Row;
  return 'op' in filter && filter.op === 'eq' ? { [filter.field]: filter.value } : {};
}
