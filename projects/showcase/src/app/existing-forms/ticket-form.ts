import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { Recover } from 'ngx-holdfast/forms';

@Component({
  selector: 'app-ticket-form',
  imports: [FormsModule, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="d-grid gap-3" hfRecover="ticket">
      <div>
        <label class="form-label" for="problem">Problem</label>
        <textarea
          id="problem"
          class="form-control"
          rows="4"
          name="problem"
          [(ngModel)]="ticket.problem"
        ></textarea>
      </div>
      <div class="form-check">
        <input
          id="call"
          class="form-check-input"
          type="checkbox"
          name="call"
          [(ngModel)]="ticket.call"
        />
        <label class="form-check-label" for="call">Call me back</label>
      </div>
      @if (ticket.call) {
        <div>
          <label class="form-label" for="phone">Phone</label>
          <input
            id="phone"
            class="form-control"
            type="tel"
            name="phone"
            [(ngModel)]="ticket.phone"
          />
        </div>
      }
    </form>
  `,
})
export class TicketForm {
  protected readonly ticket = { problem: '', call: false, phone: '' };
}
