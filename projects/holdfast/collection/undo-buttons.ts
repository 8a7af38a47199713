import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { CollectionStore } from './collection-store';
import { IconButton } from './icon-button';
import { injectWording } from './texts';

@Component({
  selector: 'hf-undo-buttons',
  imports: [IconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <hf-icon-button
      icon="undo"
      [label]="texts().undo"
      [off]="!store.canUndo()"
      (run)="step.emit('undo')"
    />
    <hf-icon-button
      icon="redo"
      [label]="texts().redo"
      [off]="!store.canRedo()"
      (run)="step.emit('redo')"
    />
  `,
})
export class UndoButtons {
  readonly step = output<'undo' | 'redo'>();

  protected readonly store = inject(CollectionStore);
  protected readonly texts = injectWording().texts;
}
