import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { ɵDateKind, ɵfromPickerValue, ɵtoPickerValue } from 'ngx-holdfast/model';
import { EditorState } from '../editor/editor-state';
import { injectTexts } from '../texts';

/** Opens the browser's own picker. Where it has none for months or weeks, its calendar of days serves. */
@Component({
  selector: 'hf-date-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <input #native type="date" tabindex="-1" aria-hidden="true" (change)="pick(native.value)" />
    <button
      type="button"
      class="hf-icon"
      [attr.aria-label]="texts().openPicker"
      [attr.aria-describedby]="editor.id + '-label'"
      [disabled]="editor.disabled()"
      (click)="open(native)"
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        @if (kind() === 'time') {
          <path d="M8 4.5V8l2.5 1.5M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0" />
        } @else {
          <path d="M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v3M10.5 2v3" />
        }
      </svg>
    </button>
  `,
})
export class DatePicker {
  protected readonly editor = inject(EditorState);
  protected readonly texts = injectTexts();
  protected readonly kind = computed(() => this.editor.field().kind as ɵDateKind);

  protected open(native: HTMLInputElement): void {
    const kind = this.kind();
    const { min, max } = this.editor.field();
    const type = kind === 'dateTime' ? 'datetime-local' : kind;
    native.type = type;
    const isStandIn = native.type !== type;
    if (isStandIn) native.type = 'date';
    const nativeOf = (value: unknown) =>
      typeof value === 'string' && value ? ɵtoPickerValue(value, kind) : '';
    const value = nativeOf(this.editor.value());
    native.min = nativeOf(min);
    native.max = nativeOf(max);
    native.value = isStandIn && value ? firstDayOf(value) : value;
    native.showPicker();
  }

  protected pick(text: string): void {
    this.editor.setValue(ɵfromPickerValue(text, this.kind()) ?? null);
  }
}

/** Of `2021-04` or `2021-W16`. The 4th of January is always in week 1. */
function firstDayOf(period: string): string {
  const [year, week] = period.split('-W');
  if (!week) return `${period}-01`;
  const day = new Date(`${year}-01-04`);
  day.setUTCDate(4 - ((day.getUTCDay() + 6) % 7) + 7 * (Number(week) - 1));
  return day.toISOString().slice(0, 10);
}
