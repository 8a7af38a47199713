import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Grid } from 'ngx-holdfast/grid';
import { odataSource } from 'ngx-holdfast/remote';
import { LINE } from './grid-models';

/** A grid in a row's details. */
@Component({
  selector: 'app-order-lines',
  imports: [Grid],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: 'hf-grid.hf-grid { block-size: 13.4rem; max-inline-size: 48rem }',
  template: `
    <hf-grid
      label="Lines of the order"
      readOnly
      selection="none"
      [source]="lines"
      [toolbar]="false"
      [rowHeight]="32"
      [filter]="{ field: 'OrderID', op: 'eq', value: orderId() }"
    />
  `,
})
export class OrderLines {
  readonly orderId = input.required<number>();

  protected readonly lines = odataSource(LINE, { url: '/odata/OrderDetails' });
}
