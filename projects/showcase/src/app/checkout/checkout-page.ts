import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { SaveIndicator, TasksStateService } from 'ngx-holdfast';
import { CartCard } from '../catalog/cart-card';
import { PageHeader } from '../shell/page-header';
import { CHECKOUT } from './checkout';

@Component({
  selector: 'app-checkout-page',
  imports: [CartCard, PageHeader, RouterLink, RouterLinkActive, RouterOutlet, SaveIndicator],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/checkout" />
    @if (tasks.ready()) {
      <div class="row g-4">
        <div class="col-xl-8">
          <div class="card">
            <div class="card-body">
              <div class="d-flex flex-wrap justify-content-between align-items-center gap-2 mb-4">
                <nav class="nav nav-underline" aria-label="Steps">
                  @for (step of steps; track step) {
                    <a
                      class="nav-link link-body-emphasis"
                      [routerLink]="step.path"
                      routerLinkActive="active"
                      ariaCurrentWhenActive="step"
                      [routerLinkActiveOptions]="exactPath"
                      >{{ $index + 1 }}. {{ step.name }}</a
                    >
                  }
                </nav>
                <hf-save-indicator [task]="task" />
              </div>
              <router-outlet />
            </div>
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
  protected readonly task = CHECKOUT;
  protected readonly exactPath = {
    paths: 'exact',
    queryParams: 'ignored',
    fragment: 'ignored',
    matrixParams: 'ignored',
  } as const;
  protected readonly steps = [
    { path: '/checkout', name: 'Contact' },
    { path: '/checkout/delivery', name: 'Delivery' },
    { path: '/checkout/review', name: 'Review' },
  ];
}
