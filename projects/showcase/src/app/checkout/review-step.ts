import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { finishesTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { CART } from '../catalog/cart';
import { CHECKOUT } from './checkout';
import { orderErrors } from './order';

@Component({
  selector: 'app-review-step',
  imports: [FormsModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './review-step.html',
})
export class ReviewStep {
  private readonly http = inject(HttpClient);
  private readonly router = inject(Router);
  private readonly tasks = inject(TasksStateService);
  private readonly cart = injectTask(CART);

  protected readonly checkout = injectTask(CHECKOUT);
  protected readonly missing = computed(() =>
    Object.values(orderErrors(this.checkout.toOrder(this.cart))),
  );
  protected readonly sending = signal(false);
  protected readonly failure = signal('');
  protected readonly simulate = signal('work');
  protected readonly simulations = [
    { value: 'work', label: 'Works' },
    { value: 'slow', label: 'Is slow' },
    { value: 'fail', label: 'Fails' },
    { value: 'unauthorized', label: 'Answers 401' },
  ];

  protected send(): void {
    this.checkout.checked = true;
    if (this.missing().length || this.sending()) return;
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
