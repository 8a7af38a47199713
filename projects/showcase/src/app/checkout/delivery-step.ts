import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { DraftsService, injectTask } from 'ngx-holdfast';
import { Editor } from 'ngx-holdfast/controls';
import { CHECKOUT, CUSTOMER } from './checkout';
import { MAX_ATTACHMENT_BYTES } from './order';

@Component({
  selector: 'app-delivery-step',
  imports: [Editor, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './delivery-step.html',
})
export class DeliveryStep {
  protected readonly model = CUSTOMER;
  protected readonly checkout = injectTask(CHECKOUT);
  protected readonly drafts = inject(DraftsService);
  protected readonly refusal = signal('');
  protected readonly limit = `${MAX_ATTACHMENT_BYTES / 1e6} MB`;

  protected attach(input: HTMLInputElement): void {
    const file = input.files?.[0];
    const fits = !file || file.size <= MAX_ATTACHMENT_BYTES;
    this.refusal.set(fits ? '' : `${file.name} is larger than ${this.limit}.`);
    if (file && fits) this.checkout.attachment = file;
    input.value = '';
  }
}
