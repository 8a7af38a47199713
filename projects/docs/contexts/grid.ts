import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { GridColumn } from 'ngx-holdfast/grid';
import { DataSource } from 'ngx-holdfast/query';
import { ORDER, Order } from './shared';

@Component({ selector: 'app-lines', template: '', changeDetection: ChangeDetectionStrategy.OnPush })
export class Lines {
  readonly id = input.required<Order['OrderID']>();
}

export interface Host {
  ORDER: typeof ORDER;
  columns: (keyof Order | GridColumn<Order>)[];
  orders: DataSource<Order>;
}
