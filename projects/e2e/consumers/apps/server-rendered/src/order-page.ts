import { Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask, SaveIndicator, TasksStateService, ValuesService } from 'ngx-holdfast';
import { ORDER, THEME } from './order';

@Component({
  selector: 'app-order-page',
  imports: [FormsModule, SaveIndicator],
  template: `
    <label>Name <input [(ngModel)]="order.name" /></label>
    @if (order.name) {
      <h2>Order for {{ order.name }}</h2>
    } @else {
      <h1>New order</h1>
    }
    <ul>
      @for (line of order.lines; track line) {
        <li>{{ line }}</li>
      } @empty {
        <li><em>No lines</em></li>
      }
    </ul>
    <p>Theme: {{ values.get(theme) }}</p>
    <p>Ready: {{ tasks.ready() }}</p>
    <button (click)="order.lines.push('Line ' + (order.lines.length + 1))">Add a line</button>
    <button (click)="order.lines.splice(0)">Remove all lines</button>
    <button (click)="values.set(theme, 'dark')">Go dark</button>
    <hf-save-indicator />
  `,
})
export class OrderPage {
  protected readonly order = injectTask(ORDER);
  protected readonly tasks = inject(TasksStateService);
  protected readonly values = inject(ValuesService);
  protected readonly theme = THEME;
}
