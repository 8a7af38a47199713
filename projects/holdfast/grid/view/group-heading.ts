import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ICONS, isMarked } from 'ngx-holdfast/collection';
import { ɵinjectDisplayText } from 'ngx-holdfast/controls';
import { labelText } from 'ngx-holdfast/model';
import { Columns } from '../columns/columns';
import { Group } from '../data/groups';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Totals } from './totals';

/** The one cell of a group's line: its value, its number of rows and its totals. */
@Component({
  selector: 'hf-grid-group',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'hf-cell hf-wide',
    role: 'gridcell',
    'aria-colindex': '1',
    'data-action': 'open',
    '[class.hf-active]': 'column()',
    '[attr.tabindex]': 'column() ? 0 : -1',
    '[attr.aria-colspan]': 'columns.shown().length',
    '[attr.aria-expanded]': 'isOpen()',
    '[attr.data-column]': 'column() ?? columns.shown()[0].id',
  },
  template: `
    <span class="hf-group-name" [style.padding-inline-start.em]="0.5 + 1.5 * group().depth">
      <span class="hf-icon hf-twisty">
        <svg viewBox="0 0 16 16" aria-hidden="true"><path [attr.d]="icon" /></svg>
      </span>
      <span class="hf-faint">{{ label() }}:</span>&ngsp;<bdi>{{ value() }}</bdi
      >&ngsp;<span class="hf-count">{{ wording.number(group().count) }}</span>
    </span>
    @for (each of totals(); track each.column.id) {
      <span
        class="hf-group-total"
        [class.hf-number]="each.column.field?.type === 'number'"
        [style.inset-inline-start.px]="each.column.offset"
        [style.inline-size.px]="each.column.width"
      >
        @for (total of each.totals; track $index) {
          <span class="hf-unseen">{{ each.column.label }}, {{ total.label }}:</span>
          {{ total.text }}
        }
      </span>
    }
  `,
})
export class GroupHeading {
  readonly group = input.required<Group>();
  /** The active column, while the active cell is in this line. */
  readonly column = input<string>();

  private readonly store = inject(Store);
  private readonly allTotals = inject(Totals);
  private readonly displayText = ɵinjectDisplayText();
  private readonly field = computed(() => this.store.model().field(this.group().field));

  protected readonly columns = inject(Columns);
  protected readonly wording = inject(Wording);
  protected readonly icon = ICONS.next;
  protected readonly label = computed(() => labelText(this.field().label));
  protected readonly isOpen = computed(() => isMarked(this.store.view().expanded, this.group().id));

  protected readonly value = computed(
    () => this.displayText(this.field(), this.group().value) ?? this.wording.texts().emptyValue,
  );

  protected readonly totals = computed(() =>
    this.columns
      .shown()
      .map((column) => ({ column, totals: this.allTotals.of(column, this.group().totals) }))
      .filter(({ totals }) => totals.length),
  );
}
