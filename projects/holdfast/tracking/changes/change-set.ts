import { Fields } from '../contents';
import { snapshot } from '../copy';
import { keyText, rowsOf, Shape } from './shape';

export interface ModifiedRow<Row> {
  /** The key that the row had at the baseline. */
  readonly key: Partial<Row>;
  /** The changed fields. Child collections are in `children`. */
  readonly changes: Partial<Row>;
  /** What those fields held at the baseline. */
  readonly original: Partial<Row>;
  readonly children: {
    readonly [Name in keyof Row]?: Row[Name] extends readonly (infer Child)[]
      ? ChangeSet<Child>
      : never;
  };
  /** The whole row as it is now. */
  readonly row: Row;
}

/** What has to be saved. It is plain data, with only the model's fields and each row's `@odata.etag`. */
export interface ChangeSet<Row> {
  readonly added: readonly Row[];
  readonly modified: readonly ModifiedRow<Row>[];
  readonly deleted: readonly { readonly key: Partial<Row>; readonly original: Row }[];
  /**
   * Present when rows have moved. Take the remaining rows in their old order and then the added
   * ones: this lists their indexes in the new order.
   */
  readonly order?: readonly number[];
}

export function isEmpty({ added, modified, deleted, order }: ChangeSet<unknown>): boolean {
  return !added.length && !modified.length && !deleted.length && !order;
}

/** The rows with a change set applied. Modified rows are changed in place. */
export function applyChangeSet<Row extends object>(
  shape: Shape,
  rows: readonly Row[],
  { added, modified, deleted, order }: ChangeSet<Row>,
): Row[] {
  const gone = new Set(deleted.map(({ key }) => keyText(shape, key)));
  const byKey = new Map(rows.map((row) => [keyText(shape, row), row as Fields]));
  const result = rows.filter((row) => !gone.has(keyText(shape, row)));
  for (const { key, changes, children } of modified) {
    const row = byKey.get(keyText(shape, key));
    if (!row) throw new Error(`[holdfast] No ${shape.name} has the key ${keyText(shape, key)}.`);
    Object.assign(row, snapshot(changes));
    for (const { name, model } of shape.fields) {
      const inner = (children as Record<string, ChangeSet<Fields> | undefined>)[name];
      if (model && inner) row[name] = applyChangeSet(model, rowsOf(row[name]), inner);
    }
  }
  const all = result.concat(added.map((row) => instantiate(shape, snapshot(row)) as Row));
  return order ? order.map((index) => all[index]) : all;
}

function instantiate(shape: Shape, values: object): object {
  const row = shape.instantiate(values) as Fields;
  for (const { name, model } of shape.fields) {
    if (model && row[name]) row[name] = rowsOf(row[name]).map((child) => instantiate(model, child));
  }
  return row;
}
