import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router } from '@angular/router';
import { CheckoutField } from './checkout-field';

@Component({
  selector: 'app-contact-step',
  imports: [CheckoutField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form
      class="row g-3"
      novalidate
      (submit)="$event.preventDefault(); router.navigateByUrl('/checkout/delivery')"
    >
      <app-checkout-field class="col-12" field="name" label="Full name" autocomplete="name" />
      <app-checkout-field
        class="col-md-7"
        field="email"
        label="Email"
        autocomplete="email"
        type="email"
      />
      <app-checkout-field
        class="col-md-5"
        field="phone"
        label="Phone (optional)"
        autocomplete="tel"
        type="tel"
      />
      <div class="col-12 text-end mt-4">
        <button type="submit" class="btn btn-primary">Next</button>
      </div>
    </form>
  `,
})
export class ContactStep {
  protected readonly router = inject(Router);
}
