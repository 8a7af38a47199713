import { Directive, input } from '@angular/core';
import { Slot } from './rendered';

/** Places a cell of the header or the footer in its row. */
@Directive({
  selector: '[hfGridCell]',
  host: {
    class: 'hf-cell',
    '[class.hf-number]': 'hfGridCell().isNumber',
    '[class.hf-pinned]': 'hfGridCell().column.sticks',
    '[class.hf-edge-start]': `hfGridCell().edge === 'start'`,
    '[class.hf-edge-end]': `hfGridCell().edge === 'end'`,
    '[class.hf-active]': 'active()',
    '[style.inline-size.px]': 'hfGridCell().column.width',
    '[style.margin-inline-start.px]': 'hfGridCell().gap',
    '[style.inset-inline-start.px]': 'hfGridCell().start',
    '[style.inset-inline-end.px]': 'hfGridCell().end',
    '[attr.tabindex]': 'active() ? 0 : -1',
    '[attr.aria-colindex]': 'hfGridCell().column.index + 1',
    '[attr.data-column]': 'hfGridCell().column.id',
  },
})
export class Cell {
  readonly hfGridCell = input.required<Slot>();
  readonly active = input.required<boolean>();
}
