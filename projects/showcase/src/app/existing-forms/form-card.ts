import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';

/** A form, the line that recovers it, and the state of its task. */
@Component({
  selector: 'app-form-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card h-100" [attr.aria-label]="heading()">
      <div class="card-body d-flex flex-column">
        <h2 class="h5">{{ heading() }}</h2>
        <p class="small">
          <code>{{ code() }}</code>
        </p>
        <ng-content />
        <div class="d-flex align-items-center justify-content-between gap-2 mt-auto pt-4">
          <span class="text-body-secondary" role="status">
            {{ tasks.isDirty(task()) ? 'Draft kept' : 'No changes' }}
          </span>
          <button type="button" class="btn btn-outline-secondary" (click)="tasks.discard(task())">
            Discard draft
          </button>
        </div>
      </div>
    </section>
  `,
})
export class FormCard {
  readonly heading = input.required<string>();
  readonly task = input.required<string>();
  readonly code = input.required<string>();

  protected readonly tasks = inject(TasksStateService);
}
