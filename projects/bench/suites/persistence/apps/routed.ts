import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapRouted } from './routed-shell';

@Component({
  selector: 'app-order',
  template: '<button (click)="send()">{{ quantity() }}</button>',
})
class OrderPage {
  private readonly http = inject(HttpClient);
  protected readonly quantity = signal(1);

  protected send(): void {
    this.http.post('/orders', { quantity: this.quantity() }).subscribe();
  }
}

bootstrapRouted({ path: '', component: OrderPage }, [provideHttpClient()]);
