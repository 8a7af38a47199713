import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { GridInputs } from '../grid-inputs';
import { Wording } from '../texts';
import { ICONS } from './icons';

/** A row's checkbox, and the button for its details. Their cell has the focus and the keys. */
@Component({
  selector: 'hf-grid-gutter',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (selected() !== null) {
      <input
        type="checkbox"
        tabindex="-1"
        data-action="select"
        [attr.aria-label]="texts().selectRow"
        [checked]="selected()"
      />
    }
    @if (inputs.detailTemplate()) {
      <button
        type="button"
        class="hf-icon hf-twisty"
        tabindex="-1"
        data-action="open"
        [attr.aria-label]="texts().rowDetails"
        [attr.aria-expanded]="open()"
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path [attr.d]="icon" /></svg>
      </button>
    }
  `,
})
export class Gutter {
  /** `null` where rows cannot be selected. */
  readonly selected = input.required<boolean | null>();
  readonly open = input.required<boolean>();

  protected readonly inputs = inject(GridInputs);
  protected readonly texts = inject(Wording).texts;
  protected readonly icon = ICONS.next;
}
