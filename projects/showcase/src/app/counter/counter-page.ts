import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { PageHeader } from '../shell/page-header';

@Component({
  selector: 'app-counter-page',
  imports: [PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/counter" />
    <div class="card col-xl-7">
      <div class="card-body text-center py-5">
        <p class="display-1 fw-semibold tabular" data-testid="count" aria-live="polite">
          {{ tasks.ready() ? counter.count : '…' }}
        </p>
        <div class="d-flex flex-wrap justify-content-center gap-2 my-4">
          <button type="button" class="btn btn-primary" (click)="counter.count = counter.count + 1">
            Increment
          </button>
          <button type="button" class="btn btn-outline-danger" (click)="fail()">
            Throw an error
          </button>
          <button type="button" class="btn btn-outline-secondary" (click)="tasks.finish('counter')">
            Finish
          </button>
        </div>
        <p class="text-body-secondary mb-0">
          The task is {{ tasks.isRunning('counter') ? 'running' : 'finished' }}. The bar at the top
          reads the same state.
        </p>
      </div>
    </div>
  `,
})
export default class CounterPage {
  protected readonly tasks = inject(TasksStateService);
  protected readonly counter = this.tasks.get('counter', () => ({ count: 0 }));

  protected fail(): void {
    throw new Error('Thrown on purpose, from the counter page.');
  }
}
