import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { ICONS } from 'ngx-holdfast/collection';
import { Columns } from '../columns/columns';
import { GridInputs } from '../grid-inputs';
import { Wording } from '../texts';

/** A row's checkbox, its handle, and the button for its details. Their cell has the focus and the keys. */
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
    @if (isDraggable) {
      <button
        type="button"
        class="hf-icon hf-grip"
        tabindex="-1"
        data-hf-handle
        aria-keyshortcuts="Alt+Enter"
        [attr.aria-label]="texts().dragRow"
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path [attr.d]="icons.grip" /></svg>
      </button>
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
        <svg viewBox="0 0 16 16" aria-hidden="true"><path [attr.d]="icons.next" /></svg>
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
  protected readonly icons = ICONS;
  protected readonly isDraggable = !!inject(Columns).dragging;
}
