import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { finishesTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { CART } from '../catalog/cart';
import { CHECKOUT } from './checkout';
import { orderErrors } from './order';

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
    const body = new FormData();
    body.set('order', JSON.stringify(this.checkout.toOrder(this.cart)));
    if (this.checkout.attachment) body.set('attachment', this.checkout.attachment);
    this.sending.set(true);
    this.failure.set('');
    this.http
      .post<{ number: number }>('/api/checkouts', body, {
        headers: { 'X-Simulate': this.simulate() },
        context: finishesTask(CHECKOUT, finishesTask(CART)),
      })
      .subscribe({
        next: ({ number }) => void this.router.navigate(['/checkout/thanks', number]),
        error: (response: HttpErrorResponse) => this.onFailure(response),
      })
      .add(() => this.sending.set(false));
  }

  private onFailure({ status, error }: HttpErrorResponse): void {
    if (status === 401)
      return void this.tasks.saveAndLeave(() => this.router.navigateByUrl('/sign-in'));
    const reason = (error as { error?: string } | null)?.error ?? 'The server cannot be reached.';
    this.failure.set(`${reason} Your order is still here.`);
  }
}
