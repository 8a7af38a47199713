import { PathSegment } from 'ngx-holdfast/odata';
import { entitySetNamed, findFirst, keyOf } from '../entity';
import { badQuery, notFound, tooComplex } from '../errors';
import { ServiceRequest } from '../request';
import { EntitySet, Property } from '../schema';
import { MAX_NAVIGATIONS } from '../sql/paths';
import { Equality } from '../sql/source';
import { Row } from '../values';

export interface Collection {
  readonly kind: 'collection' | 'count';
  readonly set: EntitySet;
  /** What links its rows to the entity that they were reached from. */
  readonly equal: readonly Equality[];
}

export interface Entity {
  readonly kind: 'entity';
  readonly set: EntitySet;
  /** Absent when a navigation property leads to nothing. */
  readonly row?: Row;
}

export interface PropertyValue {
  readonly kind: 'property' | 'value';
  readonly set: EntitySet;
  readonly row: Row;
  readonly property: Property;
}

export type Resource = Collection | Entity | PropertyValue;

/** Follows a path. Each entity on the way is read under its row filter. */
export async function findResource(
  request: ServiceRequest,
  [first, ...rest]: readonly PathSegment[],
): Promise<Resource> {
  if (rest.filter(({ name }) => !name.startsWith('$')).length > MAX_NAVIGATIONS)
    throw tooComplex(`The path has more than ${MAX_NAVIGATIONS} navigation properties.`);
  const set = entitySetNamed(request.service.schema, first.name);
  let resource = await pick(request, { kind: 'collection', set, equal: [] }, first);
  for (const segment of rest)
    resource = await pick(request, await follow(request, resource, segment.name), segment);
  return resource;
}

async function follow(request: ServiceRequest, from: Resource, name: string): Promise<Resource> {
  if (from.kind === 'collection' && name === '$count') return { ...from, kind: 'count' };
  if (from.kind === 'property' && name === '$value') return { ...from, kind: 'value' };
  if (from.kind !== 'entity' || name.startsWith('$'))
    throw badQuery(`"${name}" cannot follow this ${from.kind} in a path.`, name);
  const { set, row } = from;
  if (!row) throw notFound(`There is no related entity in ${set.name}.`);
  const property = set.properties.get(name);
  if (property) return { kind: 'property', set, row, property };
  const relation = set.relations.get(name);
  if (!relation) throw notFound(`${set.name} has no property "${name}".`);

  const { target, on, many } = relation;
  const equal = on.map((pair): Equality => [pair.to, row[pair.from.name]]);
  if (many) return { kind: 'collection', set: target, equal };
  return { kind: 'entity', set: target, row: await findFirst(request, target, equal) };
}

async function pick(
  request: ServiceRequest,
  from: Resource,
  { name, key }: PathSegment,
): Promise<Resource> {
  if (!key) return from;
  if (from.kind !== 'collection')
    throw badQuery(`${name} is no collection, so it takes no key.`, name);
  const { set } = from;
  const values = keyOf(set, key);
  const equal = set.key.map((property): Equality => [property, values[property.name]]);
  const row = await findFirst(request, set, [...from.equal, ...equal]);
  if (!row) throw notFound(`${name} has no entity with this key.`);
  return { kind: 'entity', set, row };
}
