import { Fields, isObject, mapChildren } from '../contents';
import { spliceBetween } from '../edit';
import { HistoryOptions } from '../history/history';
import { ownerOf } from '../owner';
import { typedKey, unparsedKey } from '../text-keys';
import { TrackedState } from '../tracked-state';
import { walk } from '../walk';
import { applyChangeSet, ChangeSet, isEmpty } from './change-set';
import { Changes, LiveRow, RowState, SavedRow } from './changes';
import { Differ, Pair } from './differ';
import { applySaved, descend } from './saved-rows';
import { assertKeyed, rowsOf, Shape } from './shape';

interface Place extends Pair {
  readonly shape: Shape;
  /** The present row that holds its list, and that list's name. */
  readonly parent?: readonly [row: Fields, name: string];
  readonly index: number;
}

/** The changes of a row or a list of rows that is all in the task. They are found by comparing. */
export class LocalChanges<Row extends object> extends Changes<Row> {
  private places?: { readonly at: unknown; readonly byRow: Map<object, Place> };

  /** @param field The field of `holder` that has the row or list. Without it, `holder` is that. */
  constructor(
    private readonly shape: Shape,
    private readonly holder: object,
    private readonly field?: string,
    options?: HistoryOptions,
  ) {
    super(holder, options);
    assertKeyed(shape, Array.isArray(this.value()));
  }

  changeSet(): ChangeSet<Row> {
    const tracked = this.observe();
    const { before, now } = this.sides(tracked);
    return new Differ(tracked).changeSet(this.shape, before, now) as ChangeSet<Row>;
  }

  stateOf(row: object): RowState {
    const tracked = this.observe();
    const { before, now, shape } = this.placeOf(tracked, row) ?? {};
    if (!now) return before ? 'deleted' : 'unchanged';
    if (!before || !shape || shape.isNew(now)) return 'added';
    return new Differ(tracked).modification(shape, before, now) ? 'modified' : 'unchanged';
  }

  originalOf<R extends object, K extends keyof R & string>(row: R, field: K): R[K] | undefined {
    const tracked = this.observe();
    const differ = new Differ(tracked);
    const before = this.placeOf(tracked, row)?.before;
    return before && (differ.copy('before', differ.before(before)[field]) as R[K]);
  }

  revert<R extends object>(row?: R, field?: keyof R & string): void {
    const tracked = ownerOf(this.holder);
    const place = row && this.placeOf(tracked, row);
    const { before, now } = this.sides(tracked);
    this.transact(() => {
      if (place) this.revertPlace(tracked, place, field);
      else if (row) return;
      else if (Array.isArray(this.value()))
        this.revertList(tracked, this.shape, before, this.value());
      else if (before[0] && now[0]) this.revertRow(tracked, this.shape, before[0], now[0]);
    });
  }

  accept(sent: ChangeSet<Row>, saved: readonly SavedRow[] = []): void {
    const tracked = ownerOf(this.holder);
    const { graph, baseline, paths } = tracked;
    graph.checkpoint();
    const differ = new Differ(tracked);
    const original = baseline.copy();
    const old = this.find(tracked, original, (each) => each as Fields);
    let rows = applyChangeSet(
      this.shape,
      this.known(this.shape, listOf(old)),
      sent as ChangeSet<Fields>,
    );
    const equal = (a: unknown, b: unknown) => baseline.equal(a, b);
    this.unrecorded(() => applySaved(this.shape, saved, rows, listOf(this.value()), equal));

    const { now } = this.sides(tracked);
    // What the model does not describe was not sent, and would keep the task dirty for good.
    if (isEmpty(differ.changeSet(this.shape, rows, now)))
      rows = differ.copy('now', now) as Fields[];
    for (const { row, model } of rows.flatMap((each) => descend(this.shape, each))) {
      for (const { name, secret } of model.fields) if (secret) paths.excluded.mark(row, name);
    }
    if (Array.isArray(old)) mapChildren(rows, Object.assign(old, { length: 0 }), (row) => row);
    else if (isObject(old) && rows[0]) overwrite(old as Fields, rows[0]);
    else if (this.field !== undefined) {
      const holder = this.find(tracked, original, (each) => each as Fields, true) as Fields;
      holder[this.field] = Array.isArray(this.value()) ? rows : rows[0];
    }
    tracked.rebaseTo(original);
  }

  liveRows(): LiveRow[] {
    const value = this.value();
    if (!Array.isArray(value)) return isObject(value) ? descend(this.shape, value) : [];
    return rowsOf(value).flatMap((row, index) => descend(this.shape, row, [index]));
  }

  private value(): unknown {
    return this.field === undefined ? this.holder : (this.holder as Fields)[this.field];
  }

