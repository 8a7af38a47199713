import { Field, Model } from 'ngx-holdfast/model';
import { ɵEdmType, ɵedmTypeOf } from 'ngx-holdfast/odata';
import { hash } from 'node:crypto';
import { EntitySetOptions, NavigationProperty } from './options';
import { fromDatabase, Row } from './values';

/** A field that the service exposes. */
export interface Property {
  readonly name: string;
  readonly column: string;
  readonly type: ɵEdmType;
  readonly field: Field;
}

export interface Relation {
  readonly name: string;
  readonly target: EntitySet;
  /** The properties that are equal: `from` of this set, and `to` of the target. */
  readonly on: readonly { readonly from: Property; readonly to: Property }[];
  readonly many: boolean;
}

export interface EntitySet {
  readonly name: string;
  readonly table: string;
  readonly model: Model<object>;
  readonly properties: ReadonlyMap<string, Property>;
  /** Only a row filter can use these. */
  readonly secrets: ReadonlyMap<string, Property>;
  readonly key: readonly Property[];
  readonly relations: ReadonlyMap<string, Relation>;
  readonly rowFilter?: EntitySetOptions<unknown>['rowFilter'];
}

export type Schema = ReadonlyMap<string, EntitySet>;

const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]{0,127}$/u;

/** Checks the entity sets of the options, and links them. */
export function resolveSchema<Context>(
  options: Readonly<Record<string, EntitySetOptions<Context>>>,
): Schema {
  const entries = Object.entries(options as Record<string, EntitySetOptions<unknown>>);
  const schema = new Map(entries.map(([name, given]) => [name, resolveSet(name, given)]));
  for (const set of schema.values()) {
    for (const [name, navigation] of Object.entries(options[set.name].navigation ?? {}))
      set.relations.set(name, resolveRelation(schema, set, name, navigation));
  }
  return schema;
}

function resolveSet(name: string, options: EntitySetOptions<unknown>) {
  const { model, table = name, rowFilter } = options;
  const columns = new Map(Object.entries(options.columns ?? {}));
  const [properties, secrets] = [new Map<string, Property>(), new Map<string, Property>()];
  for (const field of model.fields) {
    const [type, column] = [ɵedmTypeOf(field), columns.get(field.name) ?? field.name];
    if (type)
      (field.secret ? secrets : properties).set(field.name, {
        name: field.name,
        column,
        type,
        field,
      });
  }
  for (const each of [name, ...properties.keys()]) checkName(name, each);
  for (const each of columns.keys()) {
    if (!model.fields.some((field) => field.name === each))
      refuse(name, `has a column for "${each}", which is not a field of its model.`);
  }
  if (!model.key.length) refuse(name, `needs a \`key\` in its model "${model.name}".`);
  const key = model.key.map((each) => exposed({ name, properties }, each));
  const relations = new Map<string, Relation>();
  return { name, table, model, properties, secrets, key, relations, rowFilter };
}

function resolveRelation(
  schema: Schema,
  set: EntitySet,
  name: string,
  navigation: NavigationProperty,
): Relation {
  checkName(set.name, name);
  if (set.properties.has(name)) refuse(set.name, `has both a field and a navigation "${name}".`);
  const target =
    schema.get(navigation.to) ??
    refuse(set.name, `navigates to "${navigation.to}", which is not in \`entitySets\`.`);
  const on = Object.entries(navigation.on).map(([from, to]) => ({
    from: exposed(set, from),
    to: exposed(target, to),
  }));
  if (!on.length || on.some(({ from, to }) => from.type !== to.type))
    refuse(set.name, `needs pairs of fields of one type in \`on\` of the navigation "${name}".`);
  return { name, target, on, many: navigation.many ?? false };
}

function exposed(set: Pick<EntitySet, 'name' | 'properties'>, name: string): Property {
  return (
    set.properties.get(name) ??
    refuse(set.name, `exposes no field "${name}", so no key or navigation can use it.`)
  );
}

function checkName(set: string, name: string): void {
  if (!IDENTIFIER.test(name) || name === '__proto__')
    refuse(set, `uses the name "${name}". OData allows letters, digits and underscores.`);
}

function refuse(set: string, text: string): never {
  throw new Error(`[holdfast] The entity set "${set}" ${text}`);
}

/** Whether a property may be null. A required one is taken at its word. */
export function isNullable(set: EntitySet, property: Property): boolean {
  return !property.field.required && !set.key.includes(property);
}

/** An entity, from a row of the database that has the columns of all its properties. */
export function rowFromDatabase(set: EntitySet, stored: Record<string, unknown>): Row {
  const row: Row = {};
  for (const { name, column, type } of set.properties.values())
    row[name] = fromDatabase(type, stored[column]);
  return row;
}

/** A hash of all values of a row from `rowFromDatabase`, so a table needs no version column. */
export function etagOf(row: Row): string {
  return `W/"${hash('sha256', JSON.stringify(Object.values(row)), 'base64url').slice(0, 22)}"`;
}
