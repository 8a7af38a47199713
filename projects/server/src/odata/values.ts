import { ɵEdmType } from 'ngx-holdfast/odata';

export type Value = string | number | boolean | null;

/** Values as JSON has them, by the names of their properties. */
export type Row = Record<string, Value>;

/** What to bind for a valid value of a model. On SQLite, instants compare as this text. */
export function toDatabase(type: ɵEdmType, value: unknown): Value {
  if (value === null || value === undefined) return null;
  if (type === 'Edm.String') return value as string;
  // A cleared date field may hold ''.
  if (value === '') return null;
  if (type === 'Edm.DateTimeOffset') return new Date(value as string).toISOString();
  return type === 'Edm.TimeOfDay' ? (value as string).padEnd(8, ':00') : (value as Value);
}

/** The model's form of what a driver gave. */
export function fromDatabase(type: ɵEdmType, value: unknown): Value {
  if (value === null || value === undefined) return null;
  switch (type) {
    case 'Edm.String':
      return String(value);
    case 'Edm.Int64':
    case 'Edm.Decimal':
      return Number(value);
    case 'Edm.Boolean':
      return Boolean(value);
    case 'Edm.Date':
      return value instanceof Date ? localDate(value) : String(value);
    case 'Edm.TimeOfDay':
      return String(value).replace(/^(\d\d:\d\d)(?::00(?:\.0+)?|(:\d\d)\.0+)$/, '$1$2');
    case 'Edm.DateTimeOffset':
      return value instanceof Date ? value.toISOString() : String(value);
  }
}

/** An application's own `pg` pool gives a date as its local midnight. */
function localDate(date: Date): string {
  const utc = new Date(0);
  utc.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return utc.toISOString().slice(0, 10);
}
