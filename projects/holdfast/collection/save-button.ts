import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Saver } from './saver';
import { injectWording } from './texts';

/** Absent where there is no way to save. */
@Component({
  selector: 'hf-save-button',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (saver.isPossible()) {
      <button
        type="button"
        class="hf-button hf-primary"
        [attr.aria-disabled]="!saver.canStart() || null"
        (click)="saver.save()"
      >
        {{ texts().save }}
      </button>
    }
  `,
})
export class SaveButton {
  protected readonly saver = inject(Saver);
  protected readonly texts = injectWording().texts;
}
