import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { TasksStateService } from 'ngx-holdfast';
import { CART } from '../catalog/cart';
import { CHECKOUT } from './checkout';

@Component({
  selector: 'app-thanks-page',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Thank you</h1>
    <p role="status">
      Order {{ number() }} is in the database.
      @if (isSomethingLeft()) {
        What you changed while it was being sent is not part of it.
        <a routerLink="/checkout/review">That is kept for another order</a>.
      } @else {
        Its draft has ended, in every tab.
      }
    </p>
    <a class="btn btn-primary" routerLink="/catalog">Back to the catalog</a>
  `,
})
export class ThanksPage {
  readonly number = input.required<string>();

  private readonly tasks = inject(TasksStateService);

  protected isSomethingLeft(): boolean {
    return [CHECKOUT, CART].some((task) => this.tasks.isDirty(task));
  }
}
