import { formatDate } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { Conflicts, Editor, IssueSummary, Pager } from 'ngx-holdfast/controls';
import { pendingRows, trackPendingChanges } from 'ngx-holdfast/forms';
import { RowOf } from 'ngx-holdfast/model';
import { Query } from 'ngx-holdfast/query';
import { injectQuery, odataSource } from 'ngx-holdfast/remote';
import { ORDER } from '../northwind/models';
import { PageHeader } from '../shell/page-header';
import { Mishaps } from './mishaps';

type Order = RowOf<typeof ORDER>;

const ORDERS_TASK = defineTask({
  key: 'orders',
  title: 'Edited orders',
  create: () => ({
    pending: pendingRows(),
    query: {
      sort: [{ field: 'OrderID', descending: true }],
      take: 10,
      count: true,
    } as Query<Order>,
    format: 'multipart' as 'multipart' | 'json',
  }),
  view: ['query', 'format'],
});

@Component({
  selector: 'app-orders-page',
  imports: [Conflicts, Editor, IssueSummary, PageHeader, Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './orders-page.html',
  styleUrl: './orders-page.css',
})
export class OrdersPage {
  private readonly heading = viewChild<ElementRef<HTMLElement>>('heading');
  private readonly sources = {
    multipart: odataSource(ORDER, { url: '/odata/Orders' }),
    json: odataSource(ORDER, { url: '/odata/Orders', batch: 'json' }),
  };

  protected readonly tasks = inject(TasksStateService);
  protected readonly mishaps = inject(Mishaps);
  protected readonly model = ORDER;
  protected readonly fields = ['CustomerID', 'OrderDate', 'ShipName', 'ShipCity', 'Freight'];
  protected readonly formats = [
    { value: 'multipart', label: 'Multipart' },
    { value: 'json', label: 'JSON' },
  ] as const;
  protected readonly state = injectTask(ORDERS_TASK);
  protected readonly source = computed(() => this.sources[this.state.format]);
  protected readonly page = injectQuery(this.sources.multipart, () => this.state.query);
  protected readonly changes = trackPendingChanges(ORDER, this.state.pending);
  protected readonly rows = computed(() => [
    ...this.changes.added(),
    ...this.changes.over(this.page.rows()),
  ]);
  protected readonly outcome = signal('');

  protected nameOf(order: Order): string {
    return this.changes.stateOf(order) === 'added' ? 'New order' : `Order ${order.OrderID}`;
  }

  protected add(): void {
    const CustomerID = this.page.rows().at(0)?.CustomerID ?? null;
    this.changes.add(
      ORDER.create({ CustomerID, OrderDate: formatDate(Date.now(), 'yyyy-MM-dd', 'en') }),
    );
  }

  protected delete(order: Order): void {
    this.changes.delete(order);
    this.heading()?.nativeElement.focus();
  }

  protected save(): Promise<void> {
    return this.report(async () => {
      if (!(await this.source().save(this.changes))) return '';
      this.page.refresh();
      return 'The server has your changes.';
    });
  }

  protected editAsColleague(): Promise<void> {
    return this.report(async () => {
      const { modified, deleted } = this.changes.changeSet();
      const id = [...modified, ...deleted].at(0)?.key.OrderID;
      if (!id) return 'First change the city or the freight of an order.';
      await this.mishaps.editAsColleague(id);
      return `A colleague has changed the city and the freight of order ${id}. Now save.`;
    });
  }

  private async report(work: () => Promise<string>): Promise<void> {
    this.outcome.set('');
    this.outcome.set(
      await work().catch((error: Error) => `${error.message} Your changes are still here.`),
    );
  }
}
