import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { Recover } from 'ngx-holdfast/forms';

const newLine = () =>
  new FormGroup({
    item: new FormControl('', Validators.required),
    amount: new FormControl<number | null>(null),
  });

@Component({
  selector: 'app-expense-form',
  imports: [ReactiveFormsModule, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="row g-3" [formGroup]="form" hfRecover="expenses" [hfRecoverOptions]="{ rows }">
      <div class="col-md-6">
        <label class="form-label" for="trip">Trip</label>
        <input id="trip" class="form-control" formControlName="trip" />
      </div>
      <div class="col-md-6">
        <label class="form-label" for="card">Card number (never stored)</label>
        <input
          id="card"
          class="form-control"
          formControlName="refundTo"
          autocomplete="cc-number"
          inputmode="numeric"
        />
      </div>
      <fieldset class="col-12" formArrayName="lines">
        <legend class="form-label fs-6">Expenses</legend>
        @for (line of form.controls.lines.controls; track line; let i = $index) {
          <div class="d-flex gap-2 mb-2" [formGroupName]="i">
            <input
              class="form-control"
              formControlName="item"
              placeholder="Item"
              [attr.aria-label]="'Item ' + (i + 1)"
            />
            <input
              class="form-control w-50"
              type="number"
              step="any"
              formControlName="amount"
              placeholder="€"
              [attr.aria-label]="'Amount ' + (i + 1)"
            />
            <button
              type="button"
              class="btn btn-outline-secondary"
              [attr.aria-label]="'Remove expense ' + (i + 1)"
              (click)="form.controls.lines.removeAt(i); add.focus()"
            >
              ✕
            </button>
          </div>
        }
        <button #add type="button" class="btn btn-outline-secondary" (click)="addLine()">
          Add an expense
        </button>
      </fieldset>
    </form>
  `,
})
export class ExpenseForm {
  protected readonly rows = { lines: newLine };
  protected readonly form = new FormGroup({
    trip: new FormControl('', { updateOn: 'blur' }),
    refundTo: new FormControl(''),
    lines: new FormArray([newLine()]),
  });

  protected addLine(): void {
    this.form.controls.lines.push(newLine());
  }
}
