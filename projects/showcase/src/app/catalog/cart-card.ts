import { CurrencyPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask } from 'ngx-holdfast';
import { CART } from './cart';
import { PRODUCTS } from './products';

@Component({
  selector: 'app-cart-card',
  imports: [CurrencyPipe, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: 'input { inline-size: 4.25rem; }',
  template: `
    <section class="card bg-body-tertiary" aria-labelledby="cart-title">
      <div class="card-body">
        <h2 #title id="cart-title" class="h5 mb-3" tabindex="-1">Cart</h2>
        @for (line of cart.lines; track line) {
          <div class="d-flex align-items-center gap-2 mb-2">
            <span class="flex-grow-1">{{ line.product.name }}</span>
            <input
              type="number"
              min="1"
              class="form-control form-control-sm"
              [attr.aria-label]="'Quantity of ' + line.product.name"
              [(ngModel)]="line.quantity"
            />
            <button
              type="button"
              class="btn-close p-2 small"
              [attr.aria-label]="'Remove ' + line.product.name"
              (click)="cart.remove(line); title.focus()"
            ></button>
          </div>
        } @empty {
          <p class="text-body-secondary">The cart is empty.</p>
          <button
            type="button"
            class="btn btn-sm btn-outline-secondary"
            (click)="addSamples(); title.focus()"
          >
            Put in two samples
          </button>
        }
        <p
          class="d-flex justify-content-between border-top pt-3 mt-3 mb-0 fw-semibold"
          aria-live="polite"
        >
          Total <span data-testid="cart-total">{{ cart.total | currency: 'EUR' }}</span>
        </p>
        <ng-content />
      </div>
    </section>
  `,
})
export class CartCard {
  protected readonly cart = injectTask(CART);

  protected addSamples(): void {
    for (const product of [PRODUCTS[0], PRODUCTS[3]]) this.cart.add(product);
  }
}
