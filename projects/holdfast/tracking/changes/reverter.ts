import { Fields } from '../contents';
import { spliceBetween } from '../edit';
import { typedKey, unparsedKey } from '../text-keys';
import { TrackedState } from '../tracked-state';
import { Differ } from './differ';
import { Place } from './row-places';
import { rowsOf, Shape } from './shape';

/** Edits rows of the state back to what they are in the baseline. */
export class Reverter {
  private readonly differ: Differ;

  constructor(private readonly tracked: TrackedState) {
    this.differ = new Differ(tracked);
  }

  /** @param top The list of the rows that have no parent. */
  place({ shape, before, now, parent, index }: Place, top: unknown, field?: string): void {
    const list = rowsOf(parent ? (this.tracked.graph.wrap(parent[0]) as Fields)[parent[1]] : top);
    if (before && now) this.row(shape, before, now, field);
    else if (field !== undefined) return;
    else if (before) list.splice(index, 0, this.revived(shape, before));
    else if (now && list.includes(now)) list.splice(list.indexOf(now), 1);
  }

  row(shape: Shape, before: Fields, now: Fields, only?: string): void {
    const { differ } = this;
    const row = this.tracked.graph.wrap(now) as Fields;
    for (const { name, model } of shape.fields) {
      if ((only ?? name) !== name) continue;
      const old = differ.before(before);
      if (model && Array.isArray(row[name])) {
        this.list(model, differ.rows('before', old[name]), row[name]);
      } else if (differ.differs(before, now, name)) {
        if (Object.hasOwn(old, name)) row[name] = differ.copy('before', old[name]);
        else delete row[name];
      }
      delete row[unparsedKey(name)];
      delete row[typedKey(name)];
    }
  }

  list(shape: Shape, before: Fields[], list: unknown): void {
    const { graph } = this.tracked;
    const pairs = this.differ.pair(shape, before, this.differ.rows('now', list));
    const present = new Map(pairs.map((pair) => [pair.before, pair.now]));
    const rows = before.map((old) => {
      const now = present.get(old);
      if (now) this.row(shape, old, now);
      return now ?? graph.adopt(this.revived(shape, old));
    });
    const target = graph.unwrap(list) as unknown[];
    const edit = spliceBetween(target, target, rows, (a, b) => graph.same(a, b));
    if (edit) graph.apply(edit);
  }

  /** A deleted row, as it was at the baseline. */
  private revived(shape: Shape, before: Fields): Fields {
    const { baseline } = this.tracked;
    if (baseline.isSeparate) return baseline.copy(before);
    this.row(shape, before, before);
    return before;
  }
}
