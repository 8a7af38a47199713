import { ODataError, parseResourcePath, PathSegment } from 'ngx-holdfast/odata';
import { entitySetNamed, findEntity, keyOf } from '../entity';
import { badRequest, notFound, notSupported } from '../errors';
import { ServiceRequest } from '../request';
import { EntitySet, Relation } from '../schema';
import { Row } from '../values';

/** The collection or entity that a write's URL names. */
export interface Target {
  readonly set: EntitySet;
  /** Absent for a collection. */
  readonly key?: Row;
  /** The values that the way through a navigation property implies. */
  readonly link: Row;
}

/** Follows the path. Every entity on the way must pass its row filter. */
export async function resolveTarget(request: ServiceRequest): Promise<Target> {
  const [first, ...rest] = parseResourcePath(request.path);
  if (!first || first.name === '$metadata')
    throw new ODataError(405, 'MethodNotAllowed', 'This can only be read.');
  const set = entitySetNamed(request.service.schema, first.name);
  let target: Target = { set, key: first.key && keyOf(set, first.key), link: {} };
  for (const segment of rest) {
    const relation = relationOf(target, segment);
    target = follow(relation, await entityAt(request, target), segment);
  }
  return target;
}

export async function entityAt(
  request: ServiceRequest,
  { set, key, link }: Target,
  options?: { lock: boolean },
): Promise<Row> {
  const row = key && (await findEntity(request, set, key, options));
  if (row && Object.entries(link).every(([name, value]) => row[name] === value)) return row;
  throw notFound(`There is no such entity in ${set.name}.`);
}

/** The values that a row's related entities have. Undefined when it can have none. */
export function linkOf({ on }: Relation, row: Row): Row | undefined {
  const pairs = on.map(({ from, to }) => [to.name, row[from.name] ?? null] as const);
  return pairs.some(([, value]) => value === null) ? undefined : Object.fromEntries(pairs);
}

/** Whether `linkOf` gives the key of one entity. */
export function leadsToKey({ many, target, on }: Relation): boolean {
  return !many && target.key.every((part) => on.some(({ to }) => to === part));
}

function relationOf({ set, key }: Target, { name }: PathSegment): Relation {
  if (name.startsWith('$') || set.properties.has(name))
    throw notSupported(`Writing to "${name}" in a URL`, name);
  const relation = set.relations.get(name);
  if (!relation) throw notFound(`${set.name} has no navigation property "${name}".`);
  if (!key) throw badRequest('InvalidPath', `${set.name} needs a key before "${name}".`);
  if (!relation.many && !leadsToKey(relation))
    throw notSupported(`Writing through "${name}"`, name);
  return relation;
}

function follow(relation: Relation, parent: Row, { name, key }: PathSegment): Target {
  const [set, link] = [relation.target, linkOf(relation, parent)];
  if (!link) throw notFound(`This entity has no "${name}".`);
  if (relation.many) return { set, link, key: key && keyOf(set, key) };
  if (key) throw badRequest('InvalidPath', `"${name}" is one entity, and takes no key.`);
  return { set, link, key: link };
}
