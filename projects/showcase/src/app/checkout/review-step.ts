import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask } from 'ngx-holdfast';
import { CHECKOUT } from './checkout';
import { OrderSender } from './order-sender';

@Component({
  selector: 'app-review-step',
  imports: [FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './review-step.html',
})
export class ReviewStep {
  protected readonly checkout = injectTask(CHECKOUT);
  protected readonly sender = inject(OrderSender);
  protected readonly simulations = [
    { value: 'work', label: 'Works' },
    { value: 'slow', label: 'Is slow' },
    { value: 'fail', label: 'Fails' },
    { value: 'unauthorized', label: 'Answers 401' },
  ];
}