  /** Follows the way to the rows in another form of the state. */
  private find(
    tracked: TrackedState,
    from: object,
    read: (each: object) => Fields,
    toHolder = false,
  ) {
    const { graph, root } = tracked;
    const holder = graph.unwrap(this.holder);
    const steps = walk(graph, [root], { until: holder, skip: tracked.paths.isIgnored });
    const path = toHolder || this.field === undefined ? [] : [this.field as unknown];
    for (let step = steps.get(holder); step; step = steps.get(step.holder)) path.unshift(step.key);
    return path.reduce<unknown>((at, key) => {
      const contents = isObject(at) ? read(at) : undefined;
      return graph.unwrap(contents instanceof Map ? contents.get(key) : contents?.[key as string]);
    }, from);
  }

  private sides(tracked: TrackedState): { before: Fields[]; now: Fields[] } {
    const differ = new Differ(tracked);
    const side = (name: 'before' | 'now') => {
      const value = this.find(tracked, tracked.root, (each) => differ[name](each));
      return Array.isArray(value) ? differ.rows(name, value) : listOf(value);
    };
    return { before: side('before'), now: side('now') };
  }

  /** The rows of a copy of the baseline that the server knows. */
  private known(shape: Shape, rows: Fields[]): Fields[] {
    const known = rows.filter((row) => !shape.isNew(row));
    for (const { name, model } of shape.fields) {
      for (const row of model ? known : []) {
        if (model && row[name]) row[name] = this.known(model, rowsOf(row[name]));
      }
    }
    return known;
  }

  private placeOf(tracked: TrackedState, row: object): Place | undefined {
    if (this.places?.at !== tracked.stamp) {
      const differ = new Differ(tracked);
      const byRow = new Map<object, Place>();
      const visit = (shape: Shape, before: Fields[], now: Fields[], parent?: Place['parent']) => {
        for (const pair of differ.pair(shape, before, now)) {
          const index = pair.now ? -1 : before.indexOf(pair.before as Fields);
          byRow.set((pair.now ?? pair.before) as object, { ...pair, shape, parent, index });
          for (const { name, model } of pair.now ? shape.fields : []) {
            if (!model || !pair.now) continue;
            const old = differ.rows('before', pair.before && differ.before(pair.before)[name]);
            visit(model, old, differ.rows('now', differ.now(pair.now)[name]), [pair.now, name]);
          }
        }
      };
      const { before, now } = this.sides(tracked);
      visit(this.shape, before, now);
      this.places = { at: tracked.stamp, byRow };
    }
    return this.places?.byRow.get(tracked.graph.unwrap(row));
  }

  private revertPlace(tracked: TrackedState, place: Place, field?: string): void {
    const { shape, before, now, parent, index } = place;
    const wrap = (row: object) => tracked.graph.wrap(row) as Fields;
    const list = rowsOf(parent ? wrap(parent[0])[parent[1]] : this.value());
    if (before && now) this.revertRow(tracked, shape, before, now, field);
    else if (field !== undefined) return;
    else if (before) list.splice(index, 0, this.revived(tracked, shape, before));
    else if (now && list.includes(now)) list.splice(list.indexOf(now), 1);
  }

  private revertRow(
    tracked: TrackedState,
    shape: Shape,
    before: Fields,
    now: Fields,
    only?: string,
  ) {
    const differ = new Differ(tracked);
    const row = tracked.graph.wrap(now) as Fields;
    for (const { name, model } of shape.fields.filter(
      (each) => (only ?? each.name) === each.name,
    )) {
      const old = differ.before(before);
      if (model && Array.isArray(row[name])) {
        this.revertList(tracked, model, differ.rows('before', old[name]), row[name]);
      } else if (differ.differs(before, now, name)) {
        if (Object.hasOwn(old, name)) row[name] = differ.copy('before', old[name]);
        else delete row[name];
      }
      delete row[unparsedKey(name)];
      delete row[typedKey(name)];
    }
  }

  private revertList(tracked: TrackedState, shape: Shape, before: Fields[], list: unknown): void {
    const { graph } = tracked;
    const differ = new Differ(tracked);
    const pairs = differ.pair(shape, before, differ.rows('now', list));
    const present = new Map(pairs.map((pair) => [pair.before, pair.now]));
    const rows = before.map((old) => {
      const now = present.get(old);
      if (now) this.revertRow(tracked, shape, old, now);
      return now ?? graph.adopt(this.revived(tracked, shape, old));
    });
    const target = graph.unwrap(list) as unknown[];
    const edit = spliceBetween(target, target, rows, (a, b) => graph.same(a, b));
    if (edit) graph.apply(edit);
  }

  /** A deleted row, as it was at the baseline. */
  private revived(tracked: TrackedState, shape: Shape, before: Fields): Fields {
    if (tracked.baseline.isSeparate) return tracked.baseline.copy(before);
    this.revertRow(tracked, shape, before, before);
    return before;
  }
}

function listOf(value: unknown): Fields[] {
  return Array.isArray(value) ? rowsOf(value) : isObject(value) ? [value as Fields] : [];
}

function overwrite(target: Fields, source: Fields): void {
  for (const key of Object.keys(target)) if (!(key in source)) delete target[key];
  Object.assign(target, source);
}
