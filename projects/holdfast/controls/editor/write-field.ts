import { Field, ɵemptyValueOf } from 'ngx-holdfast/model';
import { excludeField, originalRow, typedKey, unparsedKey } from 'ngx-holdfast/tracking';
import { Input } from './slot';

type Values = Record<string, unknown>;

/** Typing and then clearing must not turn `''` into `null`, or the reverse: that would be a change. */
export function clearedValue(row: object, field: Field): unknown {
  const original = originalRow(row)[field.name];
  return original === '' || original === null ? original : ɵemptyValueOf(field);
}

/** Puts a value into a tracked row, with the text that it was typed as. */
export function writeField(row: object, field: Field, { value, unparsed, typed }: Input): void {
  const { name, secret } = field;
  // Each time, since a restore puts another object behind the row.
  if (secret) excludeField(row, name);
  putText(row, unparsedKey(name), unparsed);
  assign(row as Values, name, value);
  putText(row, typedKey(name), typed);
}

export function putText(row: object, key: string, text: string | undefined): void {
  if (text !== undefined) (row as Values)[key] = text;
  else if ((row as Values)[key] !== undefined) delete (row as Values)[key];
}

/** A field that the row lacked is absent again once it has been cleared. */
function assign(row: Values, name: string, value: unknown): void {
  const original = originalRow(row);
  const isEmpty = Array.isArray(value) ? !value.length : value === null || value === '';
  if (!isEmpty || original[name] !== undefined) row[name] = value;
  else if (name in original) row[name] = undefined;
  else delete row[name];
}
