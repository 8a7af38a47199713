import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { injectTask, SaveIndicator, TasksStateService } from 'ngx-holdfast';
import { Wizard, WizardStep } from 'ngx-holdfast/bootstrap';
import { CartCard } from '../catalog/cart-card';
import { PageHeader } from '../shell/page-header';
import { CHECKOUT, CUSTOMER } from './checkout';
import { OrderSender } from './order-sender';

@Component({
  selector: 'app-checkout-page',
  imports: [CartCard, PageHeader, RouterOutlet, SaveIndicator, Wizard, WizardStep],
  providers: [OrderSender],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/checkout" />
    @if (tasks.ready()) {
      <div class="row g-4">
        <div class="col-xl-8">
          <div class="card">
            <hf-wizard
              class="card-body"
              [linear]="false"
              [busy]="sender.sending()"
              [finishLabel]="sender.sending() ? 'Sending…' : 'Place order'"
              (finished)="sender.send()"
            >
              <hf-wizard-step
                name="contact"
                label="Contact"
                link="/checkout"
                [of]="{ model, row, fields: ['name', 'email', 'phone'] }"
              />
              <hf-wizard-step
                name="delivery"
                label="Delivery"
                link="/checkout/delivery"
                [of]="{ model, row, fields: ['street', 'postcode', 'city'] }"
              />
              <hf-wizard-step name="review" label="Review" link="/checkout/review" />
              <router-outlet />
            </hf-wizard>
            <div class="card-footer"><hf-save-indicator [task]="task" /></div>
          </div>
        </div>
        <div class="col-xl-4"><app-cart-card /></div>
      </div>
    } @else {
      <p role="status">Looking for your draft…</p>
    }
  `,
})
export class CheckoutPage {
  protected readonly tasks = inject(TasksStateService);
  protected readonly sender = inject(OrderSender);
  protected readonly task = CHECKOUT;
  protected readonly model = CUSTOMER;
  protected readonly row = injectTask(CHECKOUT);
}
