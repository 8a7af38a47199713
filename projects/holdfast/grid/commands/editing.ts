import { effect, inject, Injectable, untracked } from '@angular/core';
import { ɵFOCUSABLE } from 'ngx-holdfast/controls';
import { RowState, ɵValidation } from 'ngx-holdfast/forms';
import { Column } from '../columns/column';
import { Columns, PlacedColumn } from '../columns/columns';
import { Lines } from '../data/lines';
import { EditMode, GridInputs, Row } from '../grid-inputs';
import { Cursor, Position } from '../state/cursor';
import { PlaceKeeper } from '../state/place-keeper';
import { Store } from '../state/store';
import { Focus } from '../view/focus';

/** Opens and closes editors. What is typed goes straight into the row's pending changes. */
@Injectable()
export class Editing {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly focus = inject(Focus);
  private readonly validation = inject(ɵValidation);
  private readonly place = inject(PlaceKeeper);

  constructor() {
    // Without its column, a cell's editor would turn up in another one and take the next key.
    effect(() => {
      const mode = this.store.edit()?.mode;
      if (!mode) return;
      const { column } = this.cursor.wanted();
      const isHidden = mode === 'cell' && !!column && !this.columns.find(column);
      if (isHidden || this.inputs.readOnly()) untracked(() => this.store.commitEdit());
    });
  }

  /** A key names its row to the server, so only that of an added row can change. Reactive. */
  allows({ field, readOnly }: Column, state: RowState): boolean {
    if (!field || readOnly || state === 'deleted' || this.inputs.readOnly()) return false;
    return state === 'added' || !this.store.model().key.includes(field.name);
  }

  /** The fields that the dialog only displays. */
  lockedIn(row: Row): string[] {
    const key = this.store.changes().stateOf(row) === 'added' ? [] : this.store.model().key;
    const readOnly = this.columns.all().filter((each) => each.readOnly && !each.field?.model);
    return [...key, ...readOnly.flatMap(({ field }) => field?.name ?? [])];
  }

  /** The columns of a row that can be edited. */
  editable(row: Row): PlacedColumn[] {
    const state = this.store.changes().stateOf(row);
    return this.columns.shown().filter((column) => this.allows(column, state));
  }

  /**
   * Opens the editor of the active cell, and gives its control. Nothing if there is none.
   *
   * @param selects Whether the next key replaces the text.
   */
  start(selects = false, mode = this.usualMode()): HTMLElement | undefined {
    this.focus.activate(this.cursor.active());
    const { row: index, column } = this.cursor.active();
    const [{ row }, changes] = [this.lines.at(index), this.store.changes()];
    if (!row || !mode || changes.stateOf(row) === 'deleted') return undefined;
    if (mode !== 'dialog' && !this.editable(row).some(({ id }) => id === column)) return undefined;
    return this.open(row, { row: index, column }, mode, selects);
  }

  /** Starts at the active cell, or else at the first of its row that can be edited. */
  startInRow(): void {
    const active = this.cursor.active();
    const { row } = this.lines.at(active.row);
    const ids = row ? this.editable(row).map(({ id }) => id) : [];
    if (ids.length && !ids.includes(active.column))
      this.focus.activate({ ...active, column: ids[0] });
    if (!this.start(true)) this.focus.show();
  }

  commit(): void {
    this.focus.goTo(this.cursor.active());
  }

  /** Takes back what was typed since the editor opened. */
  cancel(): void {
    this.cursor.set(this.cursor.active());
    this.store.edit()?.transaction.rollback();
    this.focus.show();
  }

  /** Closes the editor, and opens the next one in reading order. */
  advance(step: 1 | -1): void {
    const { row: from, column } = this.cursor.active();
    const [here, mode] = [this.columns.find(column)?.index ?? 0, this.usualMode()];
    const editableIn = (line: number) => {
      const { row } = this.lines.at(line);
      const columns = row ? this.editable(row) : [];
      return step > 0 ? columns : columns.reverse();
    };
    const row = this.store.editedRow();
    const beside = editableIn(from).find(({ index }) => (index - here) * step > 0);
    // The row stays held. One that the result no longer has would leave its line to another.
    if (row && beside && mode)
      return void this.open(row, { row: from, column: beside.id }, mode, true);
    const next = editableIn(from + step).at(0);
    if (next) this.focus.activate({ row: from + step, column: next.id });
    if (!next || !this.start(true)) this.commit();
  }

  private open(row: Row, at: Position, mode: EditMode, selects: boolean): HTMLElement | undefined {
    this.cursor.set(at);
    this.place.keep();
    this.store.openEdit(mode, row);
    const field = this.editable(row).find(({ id }) => id === at.column)?.field?.name;
    if (mode === 'dialog' && field) this.validation.focus(this.store.model(), { row, field });
    const control = this.focus.show();
    if (selects && control?.matches(ɵFOCUSABLE)) (control as Partial<HTMLInputElement>).select?.();
    return control;
  }

  /** A row template has no cells to edit in. */
  private usualMode(): EditMode | undefined {
    if (this.inputs.readOnly()) return undefined;
    return this.inputs.rowTemplate() ? 'dialog' : this.inputs.editing();
  }
}
