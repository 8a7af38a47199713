import { ChangeDetectionStrategy, Component, inject, input, output, Type } from '@angular/core';
import { Engine } from '../engine/engine';
import { injectTexts } from '../ui/texts';
import { Modal } from '../ui/modal';
import { Overlays } from '../ui/overlays';

export type ExitChoice = 'stay' | 'keep' | 'discard';

export interface ExitRequest {
  /** The key of the task that is being left. */
  readonly key: string;
  readonly dirty: boolean;
  /** Whether a write request has not been answered yet. */
  readonly sending: boolean;
  /** Aborted when the navigation is dropped, and the dialog should close. */
  readonly signal: AbortSignal;
}

/** Asks the person. It runs in an injection context, so it can open any kind of dialog. */
export type ExitDialog = (request: ExitRequest) => ExitChoice | Promise<ExitChoice>;

@Component({
  selector: 'hf-exit-dialog',
  imports: [Modal],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../ui/panel.css',
  template: `
    <dialog
      hfModal
      class="hf-panel"
      aria-labelledby="hf-exit-title"
      aria-describedby="hf-exit-text"
      (dismissed)="chosen.emit('stay')"
    >
      <h2 id="hf-exit-title">{{ texts().exitTitle }}</h2>
      <p id="hf-exit-text">{{ message() }}</p>
      <div class="hf-actions">
        <button type="button" (click)="chosen.emit('stay')">{{ texts().stay }}</button>
        <button type="button" class="hf-primary" (click)="chosen.emit('keep')">
          {{ texts().keepDraft }}
        </button>
        <button type="button" class="hf-danger" (click)="chosen.emit('discard')">
          {{ texts().discard }}
        </button>
      </div>
    </dialog>
  `,
})
export class DefaultExitDialog {
  readonly request = input.required<ExitRequest>();
  readonly chosen = output<ExitChoice>();

  private readonly engine = inject(Engine);

  protected readonly texts = injectTexts();

  protected message(): string {
    const { sending, dirty } = this.request();
    const { exitSending, exitNoRecall, exitDirty, exitNotSaved } = this.texts();
    const draft = this.engine.isSafe() ? exitDirty : exitNotSaved;
    return [sending && `${exitSending} ${exitNoRecall}`, dirty && draft].filter(Boolean).join(' ');
  }
}

export function openExitDialog(
  request: ExitRequest,
  component: Type<DefaultExitDialog> = DefaultExitDialog,
): Promise<ExitChoice> {
  const dialog = inject(Overlays).show(component, { request });
  return new Promise<ExitChoice>((resolve) => {
    dialog.instance.chosen.subscribe(resolve);
    request.signal.addEventListener('abort', () => resolve('stay'));
  }).finally(() => dialog.destroy());
}
