import {
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { Routes } from '@angular/router';
import { loseAnswers, Mishaps } from './mishaps';
import { OrdersPage } from './orders-page';

export default [
  {
    path: '',
    component: OrdersPage,
    providers: [
      Mishaps,
      provideHttpClient(withInterceptors([loseAnswers]), withRequestsMadeViaParent()),
    ],
  },
] satisfies Routes;
