import { inject, Injectable } from '@angular/core';
import { ɵFOCUSABLE } from 'ngx-holdfast/controls';
import { RowState, ɵValidation } from 'ngx-holdfast/forms';
import { Column } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { EditMode, GridInputs, Row } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { PlaceKeeper } from '../state/place-keeper';
import { Store, transactionName } from '../state/store';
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

  /** A key names its row to the server, so only that of an added row can change. Reactive. */
  allows({ field, readOnly }: Column, state: RowState): boolean {
    if (!field || readOnly || state === 'deleted' || this.inputs.editing() === 'none') return false;
    return state === 'added' || !this.store.model().key.includes(field.name);
  }

  /** The columns of a row that can be edited. */
  editable(row: Row): Column[] {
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
    // Another tab may have one open.
    this.store.commitEdit();
    this.place.keep();
    this.store.opened.set({ transaction: changes.begin(transactionName(mode), row), mode, index });
    const field = this.editable(row).find(({ id }) => id === column)?.field?.name;
    if (mode === 'dialog' && field) this.validation.focus(this.store.model(), { row, field });
    const control = this.focus.show();
    if (selects && control?.matches(ɵFOCUSABLE)) (control as Partial<HTMLInputElement>).select?.();
    return control;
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
    const active = this.cursor.active();
    this.store.edit()?.transaction.rollback();
    this.focus.goTo(active);
  }

  /** Closes the editor, and opens the next one in reading order. */
  advance(step: 1 | -1): void {
    const { row: from, column } = this.cursor.active();
    const here = this.columns.find(column)?.index ?? 0;
    for (const index of [from, from + step]) {
      const { row } = this.lines.at(index);
      const next = (row ? this.editable(row) : [])
        .filter(
          ({ id }) => index !== from || ((this.columns.find(id)?.index ?? 0) - here) * step > 0,
        )
        .at(step > 0 ? 0 : -1);
      if (!next) continue;
      this.focus.activate({ row: index, column: next.id });
      if (this.start(true)) return;
    }
    this.commit();
  }

  /** A row template has no cells to edit in. */
  private usualMode(): EditMode | undefined {
    const mode = this.inputs.editing();
    return mode === 'none' ? undefined : this.inputs.rowTemplate() ? 'dialog' : mode;
  }
}
