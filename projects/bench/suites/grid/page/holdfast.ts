import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery } from 'ngx-holdfast';
import { Grid } from 'ngx-holdfast/grid';
import { RowOf } from 'ngx-holdfast/model';
import { arraySource, DataSource, Query } from 'ngx-holdfast/query';
import { Contender, ROW_HEIGHT } from './contender';
import { ORDER } from './model';

@Component({
  selector: 'app-root',
  imports: [Grid],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (source(); as source) {
    <hf-grid
      task="orders"
      selection="none"
      [source]="source"
      [query]="query()"
      [rowHeight]="rowHeight"
      style="height: 600px"
    />
  }`,
})
class Page {
  readonly source = signal<DataSource<RowOf<typeof ORDER>> | undefined>(undefined);
  readonly query = signal<Query>({});
  readonly rowHeight = ROW_HEIGHT;
}

export async function start(): Promise<Contender> {
  const providers = [provideStateRecovery({ confirmUnload: false })];
  const page = (await bootstrapApplication(Page, { providers })).components[0].instance as Page;
  return {
    scroller: '[role=grid]',
    show: (rows) => page.source.set(arraySource<RowOf<typeof ORDER>>(ORDER, rows)),
    change: ({ sortBy, nameContains: value }) =>
      page.query.set({
        ...(sortBy && { sort: [{ field: sortBy }] }),
        ...(value && { filter: { field: 'Name', op: 'contains', value } }),
      }),
  };
}
