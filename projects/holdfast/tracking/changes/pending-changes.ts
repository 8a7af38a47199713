import { Fields } from '../contents';
import { snapshot } from '../copy';
import { HistoryOptions } from '../history/history';
import { typedKey, unparsedKey } from '../text-keys';
import { acceptPending } from './accept-pending';
import { ChangeSet, ModifiedRow } from './change-set';
import { Changes, LiveRow, RowState, SavedRow } from './changes';
import { Differ } from './differ';
import { loadedOf } from './original-row';
import { PendingChild } from './pending-child';
import { PendingEntries, PendingRows } from './pending-entries';
import { descend } from './saved-rows';
import { assertKeyed, keyOf, keyText, Shape } from './shape';
import { StandIns } from './stand-ins';
import { trackedRows } from './tracked-rows';

export { pendingRows, type PendingRows } from './pending-entries';

/**
 * The changes of a collection that is large, or on a server. Only they are stored, by key, and they
 * are laid over whichever rows are loaded.
 */
export class PendingChanges<Row extends object> extends Changes<Row> {
  private readonly entries: PendingEntries;
  private readonly standIns: StandIns;
  private children?: { readonly at: unknown; readonly byRow: Map<object, PendingChild> };

  constructor(
    private readonly shape: Shape,
    private readonly map: PendingRows,
    options?: HistoryOptions,
  ) {
    super(map, options);
    assertKeyed(shape, true);
    this.entries = new PendingEntries(shape, map);
    this.standIns = new StandIns(this.entries);
    trackedRows.set(this, {
      holder: map,
      value: () => map,
      before: () => [...map.values()].flatMap(({ original }) => (original ? [original] : [])),
    });
  }

  /** A loaded row with its changes laid over it. Assigning to a field records a change. Reactive. */
  row(loaded: Row): Row {
    if (this.ownId(loaded) !== undefined) return loaded;
    return this.standIns.of(keyText(this.shape, loaded), loaded as Fields, true) as Row;
  }

  /** The added rows, oldest first. Reactive. */
  added(): Row[] {
    return [...this.map.values()].flatMap(({ original, values }) =>
      original ? [] : [values as Row],
    );
  }

  /** The added, modified and deleted rows, in the order of their first change. Reactive. */
  changed(): Row[] {
    return [...this.map].map(
      ([id, { original, values }]) => (original ? this.standIns.of(id, original) : values) as Row,
    );
  }

  /** Loaded rows with their changes, and without the deleted ones. Reactive. */
  over(loaded: readonly Row[]): Row[] {
    return loaded.filter((row) => this.topState(row) !== 'deleted').map((row) => this.row(row));
  }

  /** Adds a row, and returns it tracked. */
  add(row: Row): Row {
    return this.entries.add(row as Fields) as Row;
  }

  /** Takes back the deletion of the row with this one's key, and gives that its values. Nothing if there is none. */
  putBack(row: Row): Row | undefined {
    const id = keyText(this.shape, row);
    const { original, values } = this.map.get(id) ?? {};
    if (!original || values) return undefined;
    const kept = this.standIns.of(id, snapshot(original)) as Fields;
    this.map.delete(id);
    for (const { name } of this.shape.fields) {
      for (const key of [name, unparsedKey(name)]) if (key in row) kept[key] = (row as Fields)[key];
    }
    return kept as Row;
  }

  delete(row: Row): void {
    const id = this.idOf(row);
    const { original, values } = this.map.get(id) ?? {};
    if (values && !original) this.map.delete(id);
    else this.entries.markDeleted(id, original ?? loadedOf.get(row)?.() ?? row);
  }

  changeSet(): ChangeSet<Row> {
    const differ = new Differ(this.observe());
    const added: Fields[] = [];
    const modified: ModifiedRow<Fields>[] = [];
    const deleted: { key: Fields; original: Fields }[] = [];
    for (const { original, values } of snapshot(this.map).values()) {
      if (original && values) {
        const change = differ.modification(this.shape, original, { ...original, ...values });
        if (change) modified.push(change);
      } else if (original) deleted.push({ key: keyOf(this.shape, original), original });
      else if (values) added.push(differ.project('now', this.shape, values));
    }
    return { added, modified, deleted } as unknown as ChangeSet<Row>;
  }

  stateOf(row: object): RowState {
    return this.isChild(row) ? (this.childOf(row)?.state() ?? 'unchanged') : this.topState(row);
  }

  originalOf<R extends object, K extends keyof R & string>(row: R, field: K): R[K] | undefined {
    const changed = this.isChild(row) ? this.childOf(row) : this.map.get(this.idOf(row));
    const original = changed ? changed.original : (loadedOf.get(row)?.() ?? row);
    return snapshot((original as R | undefined)?.[field]);
  }

  revert<R extends object>(row?: R, field?: keyof R & string): void {
    this.transact(() => {
      if (!row) this.map.clear();
      else if (this.isChild(row)) this.childOf(row)?.revert(field);
      else if (field === undefined) this.map.delete(this.idOf(row));
      else this.entries.drop(this.idOf(row), [field, unparsedKey(field), typedKey(field)]);
    });
  }

  accept(sent: ChangeSet<Row>, saved: readonly SavedRow[] = []): void {
    const successors = new Map<object, object>();
    this.unrecorded(() =>
      acceptPending(
        this.entries,
        this.standIns,
        sent as unknown as ChangeSet<Fields>,
        saved,
        (added, successor) => successors.set(added, successor),
      ),
    );
    this.moveScopes(successors);
    this.endAbandoned();
    this.clearHistory();
  }

  ɵliveRows(): LiveRow[] {
    return [...this.map].flatMap(([id, { original, values }], index) =>
      values
        ? descend(this.shape, original ? this.standIns.of(id, original) : values, [index])
        : [],
    );
  }

  private topState(row: object): RowState {
    const entry = this.map.get(this.idOf(row));
    if (!entry) return 'unchanged';
    return !entry.values ? 'deleted' : entry.original ? 'modified' : 'added';
  }

  private ownId(row: object): string | undefined {
    return this.standIns.idOf(row) ?? this.entries.addedId(row);
  }

  /** Names a row among the pending ones: by its key, or an added one by an id of its own. */
  idOf(row: object): string {
    return this.ownId(row) ?? keyText(this.shape, row);
  }

  private isChild(row: object): boolean {
    return this.standIns.idOf(row) === undefined && (loadedOf.has(row) || !!this.childOf(row));
  }

  /** Nothing for a row of a list that has not been changed. */
  private childOf(row: object): PendingChild | undefined {
    if (!this.shape.fields.some(({ model }) => model)) return undefined;
    const tracked = this.observe();
    if (this.children?.at !== tracked.stamp) {
      const all = [...this.map].flatMap(([id, { original, values: changed }]) => {
        if (!changed) return [];
        const top = original ? (this.standIns.of(id, original) as Fields) : changed;
        return PendingChild.allIn(tracked, this.shape, { original, row: top, changed });
      });
      this.children = { at: tracked.stamp, byRow: new Map(all) };
    }
    return this.children?.byRow.get(row);
  }
}
