import { ChangeSet, ModifiedRow } from 'ngx-holdfast/forms';
import { Field, Model } from 'ngx-holdfast/model';
import { descend, ETAG, Fields, keyText, rowsOf } from 'ngx-holdfast/tracking';
import { ConflictField } from './conflict';
import { childChanges, RowAddress } from './row-address';

/** A saved row that the person has changed or deleted. */
export interface Touched {
  readonly address: RowAddress;
  readonly model: Model<object>;
  /** The row before their change. For a modified row, its lists are the present ones. */
  readonly base: Fields;
  /** Absent if they deleted it. */
  readonly change?: ModifiedRow<Fields>;
}

/** Parents first. */
export function touchedRows(
  model: Model<object>,
  { modified, deleted }: ChangeSet<Fields>,
  parent: RowAddress = [],
  list?: string,
): Touched[] {
  return [
    ...modified.flatMap((change) => {
      const address = [...parent, { list, key: change.key }];
      return [
        { address, model, change, base: { ...change.row, ...change.original } },
        ...childChanges(model, change).flatMap((child) =>
          touchedRows(child.model, child.changes, address, child.list),
        ),
      ];
    }),
    ...deleted.map(({ key, original }) => ({
      address: [...parent, { list, key }],
      model,
      base: original,
    })),
  ];
}

/** The fields that the service has told, and that can be shown. */
export function comparable(model: Model<object>, theirs: Fields): Field[] {
  return model.fields.filter(
    ({ name, secret, type }) => !secret && type !== 'file' && theirs[name] !== undefined,
  );
}

/** Their row without secrets, and without what the model lacks. */
export function modelValues(model: Model<object>, theirs: Fields): Fields {
  const entries = comparable(model, theirs).map(({ name, model: child }) => [
    name,
    child
      ? rowsOf(theirs[name]).map((row) => child.instantiate(modelValues(child, row)))
      : theirs[name],
  ]);
  return { ...Object.fromEntries(entries), [ETAG]: theirs[ETAG] } as Fields;
}

export function hasSameETags(model: Model<object>, a: Fields, b: Fields): boolean {
  const [first, second] = [a, b].map((top) =>
    JSON.stringify(
      descend(model, top)
        .map(({ row }) => (row as Fields)[ETAG])
        .sort(),
    ),
  );
  return first === second;
}

export function isSame({ model, kind }: Field, a: unknown, b: unknown): boolean {
  if (kind === 'dateTime' && typeof a === 'string' && typeof b === 'string') {
    return a === b || Date.parse(a) === Date.parse(b);
  }
  if (!model) return JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
  const byKey = new Map(rowsOf(a).map((row) => [keyText(model, row), row]));
  return (
    byKey.size === rowsOf(b).length &&
    rowsOf(b).every((row) => {
      const twin = byKey.get(keyText(model, row));
      return !!twin && !theirChanges(model, twin, row).length;
    })
  );
}

/** Of a field that was not loaded, nobody can tell. */
export function theirChanges(model: Model<object>, base: Fields, theirs: Fields): ConflictField[] {
  return comparable(model, theirs)
    .filter((field) => field.name in base && !isSame(field, base[field.name], theirs[field.name]))
    .map((field) => ({ field, theirs: theirs[field.name] }));
}

export function myChanges(
  model: Model<object>,
  { changes, children, row }: ModifiedRow<Fields>,
): ConflictField[] {
  return model.fields
    .filter(({ name, secret }) => !secret && (name in changes || name in children))
    .map((field) => ({ field, mine: row[field.name] }));
}

/** The fields that both sides changed, and to different values. */
export function disputed(
  model: Model<object>,
  { changes, original }: ModifiedRow<Fields>,
  theirs: Fields,
): ConflictField[] {
  return comparable(model, theirs)
    .filter(({ name, readOnly }) => name in changes && !readOnly)
    .map((field) => ({ field, mine: changes[field.name], theirs: theirs[field.name] }))
    .filter(
      ({ field, mine, theirs }) =>
        !isSame(field, original[field.name], theirs) && !isSame(field, mine, theirs),
    );
}
