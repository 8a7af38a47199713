import { Fields } from '../contents';
import { snapshot } from '../copy';
import { typedKey, unparsedKey } from '../text-keys';
import { TrackedState } from '../tracked-state';
import { RowState } from './changes';
import { Differ } from './differ';
import { keyText, rowsOf, Shape } from './shape';

/** A row of a child collection that has pending changes. It is known by its key. */
export class PendingChild {
  constructor(
    private readonly tracked: TrackedState,
    private readonly shape: Shape,
    private readonly list: Fields[],
    private readonly row: Fields,
    /** An added row has none. */
    readonly original: Fields | undefined,
  ) {}

  /** The rows of the lists that `changed` has, and their descendants. */
  static allIn(
    tracked: TrackedState,
    shape: Shape,
    { original, row, changed = row }: { original?: Fields; row: Fields; changed?: Fields },
  ): [object, PendingChild][] {
    return shape.fields.flatMap(({ name, model }) => {
      if (!model || !(name in changed)) return [];
      const list = rowsOf(row[name]);
      const byKey = new Map(rowsOf(original?.[name]).map((old) => [keyText(model, old), old]));
      return list.flatMap((child): [object, PendingChild][] => {
        const old = byKey.get(keyText(model, child));
        return [
          [child, new PendingChild(tracked, model, list, child, old)],
          ...PendingChild.allIn(tracked, model, { original: old, row: child }),
        ];
      });
    });
  }

  state(): RowState {
    if (!this.original) return 'added';
    const differ = new Differ(this.tracked);
    return differ.modification(this.shape, snapshot(this.original), this.row)
      ? 'modified'
      : 'unchanged';
  }

  revert(field?: string): void {
    const { list, row } = this;
    const original = snapshot(this.original);
    if (!original) return void (field === undefined && list.splice(list.indexOf(row), 1));
    const { changes, children } =
      new Differ(this.tracked).modification(this.shape, original, row) ?? {};
    for (const name of field === undefined ? this.shape.fields.map(({ name }) => name) : [field]) {
      for (const key of [unparsedKey(name), typedKey(name)]) if (key in row) delete row[key];
      if (name in { ...changes, ...children }) row[name] = original[name];
    }
  }
}
