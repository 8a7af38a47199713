import { Fields } from '../contents';
import { snapshot } from '../copy';
import { HistoryOptions } from '../history/history';
import { ownerOf } from '../owner';
import { isTextKey, isTypedKey, typedKey, unparsedKey } from '../text-keys';
import { applyChangeSet, ChangeSet, ModifiedRow } from './change-set';
import { Changes, LiveRow, RowState, SavedRow } from './changes';
import { Differ } from './differ';
import { applySaved, descend } from './saved-rows';
import { assertKeyed, keyOf, keyText, Shape } from './shape';
import { StandIns } from './stand-ins';

interface Entry {
  /** The row as it was loaded at its first change. An added row has none. */
  readonly original?: Fields;
  /** The changed fields, or all of an added row. A deleted row has none. */
  readonly values?: Fields;
}

/** The stored form of pending changes. */
export type PendingRows = Map<string, Entry>;

/** No pending changes, to put into a task's state: `create: () => ({ orders: pendingRows() })`. */
export function pendingRows(): PendingRows {
  return new Map();
}

/**
 * The changes of a collection that is large, or on a server. Only they are stored, by key, and they
 * are laid over whichever rows are loaded.
 */
export class PendingChanges<Row extends object> extends Changes<Row> {
  private readonly standIns: StandIns;
  private readonly addedIds = new WeakMap<object, string>();

  constructor(
    private readonly shape: Shape,
    private readonly entries: PendingRows,
    options?: HistoryOptions,
  ) {
    super(entries, options);
    assertKeyed(shape, true);
    this.standIns = new StandIns(entries, {
      changesOf: (id) => entries.get(id)?.values,
      write: (...details) => this.write(...details),
    });
  }

  /** A loaded row with its changes laid over it. Assigning to a field records a change. Reactive. */
  row(loaded: Row): Row {
    if (this.standIns.sourceOf(loaded) || this.addedId(loaded) !== undefined) return loaded;
    return this.standIns.of(keyText(this.shape, loaded), loaded as Fields, true) as Row;
  }

  /** The added rows, oldest first. Reactive. */
  added(): Row[] {
    return [...this.entries.values()].flatMap(({ original, values }) =>
      original ? [] : [values as Row],
    );
  }

  /** Loaded rows with their changes, and without the deleted ones. Reactive. */
  over(loaded: readonly Row[]): Row[] {
    return loaded.filter((row) => this.stateOf(row) !== 'deleted').map((row) => this.row(row));
  }

  /** Adds a row, and returns it tracked. */
  add(row: Row): Row {
    // Not by its key, which the person may have yet to type.
    const id = `+${Date.now().toString(36)}${Math.random().toString(36)}`;
    this.put(id, { values: row as Fields });
    return this.entries.get(id)?.values as Row;
  }

  delete(row: Row): void {
    const id = this.idOf(row);
    const { original, values } = this.entries.get(id) ?? {};
    if (values && !original) this.entries.delete(id);
    else
      this.put(id, {
        original: this.project(original ?? this.standIns.sourceOf(row)?.loaded ?? row),
      });
  }

  changeSet(): ChangeSet<Row> {
    const tracked = this.observe();
    const differ = new Differ(tracked);
    const added: Fields[] = [];
    const modified: ModifiedRow<Fields>[] = [];
    const deleted: { key: Fields; original: Fields }[] = [];
    for (const { original, values } of snapshot(this.entries).values()) {
      if (original && values) {
        const change = differ.modification(this.shape, original, { ...original, ...values });
        if (change) modified.push(change);
      } else if (original) deleted.push({ key: keyOf(this.shape, original), original });
      else if (values) added.push(this.project(values));
    }
    return { added, modified, deleted } as unknown as ChangeSet<Row>;
  }

  stateOf(row: object): RowState {
    const entry = this.entries.get(this.idOf(row));
    if (!entry) return 'unchanged';
    return !entry.values ? 'deleted' : entry.original ? 'modified' : 'added';
  }

  originalOf<R extends object, K extends keyof R & string>(row: R, field: K): R[K] | undefined {
    const entry = this.entries.get(this.idOf(row));
    const original = entry ? entry.original : (this.standIns.sourceOf(row)?.loaded ?? row);
    return snapshot((original as R | undefined)?.[field]);
  }

  revert<R extends object>(row?: R, field?: keyof R & string): void {
    this.transact(() => {
      if (!row) return this.entries.clear();
      const id = this.idOf(row);
      const { original, values } = this.entries.get(id) ?? {};
      if (field === undefined) return void this.entries.delete(id);
      if (!original || !values) return;
      for (const key of [field, unparsedKey(field), typedKey(field)]) delete values[key];
      this.dropIfEmpty(id, values);
    });
  }

