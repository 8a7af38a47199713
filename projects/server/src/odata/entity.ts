import { sql } from 'kysely';
import { ɵEdmType, ɵkeyPredicate, Literal, PathSegment } from 'ngx-holdfast/odata';
import { badRequest, notFound } from './errors';
import { ServiceRequest } from './request';
import { EntitySet, etagOf, Property, rowFromDatabase, Schema } from './schema';
import { runQuery } from './sql/run-query';
import { columnsOf, Equality, fromWhere, tableSource } from './sql/source';
import { translating } from './sql/translation';
import { Row, Value } from './values';

const KEY_LITERALS: Record<ɵEdmType, readonly Literal['type'][]> = {
  'Edm.String': ['string', 'guid'],
  'Edm.Int64': ['integer'],
  'Edm.Decimal': ['integer', 'decimal'],
  'Edm.Boolean': ['boolean'],
  'Edm.Date': ['date'],
  'Edm.TimeOfDay': ['time'],
  'Edm.DateTimeOffset': ['dateTime'],
};

export function entitySetNamed(schema: Schema, name: string): EntitySet {
  const set = schema.get(name);
  if (!set) throw notFound(`There is no entity set "${name}".`);
  return set;
}

/** The values of the key in a URL, checked against the set's key. */
export function keyOf(set: EntitySet, parts: NonNullable<PathSegment['key']>): Row {
  const wrong = () => {
    const wanted = set.key.map(({ name, type }) => `${name} (${type})`).join(', ');
    return badRequest('InvalidKey', `The key of ${set.name} is ${wanted}.`);
  };
  const valueOf = ({ name, type }: Property): Value => {
    const part = parts.find((each) => each.name === name || (!each.name && parts.length === 1));
    if (!part || !KEY_LITERALS[type].includes(part.value.type)) throw wrong();
    return part.value.value;
  };
  if (parts.length !== set.key.length) throw wrong();
  return Object.fromEntries(set.key.map((property) => [property.name, valueOf(property)]));
}

/**
 * The entity with the key that `key` holds, if the request's row filter lets it through. With
 * `lock`, no one else can change it until the request's transaction ends.
 */
export async function findEntity(
  request: ServiceRequest,
  set: EntitySet,
  key: Readonly<Record<string, unknown>>,
  { lock = false } = {},
): Promise<Row | undefined> {
  const equal = set.key.map((property) => [property, key[property.name] as Value] as const);
  return findFirst(request, set, equal, lock);
}

/** The first visible entity whose properties have these values. */
export async function findFirst(
  request: ServiceRequest,
  set: EntitySet,
  equal: readonly Equality[],
  lock = false,
): Promise<Row | undefined> {
  const { service, rowFilters, executor } = request;
  const source = await translating(service, rowFilters, (translation) =>
    tableSource(translation, set, equal),
  );
  const suffix = sql.raw(lock && service.dialect === 'postgres' ? ' for update' : '');
  const query = sql`select ${columnsOf(source)} ${fromWhere(source)} limit 1${suffix}`;
  const [stored] = await runQuery(executor, query);
  return stored && rowFromDatabase(set, stored);
}

/** Relative to the root of the service. */
export function entityPath({ name, model }: EntitySet, row: Row): string {
  return encodeURIComponent(name) + ɵkeyPredicate(model, row);
}

/** The JSON of a whole entity as the answer to a request. */
export function entityBody({ root }: ServiceRequest, set: EntitySet, row: Row): object {
  const context = `${root}$metadata#${set.name}/$entity`;
  return { '@odata.context': context, '@odata.etag': etagOf(row), ...row };
}
