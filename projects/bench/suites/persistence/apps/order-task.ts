import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, EnvironmentProviders, inject } from '@angular/core';
import {
  confirmExit,
  defineTask,
  finishesTask,
  injectTask,
  stateRecoveryInterceptor,
} from 'ngx-holdfast';
import { bootstrapRouted } from './routed-shell';

const ORDER = defineTask({ key: 'order', create: () => ({ quantity: 1 }) });

@Component({
  selector: 'app-order',
  template: '<button (click)="send()">{{ order.quantity }}</button>',
})
class OrderTaskPage {
  private readonly http = inject(HttpClient);
  protected readonly order = injectTask(ORDER);

  protected send(): void {
    this.http.post('/orders', this.order, { context: finishesTask(ORDER) }).subscribe();
  }
}

/** The application of routed.ts, with a task, the exit guard and the interceptor. */
export function bootstrapWithTask(recovery: EnvironmentProviders): void {
  bootstrapRouted({ path: '', component: OrderTaskPage, canDeactivate: [confirmExit(ORDER)] }, [
    provideHttpClient(withInterceptors([stateRecoveryInterceptor])),
    recovery,
  ]);
}
