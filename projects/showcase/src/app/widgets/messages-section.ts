import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { NgbAlert } from '@ng-bootstrap/ng-bootstrap/alert';
import { NgbToast } from '@ng-bootstrap/ng-bootstrap/toast';
import { WidgetCard } from './widget-card';

@Component({
  selector: 'app-messages-section',
  imports: [NgbAlert, NgbToast, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Toggle button, alert and toast"
      hint="Bootstrap's toggle button needs no directive: bind aria-pressed."
    >
      <div class="d-flex flex-wrap gap-2">
        <button
          #toggle
          type="button"
          class="btn btn-outline-secondary"
          [class.active]="warns()"
          [attr.aria-pressed]="warns()"
          (click)="warns.set(!warns())"
        >
          Gale warning
        </button>
        <button
          #caller
          type="button"
          class="btn btn-outline-secondary"
          (click)="hasCalled.set(true)"
        >
          Call the harbour master
        </button>
      </div>
      @if (warns()) {
        <ngb-alert class="mt-3 mb-0" type="warning" (closed)="warns.set(false); toggle.focus()"
          >A gale is expected tonight.</ngb-alert
        >
      }
      @if (hasCalled()) {
        <ngb-toast
          class="mt-3"
          header="Harbour master"
          [autohide]="false"
          (hidden)="hasCalled.set(false); caller.focus()"
          >I am on my way.</ngb-toast
        >
      }
    </app-widget-card>
  `,
})
export class MessagesSection {
  protected readonly warns = signal(false);
  protected readonly hasCalled = signal(false);
}
