import { ChangeDetectionStrategy, Component, input, linkedSignal } from '@angular/core';

@Component({
  selector: 'app-copy-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'd-flex align-items-center gap-2' },
  template: `
    <span class="small text-body-secondary" aria-live="polite">{{ outcome() }}</span>
    <button
      type="button"
      class="btn btn-sm btn-outline-secondary"
      [attr.aria-label]="'Copy ' + what()"
      (click)="copy()"
      (blur)="outcome.set('')"
    >
      Copy
    </button>
  `,
})
export class CopyButton {
  readonly text = input.required<string>();
  /** Completes the button's name. */
  readonly what = input.required<string>();

  protected readonly outcome = linkedSignal({ source: this.text, computation: (): string => '' });

  protected async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text());
      this.outcome.set('Copied');
    } catch {
      this.outcome.set('The browser refused. Select the text instead.');
    }
  }
}
