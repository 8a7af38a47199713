import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { Cursor, FOOTER } from '../state/cursor';
import { Cell } from './cell';
import { Rendered } from './rendered';
import { Totals } from './totals';

/** The totals of the whole result. */
@Component({
  selector: 'hf-grid-footer',
  imports: [Cell, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-tr', role: 'row', '[attr.data-line]': 'line' },
  template: `
    @for (cell of cells(); track cell.slot.column.id) {
      <div role="gridcell" [hfGridCell]="cell.slot" [active]="active() === cell.slot.column.id">
        @if (cell.template) {
          <ng-container *ngTemplateOutlet="cell.template; context: cell.context" />
        } @else {
          @for (total of cell.totals; track $index) {
            <span class="hf-faint">{{ total.label }}</span> {{ total.text }}
          }
        }
      </div>
    }
  `,
})
export class FooterRow {
  private readonly inputs = inject(GridInputs);
  private readonly loader = inject(Loader);
  private readonly cursor = inject(Cursor);
  private readonly totals = inject(Totals);
  private readonly slots = inject(Rendered).slots;

  protected readonly line = FOOTER;

  protected readonly active = computed(() => {
    const { row, column } = this.cursor.active();
    return row === FOOTER ? column : undefined;
  });

  protected readonly cells = computed(() => {
    const result = this.loader.result();
    return this.slots().map((slot) => {
      const totals = this.totals.of(slot.column, result?.totals);
      const { text = '', value } = totals.at(0) ?? {};
      const own = this.inputs.footerTemplates().find((each) => each.hfFooter() === slot.column.id);
      const context = { $implicit: text, value, count: result?.blocks.count() ?? 0 };
      return { slot, totals, context, template: own?.template };
    });
  });
}
