import { ChangeDetectionStrategy, Component } from '@angular/core';
import { ExitDialog, ɵExitDialog, ɵopenExitDialog } from 'ngx-holdfast';
import { ModalWindow } from '../modal/modal-window';

@Component({
  selector: 'hf-bootstrap-exit-dialog',
  imports: [ModalWindow],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ng-template
      [hfModalWindow]="{ ariaLabelledBy: 'hf-exit-title', ariaDescribedBy: 'hf-exit-text' }"
      (dismissed)="chosen.emit('stay')"
    >
      <div class="modal-header">
        <h2 id="hf-exit-title" class="modal-title fs-5">{{ texts().exitTitle }}</h2>
      </div>
      <div id="hf-exit-text" class="modal-body">{{ message() }}</div>
      <div class="modal-footer">
        <button type="button" class="btn btn-outline-secondary" (click)="chosen.emit('stay')">
          {{ texts().stay }}
        </button>
        <button type="button" class="btn btn-primary" (click)="chosen.emit('keep')">
          {{ texts().keepDraft }}
        </button>
        <button type="button" class="btn btn-outline-danger" (click)="chosen.emit('discard')">
          {{ texts().discard }}
        </button>
      </div>
    </ng-template>
  `,
})
class BootstrapExitDialog extends ɵExitDialog {}

/** The exit dialog as a Bootstrap modal: `provideStateRecovery({ exitDialog: bootstrapExitDialog })`. */
export const bootstrapExitDialog: ExitDialog = (request) =>
  ɵopenExitDialog(request, BootstrapExitDialog);
