import { ChangeDetectionStrategy, Component } from '@angular/core';
import { injectTask } from 'ngx-holdfast';
import { Editor } from 'ngx-holdfast/controls';
import { CHECKOUT, CUSTOMER } from './checkout';

@Component({
  selector: 'app-contact-step',
  imports: [Editor],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="row g-3">
      <hf-editor class="col-12" field="name" [model]="model" [row]="checkout" />
      <hf-editor class="col-md-7" field="email" [model]="model" [row]="checkout" />
      <hf-editor class="col-md-5" field="phone" [model]="model" [row]="checkout" />
    </div>
  `,
})
export class ContactStep {
  protected readonly model = CUSTOMER;
  protected readonly checkout = injectTask(CHECKOUT);
}
