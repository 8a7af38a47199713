import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { PageHeader } from '../shell/page-header';
import { CartCard } from './cart-card';

@Component({
  selector: 'app-catalog-page',
  imports: [CartCard, PageHeader, RouterLink, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/catalog" />
    <div class="row g-4">
      <div class="col-xl-8"><router-outlet /></div>
      <div class="col-xl-4">
        <app-cart-card>
          <a class="btn btn-primary w-100 mt-3" routerLink="/checkout">Go to checkout</a>
        </app-cart-card>
      </div>
    </div>
  `,
})
export class CatalogPage {}
