import { Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { TasksStateService } from 'ngx-holdfast';
import { DetailView } from 'ngx-holdfast/controls';
import { Recover, trackChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';

const TRIP = defineModel({
  name: 'Trip',
  fields: {
    day: { kind: 'date' },
    harbour: { kind: 'autocomplete', options: ['Bergen', 'Cork'] },
  },
});

@Component({
  selector: 'app-forms',
  imports: [DetailView, ReactiveFormsModule, Recover],
  template: `
    <form hfRecover="ticket" [formGroup]="ticket">
      <label>Subject <input formControlName="subject" /></label>
    </form>
    <hf-detail-view mode="edit" [model]="model" [row]="trip" />
    <button (click)="changes.undo()">Undo</button>
  `,
})
export class Forms {
  protected readonly ticket = new FormGroup({ subject: new FormControl('', { updateOn: 'blur' }) });
  protected readonly model = TRIP;
  protected readonly trip = inject(TasksStateService).get('trip', () => TRIP.create());
  protected readonly changes = trackChanges(TRIP, this.trip);
}
