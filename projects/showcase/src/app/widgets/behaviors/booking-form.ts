import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule, NgForm } from '@angular/forms';
import { injectTask, TasksStateService } from 'ngx-holdfast';
import { FocusInvalid } from 'ngx-holdfast/behaviors';
import { Editor } from 'ngx-holdfast/controls';
import { PARCEL } from './parcel';

@Component({
  selector: 'app-booking-form',
  imports: [Editor, FocusInvalid, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form hfFocusInvalid #form="ngForm" (ngSubmit)="book(form)">
      <h3 class="h6">Focus on the first invalid field</h3>
      @for (field of fields; track field.name) {
        @let id = 'parcel-' + field.name;
        @let isWrong = form.submitted && !!model.invalid;
        <div class="mb-3">
          <label class="form-label" [for]="id">{{ field.label }}</label>
          <input
            class="form-control"
            required
            #model="ngModel"
            [id]="id"
            [name]="field.name"
            [pattern]="field.pattern"
            [class.is-invalid]="isWrong"
            [attr.aria-invalid]="isWrong"
            [attr.aria-describedby]="isWrong ? id + '-error' : null"
            [(ngModel)]="parcel[field.name]"
          />
          <div class="invalid-feedback text-danger-emphasis" [id]="id + '-error'">
            {{ field.error }}
          </div>
        </div>
      }
      <hf-editor name="weight" [field]="weight" [(ngModel)]="parcel.weight" />
      <button class="btn btn-primary mt-3">Book the courier</button>
      <p class="mt-2 mb-0" role="status">{{ booked() ? 'The courier is booked.' : '' }}</p>
    </form>
  `,
})
export class BookingForm {
  private readonly tasks = inject(TasksStateService);
  protected readonly parcel = injectTask(PARCEL);
  protected readonly booked = signal(false);
  protected readonly weight = {
    kind: 'integer',
    label: 'Parcel weight in kg',
    required: true,
    min: 1,
  } as const;
  protected readonly fields = [
    { name: 'recipient', label: 'Parcel recipient', pattern: '.*[^ ].*', error: 'Enter a name.' },
    {
      name: 'postcode',
      label: 'Parcel postcode',
      pattern: '[0-9]{5}',
      error: 'Enter five digits.',
    },
  ] as const;

  protected book(form: NgForm): void {
    this.booked.set(!!form.valid);
    if (!form.valid) return form.control.markAllAsTouched();
    form.resetForm();
    this.tasks.finish(PARCEL);
  }
}
