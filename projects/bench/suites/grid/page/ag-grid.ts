import { ChangeDetectionStrategy, Component, signal, viewChild } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { AgGridAngular } from 'ag-grid-angular';
import {
  ClientSideRowModelModule,
  ColumnApiModule,
  GridOptions,
  ModuleRegistry,
  TextFilterModule,
} from 'ag-grid-community';
import { Contender, FIELDS, ROW_HEIGHT } from './contender';
import { Row } from './rows';

@Component({
  selector: 'app-root',
  imports: [AgGridAngular],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (rows(); as rows) {
    <ag-grid-angular [gridOptions]="options" [rowData]="rows" style="height: 600px" />
  }`,
})
class Page {
  readonly rows = signal<Row[] | undefined>(undefined);
  readonly grid = viewChild.required(AgGridAngular);
  /** Its fastest: no row ids, formats or animation, and text in the order of its code units. */
  readonly options: GridOptions<Row> = {
    columnDefs: FIELDS.map((field) => ({ field, filter: field === 'Name' })),
    defaultColDef: { cellDataType: false, width: 170 },
    rowHeight: ROW_HEIGHT,
    headerHeight: ROW_HEIGHT,
    // As many as Holdfast renders beyond each edge. The default is 10.
    rowBuffer: 6,
    animateRows: false,
    suppressFieldDotNotation: true,
  };
}

export async function start(): Promise<Contender> {
  ModuleRegistry.registerModules([ClientSideRowModelModule, ColumnApiModule, TextFilterModule]);
  const page = (await bootstrapApplication(Page)).components[0].instance as Page;
  return {
    scroller: '.ag-grid-viewport',
    show: (rows) => page.rows.set(rows),
    change({ sortBy, nameContains: filter }) {
      const { api } = page.grid();
      if (sortBy) api.applyColumnState({ state: [{ colId: sortBy, sort: 'asc' }] });
      else
        api.setFilterModel(
          filter ? { Name: { filterType: 'text', type: 'contains', filter } } : null,
        );
    },
  };
}
