import { inject, Injectable } from '@angular/core';
import { Problem, Saver, saveToArray } from 'ngx-holdfast/collection';
import { SendChanges, ɵValidation } from 'ngx-holdfast/forms';
import { ɵwritableArrayOf } from 'ngx-holdfast/query';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { GridInputs, Row } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Focus } from '../view/focus';
import { Editing } from './editing';
import { RowCommands } from './row-commands';

@Injectable()
export class Saving extends Saver {
  private readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly rowCommands = inject(RowCommands);
  private readonly validation = inject(ɵValidation);

  protected intoArray(): SendChanges<Row> | undefined {
    const rows = ɵwritableArrayOf(this.inputs.source());
    return (
      rows &&
      (async (set) =>
        saveToArray(this.store.model(), rows() as Row[], set, this.texts().rowMissing))
    );
  }

  protected afterSave(deleted: readonly Row[]): void {
    this.selection.forget(deleted.map((row) => this.store.changes().idOf(row)));
    this.store.view().reviewing = false;
  }

  protected refresh(): void {
    this.loader.refresh();
  }

  protected indexAmong(problems: readonly Problem[]): number {
    const { row, column } = this.cursor.active();
    const [{ id }, field] = [this.lines.at(row), this.columns.find(column)?.field?.name];
    const inCell = problems.findLastIndex((each) => each.id === id && each.field === field);
    return inCell >= 0
      ? inCell
      : problems.findLastIndex((each) => each.id === id && !this.columns.ofField(each.field));
  }

  /** A row that is not at hand is among the changed rows, and a field with no column in the dialog. */
  protected leadTo({ id, field }: Problem & { id: string }): void {
    if (this.lines.indexOf(id) === undefined) this.rowCommands.review(true);
    const [line, column] = [this.lines.indexOf(id) ?? 0, this.columns.ofField(field)];
    const first = this.columns.shown().find((each) => each.field);
    this.focus.goTo({ row: line, column: (column ?? first)?.id ?? '' });
    const { row } = this.lines.at(line);
    if (!row || field === undefined) return;
    const { model: child, readOnly, hidden } = this.store.model().field(field);
    if (column && !child) this.editing.start();
    else if (!readOnly && !hidden) this.editing.start(false, 'dialog');
    if (this.store.edit()?.mode === 'dialog')
      this.validation.focus(this.store.model(), { row, field });
  }
}
