import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** A dropdown that always has a value, named for screen readers only. */
@Component({
  selector: 'hf-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <select #select class="hf-box" [attr.aria-label]="label()" (change)="picked.emit(select.value)">
      @for (choice of choices(); track choice.value) {
        <option [value]="choice.value" [selected]="choice.value === value()">
          {{ choice.label }}
        </option>
      }
    </select>
  `,
})
export class Picker {
  readonly label = input.required<string>();
  readonly choices = input.required<readonly Choice[]>();
  readonly value = input.required<string | undefined>();
  readonly picked = output<string>();
}
