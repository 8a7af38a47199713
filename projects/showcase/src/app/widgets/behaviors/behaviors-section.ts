import { ChangeDetectionStrategy, Component } from '@angular/core';
import { WidgetCard } from '../widget-card';
import { BookingForm } from './booking-form';
import { Guide } from './guide';
import { RenameForm } from './rename-form';
import { Transitions } from './transitions';

@Component({
  selector: 'app-behaviors-section',
  imports: [BookingForm, Guide, RenameForm, Transitions, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Behaviors"
      hint="Directives for any element. They need no Bootstrap and no style sheet."
    >
      <div class="row g-4">
        <div class="col-lg-6">
          <app-transitions />
          <app-rename-form />
        </div>
        <app-booking-form class="col-lg-6" />
        <app-guide class="col-12" />
      </div>
    </app-widget-card>
  `,
})
export class BehaviorsSection {}
