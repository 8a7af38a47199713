import { Directive, input } from '@angular/core';
import { Slot } from './rendered';

/** Places a cell of the header, the body or the footer in its row. */
@Directive({
  selector: '[hfGridCell]',
  host: {
    class: 'hf-cell',
    '[class]': 'hfGridCell().classes',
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
