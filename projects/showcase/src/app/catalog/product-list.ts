import { CurrencyPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { RouterLink } from '@angular/router';
import { injectTask } from 'ngx-holdfast';
import { CART } from './cart';
import { PRODUCTS } from './products';

@Component({
  selector: 'app-product-list',
  imports: [CurrencyPipe, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="d-flex justify-content-between align-items-baseline mb-2">
      <h2 class="h5">{{ cart.category ?? 'All products' }}</h2>
      <a routerLink="..">Change category</a>
    </div>
    <div class="row g-3">
      @for (product of products(); track product) {
        <div class="col-md-4">
          <div class="card h-100">
            <div class="card-body d-flex flex-column">
              <h3 class="h6">{{ product.name }}</h3>
              <p class="text-body-secondary flex-grow-1">{{ product.detail }}</p>
              <div class="d-flex justify-content-between align-items-center">
                <strong>{{ product.price | currency: 'EUR' }}</strong>
                <button
                  type="button"
                  class="btn btn-sm btn-outline-secondary"
                  [attr.aria-label]="'Add ' + product.name"
                  (click)="cart.add(product)"
                >
                  Add
                </button>
              </div>
            </div>
          </div>
        </div>
      }
    </div>
  `,
})
export class ProductList {
  protected readonly cart = injectTask(CART);
  protected readonly products = computed(() =>
    PRODUCTS.filter(({ category }) => category === (this.cart.category ?? category)),
  );
}
