import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { DraftPreview, ɵRestorePrompt } from 'ngx-holdfast';
import { ModalWindow } from '../modal/modal-window';

/** The restore prompt as a Bootstrap modal: `provideStateRecovery({ restorePrompt: BootstrapRestorePrompt })`. */
@Component({
  selector: 'hf-bootstrap-restore-prompt',
  imports: [DraftPreview, ModalWindow, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './restore-prompt.html',
  styleUrl: './floating.css',
})
export class BootstrapRestorePrompt extends ɵRestorePrompt {}
