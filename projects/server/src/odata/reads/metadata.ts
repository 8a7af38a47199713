import { EntitySet, isNullable, Property, Relation, Schema } from '../schema';

const NAMESPACE = 'Default';
const CONTAINER = 'Container';
const VOCABULARIES = 'https://oasis-tcs.github.io/odata-vocabularies/vocabularies';

type Attributes = Record<string, string | number | boolean | undefined>;
type TypeNames = ReadonlyMap<EntitySet, string>;

export function serviceDocument(schema: Schema, root: string): object {
  const value = [...schema.keys()].map((name) => ({ name, kind: 'EntitySet', url: name }));
  return { '@odata.context': `${root}$metadata`, value };
}

/** The schema as CSDL XML. */
export function metadataDocument(schema: Schema): string {
  const sets = [...schema.values()];
  const names = typeNames(sets);
  const references = ['Core', 'Capabilities'].map((name) =>
    element('edmx:Reference', { Uri: `${VOCABULARIES}/Org.OData.${name}.V1.xml` }, [
      element('edmx:Include', { Namespace: `Org.OData.${name}.V1`, Alias: name }),
    ]),
  );
  const types = element(
    'Schema',
    { xmlns: 'http://docs.oasis-open.org/odata/ns/edm', Namespace: NAMESPACE },
    [
      ...sets.map((set) => entityType(set, names)),
      element(
        'EntityContainer',
        { Name: CONTAINER },
        sets.map((set) => entitySet(set, names)),
      ),
    ],
  );
  const attributes = { 'xmlns:edmx': 'http://docs.oasis-open.org/odata/ns/edmx', Version: '4.0' };
  const services = element('edmx:DataServices', {}, [types]);
  return `<?xml version="1.0" encoding="utf-8"?>\n${element('edmx:Edmx', attributes, [...references, services])}\n`;
}

/** Sets may share a model and differ in navigation, so each has a type of its own. */
function typeNames(sets: readonly EntitySet[]): TypeNames {
  const taken = new Set([CONTAINER]);
  return new Map(
    sets.map((set) => {
      const stem = /^\p{L}[\p{L}\d_]*$/u.test(set.model.name) ? set.model.name : set.name;
      let name = stem;
      for (let number = 2; taken.has(name); number++) name = stem + number;
      taken.add(name);
      return [set, name];
    }),
  );
}

function entityType(set: EntitySet, names: TypeNames): string {
  return element('EntityType', { Name: names.get(set) }, [
    element(
      'Key',
      {},
      set.key.map(({ name }) => element('PropertyRef', { Name: name })),
    ),
    ...[...set.properties.values()].map((each) => property(set, each)),
    ...[...set.relations.values()].map((each) => navigationProperty(each, names)),
  ]);
}

function property(set: EntitySet, each: Property): string {
  const { name, field } = each;
  const type = field.guid ? 'Edm.Guid' : each.type;
  const attributes = {
    Name: name,
    Type: type,
    Nullable: isNullable(set, each) ? undefined : false,
    MaxLength: type === 'Edm.String' ? field.maxLength : undefined,
    Scale: type === 'Edm.Decimal' ? 'variable' : undefined,
    Precision: type === 'Edm.DateTimeOffset' || type === 'Edm.TimeOfDay' ? 3 : undefined,
  };
  const computed = element('Annotation', { Term: 'Core.Computed', Bool: true });
  return element('Property', attributes, field.generated ? [computed] : []);
}

function navigationProperty({ name, target, on, many }: Relation, names: TypeNames): string {
  const type = `${NAMESPACE}.${names.get(target)}`;
  const isForeignKey = !many && on.every(({ to }) => target.key.includes(to));
  const constraints = (isForeignKey ? on : []).map(({ from, to }) =>
    element('ReferentialConstraint', { Property: from.name, ReferencedProperty: to.name }),
  );
  const attributes = { Name: name, Type: many ? `Collection(${type})` : type };
  return element('NavigationProperty', attributes, constraints);
}

function entitySet(set: EntitySet, names: TypeNames): string {
  const properties = [...set.properties.values()];
  const restriction = (term: string, list: string, barred: readonly Property[]) => {
    const paths = barred.map(({ name }) => `<PropertyPath>${name}</PropertyPath>`);
    const value = element('PropertyValue', { Property: list }, [element('Collection', {}, paths)]);
    const record = element('Record', {}, [value]);
    return barred.length ? [element('Annotation', { Term: `Capabilities.${term}` }, [record])] : [];
  };
  return element('EntitySet', { Name: set.name, EntityType: `${NAMESPACE}.${names.get(set)}` }, [
    ...[...set.relations.values()].map(({ name, target }) =>
      element('NavigationPropertyBinding', { Path: name, Target: target.name }),
    ),
    element('Annotation', { Term: 'Core.OptimisticConcurrency' }, [element('Collection', {})]),
    ...restriction(
      'FilterRestrictions',
      'NonFilterableProperties',
      properties.filter(({ field }) => !field.filters.length),
    ),
    ...restriction(
      'SortRestrictions',
      'NonSortableProperties',
      properties.filter(({ field }) => !field.sortable),
    ),
  ]);
}

/** Nothing is escaped, since the schema has checked that every name is an identifier. */
function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = [name, ...pairs.map(([key, value]) => `${key}="${value}"`)].join(' ');
  if (!children.length) return `<${start}/>`;
  return `<${start}>\n${children.join('\n').replace(/^/gm, '  ')}\n</${name}>`;
}
