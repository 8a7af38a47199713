import { applyChangeSet, ChangeSet } from 'ngx-holdfast/forms';
import { ɵtemporaryKey } from 'ngx-holdfast/model';
import { Fields, keyText, rowsOf, snapshot, trackedRowsOf } from 'ngx-holdfast/tracking';
import { findLive, findRow, modelAt, RowAddress, savedRowsOf, Tracker } from './row-address';

const NONE: ChangeSet<Fields> = { added: [], modified: [], deleted: [] };

/** Moves the baseline of one row to what the service has, and leaves the person's edits on top. */
export class TheirVersion {
  constructor(
    private readonly tracker: Tracker,
    private readonly address: RowAddress,
  ) {}

  /** The values also show, in each field that the person has not changed. */
  merge(values: Fields): void {
    this.accept(
      this.modification({}),
      savedRowsOf(this.tracker.model, [{ address: this.address, values }]),
    );
  }

  /** For a row that the person has deleted. Its lists are replaced, too. */
  replace(row: Fields): void {
    this.accept(this.modification(row));
  }

  /** If the person still has the row, it then counts as added. */
  remove(): void {
    const { key } = this.address[this.address.length - 1];
    if (!this.isWholeState()) return this.accept({ ...NONE, deleted: [{ key, original: key }] });
    // The baseline cannot lack this row, but with a temporary key it is unknown to the service.
    this.accept(this.modification({ [this.tracker.model.key[0]]: ɵtemporaryKey(false) }));
  }

  /** Takes back the person's change of a field, or of the row, as an undo step. */
  revert(field?: string): void {
    const row = findLive(this.tracker, this.address)?.row as Fields | undefined;
    if (row) this.edit(() => this.tracker.revert(row, field));
  }

  /** Drops a row that the service no longer has. A tracker's only row stays, without its changes. */
  drop(): void {
    if (this.address.length > 1 || !this.isSingle()) this.remove();
    this.revert();
  }

  /** Brings back a row that the person has deleted, in its old place. */
  restore(row: Fields): void {
    const { tracker, address } = this;
    const rows = trackedRowsOf(tracker);
    const { list, key } = address[address.length - 1];
    const value = rows.value();
    if (!list && value instanceof Map) return tracker.revert(key);
    const model = modelAt(tracker.model, address);
    const revived = model.instantiate(snapshot(row)) as Fields;
    if (!list && this.isSingle()) return void ((rows.holder as Fields)[rows.field ?? ''] = revived);

    const parent = address.slice(0, -1);
    const now = rowsOf(
      list ? (findLive(tracker, parent)?.row as Fields | undefined)?.[list] : value,
    );
    const before = list
      ? rowsOf(findRow(tracker.model, rows.before(), parent)?.[list])
      : rows.before();
    const keys = before.map((each) => keyText(model, each));
    const above = new Set(keys.slice(0, keys.indexOf(keyText(model, key))));
    const index = now.findLastIndex((each) => above.has(keyText(model, each))) + 1;
    this.edit(() => now.splice(index, 0, revived));
  }

  private edit(work: () => void): void {
    const { tracker, address } = this;
    const top = findLive(tracker, address.slice(0, 1))?.row as Fields | undefined;
    const list = address.at(1)?.list;
    tracker.transact(() => {
      work();
      // Pending changes forget a list that is assigned and equals the loaded one.
      if (top && list) Reflect.set(top, list, top[list]);
    });
  }

  private isSingle(): boolean {
    const value = trackedRowsOf(this.tracker).value();
    return !Array.isArray(value) && !(value instanceof Map);
  }

  private isWholeState(): boolean {
    return (
      this.address.length === 1 &&
      this.isSingle() &&
      trackedRowsOf(this.tracker).field === undefined
    );
  }

  private modification(changes: Fields): ChangeSet<Fields> {
    const { key } = this.address[this.address.length - 1];
    return { ...NONE, modified: [{ key, changes, original: {}, children: {}, row: {} }] };
  }

  /** @param inner A change set for the list that holds the row. */
  private accept(inner: ChangeSet<Fields>, saved = savedRowsOf(this.tracker.model, [])): void {
    const { tracker, address } = this;
    let set = inner;
    for (let depth = address.length - 1; depth > 0; depth--) {
      const children = { [address[depth].list as string]: set } as never;
      set = {
        ...NONE,
        modified: [{ key: address[depth - 1].key, changes: {}, original: {}, children, row: {} }],
      };
    }
    const original = snapshot(
      findRow(tracker.model, trackedRowsOf(tracker).before(), address.slice(0, 1)),
    );
    if (!original) return;
    const [row] = applyChangeSet(tracker.model, [snapshot(original)], set);
    tracker.accept(
      { ...set, modified: set.modified.map((each) => ({ ...each, original, row })) },
      saved,
    );
  }
}
