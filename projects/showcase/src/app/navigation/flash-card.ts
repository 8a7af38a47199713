import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Router } from '@angular/router';
import { TempData, TempDataKey } from 'ngx-holdfast/navigation';

const MESSAGE: TempDataKey<string> = { key: 'message' };

@Component({
  selector: 'app-flash-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 class="h5">Flash data</h2>
    <p class="text-body-secondary">
      It outlasts one navigation, or a form's post and the server's redirect.
    </p>
    <form method="post" action="/api/messages" (submit)="query.value = addressQuery()">
      <input #query type="hidden" name="query" />
      <label class="form-label" for="message">Message</label>
      <input
        #text
        id="message"
        name="message"
        class="form-control mb-3"
        dir="auto"
        maxlength="200"
        value="Hello"
        autocomplete="off"
      />
      <div class="d-flex flex-wrap gap-2">
        <button class="btn btn-primary" (click)="$event.preventDefault(); send(text.value)">
          Send message
        </button>
        <button class="btn btn-outline-secondary">Post to the server</button>
      </div>
    </form>
    <div
      role="status"
      data-testid="flash"
      dir="auto"
      [class]="message() ? 'alert alert-success text-break mt-3 mb-0' : ''"
    >
      {{ message() }}
    </div>
    @if (isOffline()) {
      <p role="alert" class="text-danger-emphasis mt-3 mb-0">
        The server could not be asked for its messages.
      </p>
    }
  `,
})
export class FlashCard {
  private readonly router = inject(Router);
  private readonly tempData = inject(TempData);

  protected readonly message = computed(() => this.tempData.get(MESSAGE));
  protected readonly isOffline = signal(false);
  protected readonly addressQuery = () => location.search;

  constructor() {
    this.tempData.load('/api/messages/flash').catch(() => this.isOffline.set(true));
  }

  protected send(text: string): void {
    this.tempData.set(MESSAGE, `Message sent: ${text.trim() || 'an empty one'}`);
    void this.router.navigateByUrl(this.router.url, {
      onSameUrlNavigation: 'reload',
      scroll: 'manual',
    });
  }
}
