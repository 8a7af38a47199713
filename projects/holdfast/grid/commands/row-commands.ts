import { computed, inject, Injectable } from '@angular/core';
import { Notices } from 'ngx-holdfast/collection';
import { ɵduplicateRow } from 'ngx-holdfast/controls';
import { Model } from 'ngx-holdfast/model';
import { Lines } from '../data/lines';
import { GridInputs, Row } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { PlaceKeeper } from '../state/place-keeper';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Editing } from './editing';
import { assertWithin } from './limits';

/** A key that the person gives has to be given anew. */
function copyOf(model: Model<Row>, row: Row): Row {
  const [copy, [key, ...others]] = [ɵduplicateRow(model, row), model.key];
  return others.length ? copy : Object.assign(copy, { [key]: model.create()[key] });
}

/** Adds, duplicates, deletes and reverts rows, each as one undo step. */
@Injectable()
export class RowCommands {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly focus = inject(Focus);
  private readonly place = inject(PlaceKeeper);
  private readonly editing = inject(Editing);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);

  readonly canAdd = computed(() => !this.inputs.readOnly() && this.inputs.canAdd());
  readonly canDelete = computed(() => !this.inputs.readOnly() && this.inputs.canDelete());
  readonly hasTarget = computed(
    () => !!this.selection.count() || !!this.lines.at(this.cursor.active().row).row,
  );

  create(): Row {
    return this.store.model().create(this.inputs.newRow()?.());
  }

  add(): void {
    if (this.canAdd()) this.append([this.create()]);
  }

  duplicate(): Promise<void> {
    return this.onTargets(this.canAdd(), (rows) =>
      this.append(rows.map((row) => copyOf(this.store.model(), row))),
    );
  }

  delete(): Promise<void> {
    return this.onTargets(this.canDelete(), (rows) => {
      const changes = this.store.changes();
      const doomed = rows.filter((row) => changes.stateOf(row) !== 'deleted');
      const ids = doomed.map((row) => changes.idOf(row));
      const last = Math.max(...ids.map((id) => this.lines.indexOf(id) ?? -1));
      const before = this.lines.length();
      changes.transact(() => doomed.forEach((row) => changes.delete(row)));
      this.deselect(ids);
      // Added rows go, and the others stay, struck through.
      if (last >= 0) this.moveToLiveRow(last + 1 - (before - this.lines.length()));
      this.notices.say(this.wording.texts().rowsDeleted(this.wording.number(doomed.length)));
    });
  }

  revert(): Promise<void> {
    return this.onTargets(true, (rows) => {
      const changes = this.store.changes();
      changes.transact(() => rows.forEach((row) => changes.revert(row)));
      this.notices.say(this.wording.texts().reverted);
    });
  }

  revertAll(): void {
    this.store.commitEdit();
    this.store.changes().revert();
    this.review(false);
    this.notices.say(this.wording.texts().reverted);
  }

  review(isOn: boolean): void {
    this.store.commitEdit();
    this.store.view().reviewing = isOn;
    this.place.follow();
    this.focus.take();
  }

  /** The selected rows, unless the person is working in another one. Otherwise those of the range. */
  private onTargets(isAllowed: boolean, command: (rows: Row[]) => void): Promise<void> {
    return this.notices.attempt(async () => {
      const [range, changes] = [this.cursor.range(), this.store.changes()];
      const { id } = this.lines.at(this.cursor.active().row);
      const isElsewhere = this.focus.isOnCell() && id !== undefined && !this.selection.has(id);
      const selected = isElsewhere || this.lines.isReview() ? 0 : this.selection.count();
      if (!isAllowed || !(selected || range)) return;
      const { top = 0, bottom = 0 } = range ?? {};
      assertWithin(this.wording, selected || bottom - top + 1);
      const found = selected ? this.selection.rows() : this.lines.rows(top, bottom);
      const rows = Array.isArray(found) ? found : await found;
      if (!rows.length || changes !== this.store.changes()) return;
      this.store.commitEdit();
      command(rows);
      if (!this.store.edit()) this.focus.show();
    });
  }

  private append(rows: readonly Row[]): void {
    const changes = this.store.changes();
    this.store.commitEdit();
    const [first] = changes.transact(() => rows.map((row) => changes.add(row)));
    this.cursor.set({ row: this.lines.indexOf(changes.idOf(first)) ?? 0, column: '' });
    this.notices.say(this.wording.texts().rowsAdded(this.wording.number(rows.length)));
    this.editing.startInRow();
  }

  private deselect(ids: readonly string[]): void {
    const selected = ids.filter((id) => this.selection.has(id));
    if (selected.length >= this.selection.count()) this.selection.setAll(false);
    else this.selection.set(selected, false);
  }

  /** To the first row from `line` on that is not deleted, or else the last before it. */
  private moveToLiveRow(line: number): void {
    const [changes, { column }, length] = [
      this.store.changes(),
      this.cursor.active(),
      this.lines.length(),
    ];
    const isDeleted = (at: number) => {
      const { row } = this.lines.at(at);
      return !!row && changes.stateOf(row) === 'deleted';
    };
    let row = line;
    while (isDeleted(row)) row++;
    if (row >= length) for (row = Math.min(line, length) - 1; row > 0 && isDeleted(row);) row--;
    this.cursor.set({ row: Math.max(row, 0), column });
  }
}
