import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { ICONS } from '../view/icons';

/** A button with an icon. When it is off it still takes the focus, which is then never lost. */
@Component({
  selector: 'hf-grid-tool',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button
      #button
      type="button"
      class="hf-icon"
      [title]="label()"
      [attr.aria-label]="label()"
      [attr.aria-disabled]="off() || null"
      [attr.aria-pressed]="pressed()"
      [attr.aria-expanded]="expanded()"
      [attr.aria-haspopup]="expanded() === undefined ? null : 'dialog'"
      (click)="off() || run.emit(button)"
    >
      <svg viewBox="0 0 16 16" aria-hidden="true" [attr.data-icon]="icon()">
        <path [attr.d]="icons[icon()]" />
      </svg>
    </button>
  `,
})
export class Tool {
  readonly icon = input.required<keyof typeof ICONS>();
  readonly label = input.required<string>();
  readonly off = input(false);
  readonly pressed = input<boolean>();
  /** For one that opens a menu. */
  readonly expanded = input<boolean>();
  readonly run = output<HTMLElement>();

  protected readonly icons = ICONS;
}
