import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { Wizard, WizardStep } from 'ngx-holdfast/bootstrap';
import { Editor } from 'ngx-holdfast/controls';
import { defineModel } from 'ngx-holdfast/model';
import { WidgetCard } from './widget-card';

const STAY = defineModel({
  name: 'Stay',
  fields: {
    guest: { kind: 'text', required: true },
    nights: { kind: 'integer', required: true, min: 1, max: 14 },
    agrees: { kind: 'checkbox', label: 'I accept the harbour rules', required: true },
  },
});

const BOOKING = defineTask({
  key: 'widgets-booking',
  title: 'Booking',
  create: () => ({ stay: STAY.create(), step: 'guest' }),
  view: ['step'],
});

@Component({
  selector: 'app-wizard-section',
  imports: [Editor, Wizard, WizardStep, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Wizard"
      hint="This one stops at an invalid step. The checkout's lets you pass, and marks the step."
    >
      <hf-wizard finishLabel="Book" [(step)]="booking.step" (finished)="book()">
        @for (step of steps; track step) {
          <hf-wizard-step
            [name]="step.field"
            [label]="step.label"
            [of]="{ model, row: booking.stay, fields: [step.field] }"
          >
            <hf-editor [model]="model" [row]="booking.stay" [field]="step.field" />
          </hf-wizard-step>
        }
      </hf-wizard>
      <p class="mt-3 mb-0 text-break" role="status">{{ outcome() }}</p>
    </app-widget-card>
  `,
})
export class WizardSection {
  private readonly tasks = inject(TasksStateService);

  protected readonly model = STAY;
  protected readonly booking = injectTask(BOOKING);
  protected readonly outcome = signal('');
  protected readonly steps = [
    { field: 'guest', label: 'Who' },
    { field: 'nights', label: 'How long' },
    { field: 'agrees', label: 'Rules' },
  ];

  protected book(): void {
    this.outcome.set(`A berth is booked for ${this.booking.stay.guest}.`);
    this.tasks.finish(BOOKING);
  }
}
