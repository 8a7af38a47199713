import { Fields, isObject, mapChildren } from '../contents';
import { HistoryOptions } from '../history/history';
import { ownerOf } from '../owner';
import { removeTextKeys } from '../text-keys';
import { applyChangeSet, ChangeSet, isEmpty } from './change-set';
import { Changes, LiveRow, RowState, SavedRow } from './changes';
import { Differ } from './differ';
import { Reverter } from './reverter';
import { listOf, RowPlaces } from './row-places';
import { applySaved, descend } from './saved-rows';
import { excludeSecrets } from './secret-fields';
import { assertKeyed, rowsOf, Shape } from './shape';
import { trackedRows } from './tracked-rows';

/** The changes of a row or a list of rows that is all in the task. They are found by comparing. */
export class LocalChanges<Row extends object> extends Changes<Row> {
  private readonly places: RowPlaces;

  /** @param field The field of `holder` that has the row or list. Without it, `holder` is that. */
  constructor(
    private readonly shape: Shape,
    holder: object,
    field?: string,
    options?: HistoryOptions,
  ) {
    super(holder, options);
    this.places = new RowPlaces(shape, holder, field);
    assertKeyed(shape, Array.isArray(this.places.value()));
    trackedRows.set(this, {
      holder,
      field,
      value: () => this.places.value(),
      before: () =>
        this.places
          .sides()
          .before.map((row) => new Differ(ownerOf(holder)).project('before', shape, row)),
    });
  }

  changeSet(): ChangeSet<Row> {
    const differ = new Differ(this.observe());
    const { before, now } = this.places.sides();
    return differ.changeSet(this.shape, before, now) as ChangeSet<Row>;
  }

  stateOf(row: object): RowState {
    const differ = new Differ(this.observe());
    const { before, now, shape } = this.places.placeOf(row) ?? {};
    if (!now) return before ? 'deleted' : 'unchanged';
    if (!before || !shape || shape.isNew(now)) return 'added';
    return differ.modification(shape, before, now) ? 'modified' : 'unchanged';
  }

  originalOf<R extends object, K extends keyof R & string>(row: R, field: K): R[K] | undefined {
    const differ = new Differ(this.observe());
    const before = this.places.placeOf(row)?.before;
    return before && (differ.copy('before', differ.before(before)[field]) as R[K]);
  }

  revert<R extends object>(row?: R, field?: keyof R & string): void {
    const { places, shape } = this;
    const reverter = new Reverter(ownerOf(places.holder));
    const place = row && places.placeOf(row);
    const value = places.value();
    this.transact(() => {
      if (row) return place && reverter.place(place, value, field);
      const { before, now } = places.sides();
      if (Array.isArray(value)) reverter.list(shape, before, value);
      else if (before[0] && now[0]) reverter.row(shape, before[0], now[0]);
    });
  }

  accept(sent: ChangeSet<Row>, saved: readonly SavedRow[] = []): void {
    const { places, shape } = this;
    const tracked = ownerOf(places.holder);
    const { graph, baseline } = tracked;
    graph.checkpoint();
    const differ = new Differ(tracked);
    const original = baseline.copy();
    const old = places.valueIn(original);
    let rows = applyChangeSet(shape, known(shape, listOf(old)), sent as ChangeSet<Fields>);
    const equal = (a: unknown, b: unknown) => baseline.equal(a, b);
    this.unrecorded(() => applySaved(shape, saved, rows, listOf(places.value()), equal));

    const { now } = places.sides();
    // What the model does not describe was not sent, and would keep the task dirty for good.
    if (isEmpty(differ.changeSet(shape, rows, now))) rows = differ.copy('now', now) as Fields[];
    for (const { row } of rows.flatMap((each) => descend(shape, each))) removeTextKeys(row);
    if (Array.isArray(old)) mapChildren(rows, Object.assign(old, { length: 0 }), (row) => row);
    else if (isObject(old) && rows[0]) overwrite(old as Fields, rows[0]);
    else if (places.field !== undefined) {
      const holder = places.holderIn(original) as Fields;
      holder[places.field] = Array.isArray(places.value()) ? rows : rows[0];
    }
    for (const row of listOf(places.valueIn(original))) excludeSecrets(tracked, shape, row);
    this.endAbandoned();
    tracked.rebaseTo(original);
  }

  ɵliveRows(): LiveRow[] {
    const value = this.places.value();
    if (!Array.isArray(value)) return isObject(value) ? descend(this.shape, value) : [];
    return rowsOf(value).flatMap((row, index) => descend(this.shape, row, [index]));
  }
}

/** The rows of a copy of the baseline that the server knows. */
function known(shape: Shape, all: Fields[]): Fields[] {
  const rows = all.filter((row) => !shape.isNew(row));
  for (const { name, model } of shape.fields) {
    if (!model) continue;
    for (const row of rows) if (row[name]) row[name] = known(model, rowsOf(row[name]));
  }
  return rows;
}

function overwrite(target: Fields, source: Fields): void {
  for (const key of Object.keys(target)) if (!(key in source)) delete target[key];
  Object.assign(target, source);
}
