import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { FilterPanel, GroupEditor, Pager, SearchBox, SortEditor } from 'ngx-holdfast/controls';
import { RowOf } from 'ngx-holdfast/model';
import { toOData } from 'ngx-holdfast/odata';
import { arraySource, DataSource, Query, queryOf } from 'ngx-holdfast/query';
import { injectQuery, odataSource } from 'ngx-holdfast/remote';
import { ORDER } from '../northwind/models';
import { PageHeader } from '../shell/page-header';
import { ResultTable } from './result-table';

const URL = '/odata/Orders';

const QUERY_VIEW = defineTask({
  key: 'query',
  title: 'Query',
  create: (): { query: Query; inMemory: boolean } => ({
    query: queryOf(ORDER)
      .where(({ gt }) => gt('Freight', 50))
      .sortBy('OrderDate', 'descending')
      .page(0, 10)
      .build(),
    inMemory: false,
  }),
  view: ['query', 'inMemory'],
});

/** Fetches all rows once, and answers from them. */
function copyOf<Row extends object>(server: DataSource<Row>): DataSource<Row> {
  const { model } = server;
  let copy: DataSource<Row> | undefined;
  return {
    model,
    async load(query, signal) {
      copy ??= arraySource(model, (await server.load<Row>({}, signal)).rows, { immutable: true });
      return copy.load(query, signal);
    },
  };
}

@Component({
  selector: 'app-query-page',
  imports: [
    FilterPanel,
    FormsModule,
    GroupEditor,
    PageHeader,
    Pager,
    ResultTable,
    SearchBox,
    SortEditor,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './query-page.html',
})
export default class QueryPage {
  private readonly server = odataSource<RowOf<typeof ORDER>>(ORDER, { url: URL });
  private readonly memory = copyOf(this.server);

  protected readonly tasks = inject(TasksStateService);
  protected readonly task = QUERY_VIEW;
  protected readonly view = injectTask(QUERY_VIEW);
  protected readonly model = ORDER;
  protected readonly orders = injectQuery(
    () => (this.view.inMemory ? this.memory : this.server),
    () => this.view.query,
  );

  protected readonly url = computed(() => `${URL}?${toOData(this.view.query, ORDER)}`);
  protected readonly readableUrl = computed(() =>
    this.url().split('&').map(decodeURIComponent).join('\n&'),
  );
}
