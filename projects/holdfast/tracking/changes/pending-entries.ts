import { Fields } from '../contents';
import { snapshot } from '../copy';
import { ownerOf } from '../owner';
import { isTextKey, isTypedKey } from '../text-keys';
import { Differ } from './differ';
import { excludeSecrets } from './secret-fields';
import { Shape } from './shape';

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

/** Writes the entries of pending changes: one for each row that differs from what was loaded. */
export class PendingEntries {
  private readonly addedIds = new WeakMap<object, string>();
  private searchedAt?: object;

  constructor(
    readonly shape: Shape,
    readonly map: PendingRows,
  ) {}

  add(row: Fields): Fields {
    // Not by its key, which the person may have yet to type.
    const id = `+${Date.now().toString(36)}${Math.random().toString(36)}`;
    this.map.set(id, { values: this.withoutSecrets(row) });
    return this.changesOf(id) as Fields;
  }

  markDeleted(id: string, row: object): void {
    this.map.set(id, { original: this.project(row) });
  }

  changesOf(id: string): Fields | undefined {
    return this.map.get(id)?.values;
  }

  /** @param always Keeps the value although it equals the loaded one. */
  write(id: string, loaded: Fields, key: string, value: unknown, always = false): void {
    const entry = this.map.get(id);
    if (entry && !entry.values) {
      throw new Error(
        `[holdfast] The ${this.shape.name} ${id} is deleted. Revert it before editing it.`,
      );
    }
    const { baseline } = ownerOf(this.map);
    const { original, values } = entry ?? {};
    const isLoaded = isTextKey(key)
      ? value === undefined
      : baseline.equal(snapshot(loaded[key]), value);
    if (isLoaded && !always) return this.drop(id, [key]);
    const change = this.withoutSecrets({ [key]: value });
    if (!original || !values) {
      if (!isTypedKey(key)) this.map.set(id, { original: this.project(loaded), values: change });
      return;
    }
    // A restore brings the entry back without its exclusions.
    for (const part of [original, values]) this.withoutSecrets(part);
    // A later load may have another value here, and that is the one which the person changes.
    if (!Object.hasOwn(values, key) || baseline.equal(snapshot(original[key]), value)) {
      const seen = this.project({ [key]: loaded[key] })[key];
      if (!baseline.equal(snapshot(original[key]), seen)) original[key] = seen;
    }
    values[key] = value;
  }

  /** Forgets some changes of a loaded row, and with the last of them its entry. */
  drop(id: string, keys: readonly string[]): void {
    const { original, values } = this.map.get(id) ?? {};
    if (!original || !values) return;
    for (const key of keys) delete values[key];
    if (Object.keys(ownerOf(values).graph.unwrap(values)).every(isTypedKey)) this.map.delete(id);
  }

  addedId(row: object): string | undefined {
    const { graph, stamp } = ownerOf(this.map);
    if (graph.ids.idOf(graph.unwrap(row)) === undefined) return undefined;
    const isIt = (id: string | undefined) => graph.same(this.changesOf(id ?? ''), row);
    // A loaded row of the same task is never found, and must not cost a search each time.
    // Reading the size keeps a reader that skips the search dependent on the map.
    if (!isIt(this.addedIds.get(row)) && this.map.size && this.searchedAt !== stamp) {
      this.searchedAt = stamp;
      for (const [id, { original, values }] of this.map) {
        if (!original && values) this.addedIds.set(values, id);
      }
    }
    const id = this.addedIds.get(graph.wrap(row) as object);
    return isIt(id) ? id : undefined;
  }

  /** A plain copy of a row as it is now, with its unparsed text. Nothing for a deleted one. */
  present(id: string | undefined): Fields | undefined {
    const { original, values } = this.map.get(id ?? '') ?? {};
    const { baseline, graph } = ownerOf(this.map);
    return values && { ...snapshot(original), ...baseline.copy(values, graph.recorded) };
  }

  /** A copy of the model's fields that is safe to store. */
  project(row: object): Fields {
    return this.withoutSecrets(new Differ(ownerOf(this.map)).project('now', this.shape, row));
  }

  private withoutSecrets(row: Fields): Fields {
    excludeSecrets(ownerOf(this.map), this.shape, row);
    return row;
  }
}
