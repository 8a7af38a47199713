import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** The frame of one section of the page. */
@Component({
  selector: 'app-widget-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card h-100" [attr.aria-label]="heading()">
      <div class="card-body">
        <h2 class="h5">{{ heading() }}</h2>
        <p class="text-body-secondary">{{ hint() }}</p>
        <ng-content />
      </div>
    </section>
  `,
})
export class WidgetCard {
  readonly heading = input.required<string>();
  /** What to try. */
  readonly hint = input.required<string>();
}
