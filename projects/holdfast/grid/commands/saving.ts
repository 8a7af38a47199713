import { computed, inject, Injectable } from '@angular/core';
import { ɵValidation } from 'ngx-holdfast/forms';
import { ɵwritableArrays } from 'ngx-holdfast/query';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Problem, Problems } from '../data/problems';
import { GridInputs, Row } from '../grid-inputs';
import { Notices } from '../notices';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Editing } from './editing';
import { RowCommands } from './row-commands';
import { saveToArray } from './save-to-array';

/** Saves the pending changes, or leads to what stands in the way. */
@Injectable()
export class Saving {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly problems = inject(Problems);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly rowCommands = inject(RowCommands);
  private readonly notices = inject(Notices);
  private readonly texts = inject(Wording).texts;
  private readonly validation = inject(ɵValidation);

  /** The application's way, or the source's, or else into the source's array. */
  private readonly way = computed((): (() => Promise<boolean>) | undefined => {
    const [send, remote, changes] = [
      this.inputs.send(),
      this.problems.remote(),
      this.store.changes(),
    ];
    const rows = ɵwritableArrays.get(this.inputs.source());
    if (send) return () => changes.submit(send);
    if (remote.save) return remote.save.bind(remote, changes);
    if (!rows) return undefined;
    return () =>
      changes.submit(async (set) =>
        saveToArray(this.store.model(), rows() as Row[], set, this.texts().rowMissing),
      );
  });

  readonly isPossible = computed(() => this.inputs.editing() !== 'none' && !!this.way());
  readonly isDue = computed(() => !!this.store.pending().size || this.problems.isUnconfirmed());

  async save(): Promise<boolean> {
    const [way, changes] = [this.way(), this.store.changes()];
    if (!way || changes.saving()) return false;
    this.store.commitEdit();
    if (!this.isDue()) return true;
    const deleted = changes.changed().filter((row) => changes.stateOf(row) === 'deleted');
    const deletedIds = deleted.map((row) => changes.idOf(row));
    this.notices.say();
    try {
      if (!(await way())) return (this.leadTo(this.problems.issues().find(({ id }) => id)), false);
    } catch (error) {
      this.notices.fail(error, this.texts().saveFailed);
      return false;
    }
    this.selection.forget(deletedIds);
    this.store.view().reviewing = false;
    this.loader.refresh();
    this.notices.say(this.texts().changesSaved);
    this.inputs.saved.emit();
    return true;
  }

  /** To the problem after the active cell's. */
  leadOn(): void {
    const { row, column } = this.cursor.active();
    const [{ id }, field] = [this.lines.at(row), this.columns.find(column)?.field?.name];
    const all = this.problems.issues().filter((each) => each.id);
    const inCell = all.findLastIndex((each) => each.id === id && each.field === field);
    const inRow = all.findLastIndex((each) => each.id === id && !this.columns.ofField(each.field));
    this.leadTo(all[((inCell < 0 ? inRow : inCell) + 1) % all.length]);
  }

  /** A row that is not at hand is among the changed rows, and a field with no column in the dialog. */
  private leadTo(problem: Problem | undefined): void {
    const { id, field } = problem ?? {};
    if (!problem || id === undefined) return;
    this.store.commitEdit();
    if (this.lines.indexOf(id) === undefined) this.rowCommands.review(true);
    const [line, column] = [this.lines.indexOf(id) ?? 0, this.columns.ofField(field)];
    const first = this.columns.shown().find((each) => each.field);
    this.focus.goTo({ row: line, column: (column ?? first)?.id ?? '' });
    this.notices.announce(this.problems.describe(problem));
    const { row } = this.lines.at(line);
    if (!row || field === undefined) return;
    const { model: child, readOnly, hidden } = this.store.model().field(field);
    if (column && !child) this.editing.start();
    else if (!readOnly && !hidden) this.editing.start(false, 'dialog');
    if (this.store.edit()?.mode === 'dialog')
      this.validation.focus(this.store.model(), { row, field });
  }
}
