import { Fields, isObject } from '../contents';
import { TrackedState } from '../tracked-state';
import { ChangeSet, isEmpty, ModifiedRow } from './change-set';
import { ETAG, keyOf, keyText, rowsOf, Shape } from './shape';

/** A row at the baseline and now. An added row has no `before`, and a deleted one no `now`. */
export interface Pair {
  readonly before?: Fields;
  readonly now?: Fields;
}

/** Compares rows of the baseline with rows of the present state. All rows here are raw objects. */
export class Differ {
  constructor(private readonly tracked: TrackedState) {}

  before(row: object): Fields {
    return this.tracked.baseline.contentsOf(this.tracked.graph.unwrap(row)) as Fields;
  }

  now(row: object): Fields {
    const { graph } = this.tracked;
    return graph.recorded(graph.unwrap(row)) as Fields;
  }

  rows(side: 'before' | 'now', list: unknown): Fields[] {
    const rows = isObject(list) ? rowsOf(this[side](list)) : [];
    return rows.filter(isObject).map(this.tracked.graph.unwrap);
  }

  copy(side: 'before' | 'now', value: unknown): unknown {
    return isObject(value) ? this.tracked.baseline.copy(value, (raw) => this[side](raw)) : value;
  }

  differs(before: object, now: object, name: string): boolean {
    return !this.tracked.baseline.equal(this.before(before)[name], this.now(now)[name]);
  }

  /** The present rows in their order, then the deleted ones. A row is itself first, and else its key. */
  pair(shape: Shape, before: readonly Fields[], now: readonly Fields[]): Pair[] {
    const unpaired = new Set(before);
    const same = now.map((row) => unpaired.delete(row));
    const byKey = new Map([...unpaired].map((row) => [keyText(shape, this.before(row)), row]));
    const pairs = now.map((row, index): Pair => {
      const twin = same[index] ? row : byKey.get(keyText(shape, this.now(row)));
      return {
        before: same[index] || (twin && unpaired.delete(twin)) ? twin : undefined,
        now: row,
      };
    });
    return pairs.concat([...unpaired].map((row) => ({ before: row })));
  }

  changeSet(shape: Shape, baseline: readonly Fields[], now: readonly Fields[]): ChangeSet<Fields> {
    const before = baseline.filter((row) => !shape.isNew(this.before(row)));
    const added: Fields[] = [];
    const modified: ModifiedRow<Fields>[] = [];
    const deleted: { key: Fields; original: Fields }[] = [];
    const pairs = this.pair(shape, before, now);
    const kept = new Set(pairs.map((pair) => pair.now && pair.before));
    const places = new Map(before.filter((row) => kept.has(row)).map((row, index) => [row, index]));
    const order: number[] = [];
    for (const pair of pairs) {
      if (pair.before && pair.now) {
        const change = this.modification(shape, pair.before, pair.now);
        if (change) modified.push(change);
        order.push(places.get(pair.before) ?? 0);
      } else if (pair.now) {
        order.push(places.size + added.push(this.project('now', shape, pair.now)) - 1);
      } else if (pair.before) {
        const original = this.project('before', shape, pair.before);
        deleted.push({ key: keyOf(shape, original), original });
      }
    }
    const hasMoved = order.some((place, index) => place !== index);
    return hasMoved ? { added, modified, deleted, order } : { added, modified, deleted };
  }

  modification(shape: Shape, before: Fields, now: Fields): ModifiedRow<Fields> | undefined {
    const [old, current] = [this.before(before), this.now(now)];
    const changes: Fields = {};
    const original: Fields = {};
    const children: Record<string, ChangeSet<Fields>> = {};
    let isModified = false;
    for (const { name, model } of shape.fields) {
      if (model) {
        const inner = this.changeSet(
          model,
          this.rows('before', old[name]),
          this.rows('now', current[name]),
        );
        if (isEmpty(inner)) continue;
        children[name] = inner;
      } else {
        if (this.tracked.baseline.equal(old[name], current[name])) continue;
        changes[name] = this.copy('now', current[name]);
        original[name] = this.copy('before', old[name]);
      }
      isModified = true;
    }
    if (!isModified) return undefined;
    const row = this.project('now', shape, now);
    if (old[ETAG] !== undefined) row[ETAG] = old[ETAG];
    return { key: keyOf(shape, old), changes, original, children: children as never, row };
  }

  /** A plain copy of the model's fields, and of the ETag if there is one. */
  project(side: 'before' | 'now', shape: Shape, row: object): Fields {
    const contents = this[side](row);
    const entries = shape.fields
      .filter(({ name }) => contents[name] !== undefined)
      .map(({ name, model }) => {
        const value = contents[name];
        const children =
          model && this.rows(side, value).map((child) => this.project(side, model, child));
        return [name, children ?? this.copy(side, value)];
      });
    if (contents[ETAG] !== undefined) entries.push([ETAG, contents[ETAG]]);
    return Object.fromEntries(entries) as Fields;
  }
}
