import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Problems } from 'ngx-holdfast/collection';
import { Editor } from 'ngx-holdfast/controls';
import { DETAILS, GUTTER } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { CellContent, CellContents } from './cell-contents';
import { GroupHeading } from './group-heading';
import { Gutter } from './gutter';
import { Rendered } from './rendered';
import { Viewport } from './viewport';

const LOADING: CellContent = { text: '' };

/** One line of the body. Its signals change only when something in this line does. */
@Component({
  selector: 'hf-grid-row',
  imports: [Editor, GroupHeading, Gutter, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './body-row.html',
})
export class BodyRow {
  readonly index = input.required<number>();

  private readonly lines = inject(Lines);
  private readonly loader = inject(Loader);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  private readonly selection = inject(Selection);
  private readonly problems = inject(Problems);
  private readonly slots = inject(Rendered).slots;

  protected readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  protected readonly columns = inject(Columns);
  protected readonly contents = inject(CellContents);
  protected readonly ids = { gutter: GUTTER, details: DETAILS };

  protected readonly line = computed(() => this.lines.at(this.index()), {
    equal: (a, b) => a.row === b.row && a.group === b.group,
  });

  protected readonly state = computed(() => {
    const { row } = this.line();
    return row ? this.store.changes().stateOf(row) : 'unchanged';
  });

  protected readonly cells = computed(() => {
    const [{ row, id }, state] = [this.line(), this.state()];
    // A refresh may give the same objects, with other values.
    this.loader.result();
    const slots = this.slots().filter(({ column }) => !this.isWide() || column.id === GUTTER);
    return slots.map((slot) => ({
      slot,
      ...(row && id ? this.contents.of(row, id, state, slot.column) : LOADING),
    }));
  });

  /** Whether one cell stands for all columns. */
  protected readonly isWide = computed(() => !!this.line().row && !!this.inputs.rowTemplate());
  protected readonly firstColumn = computed(
    () => this.columns.shown().find(({ id }) => id !== GUTTER) ?? this.columns.shown()[0],
  );

  protected readonly top = computed(
    () => this.viewport.geometry().offsetOf(this.index()) - this.viewport.shift(),
  );

  /** The header is row 1, and added rows come before those of every page. */
  protected readonly rowIndex = computed(() => {
    const index = this.index();
    const before = index < this.lines.drafts().length ? 0 : this.lines.elsewhere().before;
    return 2 + before + index + this.viewport.geometry().detailsBefore(index);
  });

  /** The column of the active cell, if that is in this line. */
  protected readonly active = computed(() => {
    const { row, column } = this.cursor.active();
    return row === this.index() ? column : undefined;
  });

  protected readonly range = computed(() => {
    const range = this.cursor.isSpread() ? this.cursor.range() : undefined;
    return range && range.top <= this.index() && this.index() <= range.bottom ? range : undefined;
  });

  protected readonly editMode = computed(() => {
    const { row } = this.line();
    return row && row === this.store.editedRow() ? this.store.edit()?.mode : undefined;
  });

  /** An editor's message and choices open upwards near the bottom edge. */
  protected readonly isLow = computed(() => {
    if (!this.editMode()) return false;
    const { viewport } = this;
    return viewport.geometry().offsetOf(this.index()) - viewport.top() > viewport.height() / 2;
  });

  protected readonly isSelected = computed(() => {
    const { id } = this.line();
    return id === undefined || this.inputs.selection() === 'none' ? null : this.selection.has(id);
  });

  protected readonly problem = computed(() => {
    const first =
      this.state() === 'unchanged' ? undefined : this.problems.of(this.line().row).at(0);
    return first && this.problems.describe(first);
  });

  protected readonly hasDetails = computed(() => this.cursor.hasDetails(this.index()));
}
