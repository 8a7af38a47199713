import { Field, FieldKind } from 'ngx-holdfast/model';

export type EdmType =
  | 'Edm.String'
  | 'Edm.Int64'
  | 'Edm.Decimal'
  | 'Edm.Boolean'
  | 'Edm.Date'
  | 'Edm.TimeOfDay'
  | 'Edm.DateTimeOffset';

const BY_KIND: Partial<Record<FieldKind, EdmType>> = {
  integer: 'Edm.Int64',
  date: 'Edm.Date',
  time: 'Edm.TimeOfDay',
  dateTime: 'Edm.DateTimeOffset',
};

/** The type of a field's values in OData. Files, lists and multiple choices have none. */
export function edmTypeOf({ kind, type, options = [] }: Field): EdmType | undefined {
  if (type === 'file' || type === 'list' || type === 'choices') return undefined;
  if (type === 'boolean') return 'Edm.Boolean';
  if (type === 'choice' && options.length) {
    if (options.every(({ value }) => Number.isInteger(value))) return 'Edm.Int64';
    if (options.every(({ value }) => typeof value === 'number')) return 'Edm.Decimal';
    if (options.every(({ value }) => typeof value === 'boolean')) return 'Edm.Boolean';
  }
  return BY_KIND[kind] ?? (type === 'number' ? 'Edm.Decimal' : 'Edm.String');
}
