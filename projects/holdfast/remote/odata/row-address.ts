import { ChangeSet, ChangeTracker, ModifiedRow, SavedRow } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { ETAG, Fields, keyOf, keyText, LiveRow, rowsOf } from 'ngx-holdfast/tracking';

export type Tracker = ChangeTracker<Fields>;

/** The keys that lead to a row, from the top. Each but the first has the name of its list. */
export type RowAddress = readonly { readonly list?: string; readonly key: Fields }[];

export function modelAt(top: Model<object>, address: RowAddress): Model<object> {
  return address.reduce(
    (model, { list }) => (list && model.field(list as never).model) || model,
    top,
  );
}

export function textOfAddress(top: Model<object>, address: RowAddress): string {
  return address
    .map(
      ({ list = '', key }, depth) => list + keyText(modelAt(top, address.slice(0, depth + 1)), key),
    )
    .join('/');
}

export function findRow(
  top: Model<object>,
  rows: readonly Fields[],
  address: RowAddress,
): Fields | undefined {
  let row: Fields | undefined;
  address.forEach(({ list, key }, depth) => {
    const model = modelAt(top, address.slice(0, depth + 1));
    const wanted = keyText(model, key);
    row = (list ? rowsOf(row?.[list]) : rows).find((each) => keyText(model, each) === wanted);
  });
  return row;
}

/** The row as the person sees it, unless they have deleted it. */
export function findLive(tracker: Tracker, address: RowAddress): LiveRow | undefined {
  const all = tracker.ɵliveRows();
  const top = all.filter(({ path }) => path.length <= 1).map(({ row }) => row as Fields);
  const row = findRow(tracker.model, top, address);
  return all.find((live) => live.row === row);
}

/** Values for rows, in the form that `accept` takes: each child after its parent. */
export function savedRowsOf(
  top: Model<object>,
  answers: readonly { readonly address: RowAddress; readonly values: Fields }[],
): SavedRow[] {
  const saved = new Map<string, SavedRow>();
  const at = (address: RowAddress): SavedRow => {
    const id = textOfAddress(top, address);
    const parent = address.length > 1 ? at(address.slice(0, -1)) : undefined;
    const { key } = address[address.length - 1];
    const row = saved.get(id) ?? { key, values: {}, model: modelAt(top, address), parent };
    saved.set(id, row);
    return row;
  };
  for (const { address, values } of answers) Object.assign(at(address).values, values);
  return [...saved.values()];
}

export const changesKey = ({ key }: Model<object>, { changes }: ModifiedRow<Fields>): boolean =>
  key.some((name) => name in changes);

/** The changed lists of a row. OData cannot change a key, so such a child is deleted and added. */
export function childChanges(parent: Model<object>, { children }: ModifiedRow<Fields>) {
  return parent.fields.flatMap(({ name: list, model }) => {
    const set = (children as Record<string, ChangeSet<Fields> | undefined>)[list];
    if (!model || !set) return [];
    const moved = set.modified.filter((change) => changesKey(model, change));
    const changes: ChangeSet<Fields> = {
      added: [...set.added, ...moved.map(({ row }) => row)],
      modified: set.modified.filter((change) => !moved.includes(change)),
      deleted: [
        ...set.deleted,
        ...moved.map(({ key, row }) => ({
          key,
          original: { ...keyOf(model, key), [ETAG]: row[ETAG] },
        })),
      ],
    };
    return [{ list, model, changes }];
  });
}
