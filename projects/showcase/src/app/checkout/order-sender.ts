import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { finishesTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { CART } from '../catalog/cart';
import { CHECKOUT } from './checkout';
import { Order, orderErrors } from './order';

@Injectable()
export class OrderSender {
  private readonly http = inject(HttpClient);
  private readonly router = inject(Router);
  private readonly tasks = inject(TasksStateService);
  private readonly cart = injectTask(CART);
  private readonly checkout = injectTask(CHECKOUT);
  private readonly hasTried = signal(false);

  /** What the server would refuse although each step is valid, such as an empty cart. */
  readonly missing = computed(() =>
    this.hasTried() ? Object.values(orderErrors(this.checkout.toOrder(this.cart))) : [],
  );
  readonly sending = signal(false);
  readonly failure = signal('');
  readonly simulate = signal('work');

  send(): void {
    this.hasTried.set(true);
    if (this.missing().length) return;
    const order = this.checkout.toOrder(this.cart);
    const { attachment } = this.checkout;
    const reference = this.tasks.idempotencyKey(CHECKOUT, { order, attachment });
    const body = new FormData();
    body.set('order', JSON.stringify({ reference, ...order }));
    if (attachment) body.set('attachment', attachment);
    this.sending.set(true);
    this.failure.set('');
    this.http
      .post<{ number: number }>('/api/checkouts', body, {
        headers: { 'X-Simulate': this.simulate() },
        context: finishesTask(CHECKOUT, finishesTask(CART)),
      })
      .subscribe({
        next: ({ number }) => this.onSuccess(order, number),
        error: (response: HttpErrorResponse) => this.onFailure(response),
      })
      .add(() => this.sending.set(false));
  }

  private onSuccess({ lines }: Order, number: number): void {
    // A cart that was changed meanwhile goes on, but what has been ordered must leave it.
    if (this.tasks.unsent(CART)) {
      for (const { productId, quantity } of lines) this.cart.takeOut(productId, quantity ?? 0);
      if (!this.cart.lines.length) this.tasks.finish(CART);
    }
    void this.tasks.saveAndLeave(() => this.router.navigate(['/checkout/thanks', number]));
  }

  private onFailure({ status, error }: HttpErrorResponse): void {
    if (status === 401)
      return void this.tasks.saveAndLeave(() => this.router.navigateByUrl('/sign-in'));
    const noAnswer = 'The server did not answer. Sending the same order again is safe.';
    const reason = (error as { error?: string } | null)?.error ?? noAnswer;
    this.failure.set(`${reason} Your order is still here.`);
  }
}
