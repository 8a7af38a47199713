import {
  AfterViewInit,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  output,
} from '@angular/core';
import { injectTexts } from '../texts';

/** Says why the application has not started. It cannot be dismissed. */
@Component({
  selector: 'hf-tie-notice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../../src/ui/panel.css',
  styles: `
    /* The application has not started, so only a part of its theme may be in place. */
    dialog.hf-panel {
      --hf-surface: Canvas;
      --hf-text: CanvasText;
    }
    .hf-actions {
      align-items: center;
    }
  `,
  template: `
    <dialog
      class="hf-panel"
      role="alertdialog"
      closedby="none"
      aria-labelledby="hf-tie-title"
      aria-describedby="hf-tie-text"
      (close)="open()"
    >
      <h2 id="hf-tie-title" dir="auto" aria-live="polite">
        {{ isRefused() ? texts().tieRefusedTitle : texts().tieUnreachableTitle }}
      </h2>
      <p id="hf-tie-text" dir="auto">
        {{ isRefused() ? texts().tieRefused : texts().tieUnreachable }}
        {{ texts().tieDraftsKept }}
      </p>
      <div class="hf-actions">
        <span role="status" dir="auto">{{ isChecking() ? texts().tieChecking : '' }}</span>
        <button type="button" class="hf-primary" dir="auto" (click)="retry.emit()">
          {{ texts().tieRetry }}
        </button>
      </div>
    </dialog>
  `,
})
export class TieNotice implements AfterViewInit {
  readonly isRefused = input(false);
  readonly isChecking = input(false);
  readonly retry = output();

  protected readonly texts = injectTexts();
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  ngAfterViewInit(): void {
    this.open();
  }

  /** Also after Escape, in browsers that lack `closedby`. */
  protected open(): void {
    if (this.host.isConnected) this.host.querySelector('dialog')?.showModal();
  }
}
