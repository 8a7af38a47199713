import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask } from 'ngx-holdfast';
import { CHECKOUT } from './checkout';
import { orderErrors } from './order';

type TextField = 'name' | 'email' | 'phone' | 'street' | 'postcode' | 'city';

@Component({
  selector: 'app-checkout-field',
  imports: [FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="form-label" [for]="field()">{{ label() }}</label>
    <input
      class="form-control"
      [id]="field()"
      [type]="type()"
      [attr.autocomplete]="autocomplete()"
      [class.is-invalid]="error()"
      [attr.aria-invalid]="!!error()"
      [attr.aria-describedby]="field() + '-error'"
      [(ngModel)]="checkout[field()]"
    />
    <div class="invalid-feedback" [id]="field() + '-error'">{{ error() }}</div>
  `,
})
export class CheckoutField {
  readonly field = input.required<TextField>();
  readonly label = input.required<string>();
  readonly autocomplete = input.required<string>();
  readonly type = input('text');

  protected readonly checkout = injectTask(CHECKOUT);
  protected readonly error = computed(() =>
    this.checkout.checked ? orderErrors(this.checkout)[this.field()] : undefined,
  );
}
