import { ExpandItem, QueryOptions } from 'ngx-holdfast/odata';
import { badQuery, notSupported, tooComplex } from '../errors';
import { EntitySet, Property, Relation } from '../schema';
import { selectedProperties } from '../sql/collection';
import { RelatedQuery, relatedQuery } from '../sql/related';
import { Translation } from '../sql/translation';

/** What `$select` and `$expand` ask of each entity. It is checked whole before any row is read. */
export interface Shape {
  readonly set: EntitySet;
  /** Absent for all. */
  readonly selected?: readonly Property[];
  readonly expansions: readonly Expansion[];
}

export interface Expansion {
  readonly relation: Relation;
  readonly options: QueryOptions;
  readonly query: RelatedQuery;
  readonly shape: Shape;
}

export function checkOptions(
  options: QueryOptions,
  allowed: readonly (keyof QueryOptions)[],
  resource: string,
): void {
  for (const name of Object.keys(options) as (keyof QueryOptions)[]) {
    if (!allowed.includes(name))
      throw badQuery(`$${name} does not apply to ${resource}.`, `$${name}`);
  }
}

export function shapeOf(
  translation: Translation,
  set: EntitySet,
  { select, expand = [] }: QueryOptions,
  depth = 0,
): Shape {
  const { expandDepth } = translation.limits;
  if (expand.length && depth >= expandDepth)
    throw tooComplex(`$expand is more than ${expandDepth} deep.`, '$expand');
  const expansions = withoutStar(set, expand).map(({ name, options }): Expansion => {
    const relation = set.relations.get(name);
    if (!relation) throw badQuery(`${set.name} has no navigation property "${name}".`, name);
    if (options.apply) throw notSupported('$apply inside $expand', '$apply');
    if (!relation.many)
      checkOptions(options, ['select', 'expand', 'filter'], `${name}, which is one entity`);
    const query = relatedQuery(translation, relation, options);
    const shape = shapeOf(translation, relation.target, options, depth + 1);
    return { relation, options, query, shape };
  });
  return { set, selected: selectedProperties(set, select), expansions };
}

function withoutStar(set: EntitySet, items: readonly ExpandItem[]): ExpandItem[] {
  return items.flatMap((item) => {
    if (item.name !== '*') return item;
    checkOptions(item.options, [], '$expand=*');
    const others = [...set.relations.keys()].filter(
      (name) => !items.some((each) => each.name === name),
    );
    return others.map((name) => ({ name, options: {} }));
  });
}

/** The part of a context URL that says which properties are there: `(Freight,Customer(City))`. */
export function selectList({ selected, expansions }: Shape): string {
  const nested = expansions.flatMap(({ relation, shape }) => {
    const list = selectList(shape);
    return list ? relation.name + list : [];
  });
  if (!selected && !nested.length) return '';
  return `(${[...(selected?.map(({ name }) => name) ?? ['*']), ...nested].join(',')})`;
}

/** The same for groups, from paths such as `Customer/City`. */
export function groupList(paths: readonly string[]): string {
  const names = new Set(paths.map((path) => path.split('/')[0]));
  const items = [...names].map((name) => {
    const below = paths.filter((path) => path.startsWith(`${name}/`));
    return below.length ? name + groupList(below.map((path) => path.slice(name.length + 1))) : name;
  });
  return `(${items.join(',')})`;
}
