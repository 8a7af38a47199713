import { formatDate } from '@angular/common';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { defineTask, injectTask } from 'ngx-holdfast';
import {
  CellTemplate,
  defineGridTask,
  DetailTemplate,
  EditMode,
  Grid,
  GridColumn,
} from 'ngx-holdfast/grid';
import { isTemporaryKey } from 'ngx-holdfast/model';
import { injectUrlGridQuery } from 'ngx-holdfast/navigation';
import { injectQuery, odataSource } from 'ngx-holdfast/remote';
import { PageHeader } from '../shell/page-header';
import { Order, ORDER } from './grid-models';
import { OrderLines } from './order-lines';

const EDIT_MODES: EditMode[] = ['cell', 'row', 'dialog'];

const SETTINGS = defineTask({
  key: 'grid-settings',
  title: 'Grid settings',
  create: () => ({ editing: 'cell' as EditMode, paged: true }),
  view: ['editing', 'paged'],
});

@Component({
  selector: 'app-grid-page',
  imports: [CellTemplate, DetailTemplate, Grid, OrderLines, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './grid-page.html',
  styleUrl: '../shell/collection-page.css',
})
export default class GridPage {
  protected readonly model = ORDER;
  protected readonly orders = odataSource(ORDER, { url: '/odata/Orders' });
  protected readonly task = defineGridTask({ key: 'grid', title: 'Orders in the grid' });
  protected readonly query = injectUrlGridQuery(ORDER, {
    default: { aggregates: [{ as: 'sumOfFreight', fn: 'sum', field: 'Freight' }] },
  });
  protected readonly settings = injectTask(SETTINGS);
  protected readonly editModes = EDIT_MODES;
  protected readonly isNew = isTemporaryKey;

  protected readonly columns: (keyof Order | GridColumn<Order>)[] = [
    { field: 'OrderID', pinned: 'start' },
    { field: 'CustomerID', width: 124 },
    { field: 'ShipName', width: 220 },
    { field: 'ShipCity', width: 140 },
    { field: 'Freight', total: 'sum', width: 180 },
    'OrderDate',
    'ShippedDate',
    'ShipCountry',
    'EmployeeID',
    'ShipVia',
    { field: 'RequiredDate', hidden: true },
    { field: 'ShipAddress', hidden: true },
  ];

  private readonly first = injectQuery(this.orders, () => ({ take: 1, select: ['CustomerID'] }));

  /** Valid as it is, so that it can be saved at once. */
  protected readonly newOrder = () => ({
    CustomerID: this.first.rows().at(0)?.CustomerID ?? null,
    OrderDate: formatDate(Date.now(), 'yyyy-MM-dd', 'en'),
  });
}