  accept(sent: ChangeSet<Row>, saved: readonly SavedRow[] = []): void {
    const { shape, entries } = this;
    const { added, modified, deleted } = sent as unknown as ChangeSet<Fields>;
    const { baseline } = ownerOf(entries);
    const addedIds = new Map<string, string>();
    for (const [id, { original, values }] of entries) {
      if (!original && values) addedIds.set(keyText(shape, values), id);
    }
    // For each row that was sent: its entry, what the server has now, and what the person wants now.
    const rows = [
      ...applyChangeSet(shape, [], { added, modified: [], deleted: [] }).map((stored) => {
        const id = addedIds.get(keyText(shape, stored));
        return { id, stored, wanted: this.present(id) };
      }),
      ...modified.map(({ key, row, original }) => {
        const id = keyText(shape, key);
        const wanted = entries.has(id) ? this.present(id) : snapshot({ ...row, ...original });
        return { id, stored: snapshot(row), wanted };
      }),
    ];
    this.unrecorded(() => {
      for (const { id } of rows) if (id !== undefined) entries.delete(id);
      const others = [...entries.values()].flatMap<object>(({ values }) => values ?? []);
      const wanted = [...rows.flatMap<object>((row) => row.wanted ?? []), ...others];
      applySaved(
        shape,
        saved,
        rows.map(({ stored }) => stored),
        wanted,
        (a, b) => baseline.equal(a, b),
      );
      for (const { stored, wanted } of rows) {
        const id = keyText(shape, stored);
        if (!wanted) this.put(id, { original: this.project(stored) });
        for (const key of Object.keys(wanted ?? {})) this.write(id, stored, key, wanted?.[key]);
      }
      for (const { key, original } of deleted) {
        const id = keyText(shape, key);
        const isStillDeleted = entries.has(id) && !entries.get(id)?.values;
        const revived = isStillDeleted ? undefined : (this.present(id) ?? snapshot(original));
        entries.delete(id);
        if (revived) this.add(revived as Row);
      }
    });
    this.clearHistory();
  }

  liveRows(): LiveRow[] {
    return [...this.entries].flatMap(([id, { original, values }], index) =>
      values
        ? descend(this.shape, original ? this.standIns.of(id, original) : values, [index])
        : [],
    );
  }

  private addedId(row: object): string | undefined {
    const { graph } = ownerOf(this.entries);
    if (graph.ids.idOf(graph.unwrap(row)) === undefined) return undefined;
    const isIt = (id: string | undefined) => graph.same(this.entries.get(id ?? '')?.values, row);
    if (!isIt(this.addedIds.get(row))) {
      for (const [id, { original, values }] of this.entries) {
        if (!original && values) this.addedIds.set(values, id);
      }
    }
    const id = this.addedIds.get(graph.wrap(row) as object);
    return isIt(id) ? id : undefined;
  }

  private idOf(row: object): string {
    return this.standIns.sourceOf(row)?.id ?? this.addedId(row) ?? keyText(this.shape, row);
  }

  /** A plain copy of a row as it is now, with its unparsed text. Nothing for a deleted one. */
  private present(id: string | undefined): Fields | undefined {
    const { original, values } = this.entries.get(id ?? '') ?? {};
    const { baseline, graph } = ownerOf(this.entries);
    return values && { ...snapshot(original), ...baseline.copy(values, graph.recorded) };
  }

  private project(row: object): Fields {
    return new Differ(ownerOf(this.entries)).project('now', this.shape, row);
  }

  private put(id: string, entry: Entry): void {
    const { paths, graph } = ownerOf(this.entries);
    for (const { name, secret } of this.shape.fields) {
      for (const part of secret ? Object.values(entry) : [])
        paths.excluded.mark(graph.unwrap(part), name);
    }
    this.entries.set(id, entry);
  }

  private write(id: string, loaded: Fields, key: string, value: unknown, always = false): void {
    const entry = this.entries.get(id);
    const original = snapshot((entry?.original ?? loaded)[key]);
    const { baseline } = ownerOf(this.entries);
    const isOriginal =
      !always && (isTextKey(key) ? value === undefined : baseline.equal(original, value));
    if (entry && !entry.values) {
      throw new Error(
        `[holdfast] The ${this.shape.name} ${id} is deleted. Revert it before editing it.`,
      );
    }
    if (!entry?.values) {
      if (!isOriginal && !isTypedKey(key))
        this.put(id, { original: this.project(loaded), values: { [key]: value } });
    } else if (isOriginal) {
      delete entry.values[key];
      this.dropIfEmpty(id, entry.values);
    } else {
      entry.values[key] = value;
    }
  }

  private dropIfEmpty(id: string, values: Fields): void {
    const keys = Object.keys(ownerOf(values).graph.unwrap(values));
    if (keys.every(isTypedKey)) this.entries.delete(id);
  }
}
