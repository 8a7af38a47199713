import { Field, Model } from 'ngx-holdfast/model';
import { ɵedmTypeOf, ODataError } from 'ngx-holdfast/odata';
import { ETAG, Fields, isObject } from 'ngx-holdfast/tracking';
import { notOData } from './service-error';

/** OData 4.01 may leave `odata.` out of the name. */
export function controlOf(entity: Fields, name: string, property = ''): unknown {
  return entity[`${property}@odata.${name}`] ?? entity[`${property}@${name}`];
}

/** An entity's properties in the model's forms, and its ETag. What the model lacks stays as it is. */
export function valuesOf(model: Model<object>, entity: unknown): Fields {
  if (!isObject(entity) || Array.isArray(entity)) throw notOData('a row is not an object');
  const values = Object.fromEntries(
    Object.entries(entity).filter(([name]) => !name.includes('@') && name !== '__proto__'),
  ) as Fields;
  for (const field of model.fields) {
    if (Object.hasOwn(values, field.name)) values[field.name] = valueOf(field, values[field.name]);
  }
  const etag = controlOf(entity as Fields, 'etag');
  if (typeof etag === 'string') values[ETAG] = etag;
  return values;
}

export function rowOf(model: Model<object>, entity: unknown): Fields {
  return model.instantiate(valuesOf(model, entity)) as Fields;
}

export function valueOf(field: Field, value: unknown): unknown {
  const { model } = field;
  if (model) return Array.isArray(value) ? value.map((child) => rowOf(model, child)) : [];
  const type = ɵedmTypeOf(field);
  if (type === 'Edm.Decimal') return numberOf(value);
  if (type === 'Edm.Int64') {
    const number = numberOf(value);
    // Rounded, a key would name another row.
    if (!Number.isInteger(number) || Number.isSafeInteger(number)) return number;
    const message = `"${field.name}" holds a number that is too large to keep exactly.`;
    throw new ODataError(502, 'NumberTooLarge', message, { target: field.name });
  }
  if (typeof value !== 'string') return value;
  if (type === 'Edm.Date') return value.replace(/^(\d{4}-\d\d-\d\d)T.*/, '$1');
  if (type === 'Edm.TimeOfDay') {
    const [, minutes, seconds, fraction = ''] =
      /^(\d\d:\d\d)(:\d\d)(?:\.(\d+))?$/.exec(value) ?? [];
    const rest = `${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`.replace(/(:00)?\.000$/, '');
    return minutes ? minutes + rest : value;
  }
  if (type !== 'Edm.DateTimeOffset') return value;
  // Without an offset, the browser would take it for local time.
  const time = Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
  return Number.isNaN(time) ? value : new Date(time).toISOString();
}

/** Services send large and exact numbers as text. */
export function numberOf(value: unknown): unknown {
  if (typeof value !== 'string' || !value.trim()) return value;
  const number = Number(value.replace('INF', 'Infinity'));
  return Number.isNaN(number) && value !== 'NaN' ? value : number;
}
