import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { injectTask } from 'ngx-holdfast';
import { CART } from './cart';
import { CATEGORIES } from './products';

@Component({
  selector: 'app-category-list',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 class="h5 mb-3">Categories</h2>
    <div class="row g-3 mb-3">
      @for (category of categories; track category) {
        <div class="col-md-4">
          <div class="card h-100" [class.border-primary]="cart.category === category.name">
            <div class="card-body">
              <a
                class="h6 d-block stretched-link text-decoration-none"
                routerLink="products"
                (click)="cart.category = category.name"
                >{{ category.name }}</a
              >
              <p class="text-body-secondary mb-0">{{ category.detail }}</p>
              @if (cart.category === category.name) {
                <span class="badge bg-primary-subtle text-primary-emphasis mt-2">Last chosen</span>
              }
            </div>
          </div>
        </div>
      }
    </div>
    <a routerLink="products" (click)="cart.category = null">Show all products</a>
  `,
})
export class CategoryList {
  protected readonly cart = injectTask(CART);
  protected readonly categories = CATEGORIES;
}
