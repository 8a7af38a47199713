import { Component } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import {
  provideStateRecovery,
  withEncryption,
  withErrorBanner,
  withStaleDeploymentReload,
} from 'ngx-holdfast';
import { CrewPage } from './crew-page';
import { followQuery } from './follow-query';
import { OrderPage } from './order-page';
import { SuppliesPage } from './supplies-page';

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class App {}

export const providers = [
  provideClientHydration(),
  provideRouter([
    { path: '', component: OrderPage },
    { path: 'live', component: OrderPage, canActivate: [followQuery] },
    { path: 'crew', component: CrewPage },
    { path: 'supplies', component: SuppliesPage },
  ]),
  provideStateRecovery(withEncryption(), withErrorBanner(), withStaleDeploymentReload()),
];
