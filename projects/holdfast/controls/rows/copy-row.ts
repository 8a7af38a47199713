import { Model } from 'ngx-holdfast/model';
import { snapshot, unparsedKey } from 'ngx-holdfast/tracking';

type Row = Record<string, unknown>;

function copyInto(copy: Row, model: Model<object>, row: Row, isNew: boolean): Row {
  for (const { name, generated, secret, model: child } of model.fields) {
    if (isNew && (generated || secret)) continue;
    const [value, unparsed] = [row[name], row[unparsedKey(name)]];
    if (child && Array.isArray(value))
      copy[name] = value.map((each: Row) => (isNew ? duplicateRow : detachRow)(child, each));
    else if (value !== undefined) copy[name] = snapshot(Array.isArray(value) ? [...value] : value);
    if (unparsed !== undefined) copy[unparsedKey(name)] = unparsed;
  }
  return copy;
}

/** A new row like another, but for what the server assigns and for secrets. */
export function duplicateRow<T extends object>(model: Model<T>, row: T): T {
  return copyInto(model.create() as Row, model, row as Row, true) as T;
}

/** The same row as a plain object, with its key and any text that does not parse. */
export function detachRow<T extends object>(model: Model<T>, row: T): T {
  return copyInto(model.instantiate({}) as Row, model, row as Row, false) as T;
}
