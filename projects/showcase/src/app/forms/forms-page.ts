import { JsonPipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { injectTask, TasksStateService } from 'ngx-holdfast';
import { DetailView, IssueSummary } from 'ngx-holdfast/controls';
import { trackChanges } from 'ngx-holdfast/forms';
import { firstValueFrom } from 'rxjs';
import { PageHeader } from '../shell/page-header';
import { ORDER } from './order-model';
import { ORDER_TASK } from './order-task';

@Component({
  selector: 'app-forms-page',
  imports: [DetailView, IssueSummary, JsonPipe, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './forms-page.html',
})
export default class FormsPage {
  private readonly http = inject(HttpClient);

  protected readonly tasks = inject(TasksStateService);
  protected readonly model = ORDER;
  protected readonly task = ORDER_TASK;
  protected readonly state = injectTask(ORDER_TASK);
  protected readonly changes = trackChanges(ORDER, this.state, 'order');
  protected readonly outcome = signal('');

  /** The change set, without the whole rows that come with it. */
  protected readonly pending = computed(() =>
    JSON.stringify(
      this.changes.changeSet(),
      (key, value: unknown) => (key === 'row' ? undefined : value),
      2,
    ),
  );

  protected async save(): Promise<void> {
    const put = async () => {
      const { order } = this.state;
      await firstValueFrom(this.http.put(`/api/orders/${order.OrderID}`, order));
    };
    this.outcome.set('');
    try {
      if (await this.changes.submit(put)) this.outcome.set('The server has the order.');
    } catch {
      this.outcome.set('The server cannot be reached. Your changes are still here.');
    }
  }
}
