import { Routes } from '@angular/router';
import { confirmExit } from 'ngx-holdfast';
import { CHECKOUT } from './checkout';
import { CheckoutPage } from './checkout-page';
import { ContactStep } from './contact-step';
import { DeliveryStep } from './delivery-step';
import { ReviewStep } from './review-step';
import { ThanksPage } from './thanks-page';

export default [
  { path: 'thanks/:number', component: ThanksPage },
  {
    path: '',
    component: CheckoutPage,
    canDeactivate: [confirmExit(CHECKOUT)],
    children: [
      { path: '', component: ContactStep },
      { path: 'delivery', component: DeliveryStep },
      { path: 'review', component: ReviewStep },
    ],
  },
] satisfies Routes;
