import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { EditorState } from '../editor/editor-state';
import { injectTexts } from '../texts';
import { Wired } from './wired';

/** A script cannot put a restored file's name into the browser's input, so the name is shown beside it. */
@Component({
  selector: 'hf-file-input',
  imports: [Wired],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-box hf-joined' },
  template: `
    <input
      #picker
      hfWired
      type="file"
      [class.hf-filled]="file()"
      [attr.accept]="editor.field().accept"
      [disabled]="editor.disabled() || editor.readOnly()"
      (change)="choose(picker)"
    />
    <span class="hf-file-name" [id]="editor.id + '-file'">{{ file()?.name }}</span>
    @if (file() && !editor.disabled() && !editor.readOnly()) {
      <button
        type="button"
        class="hf-icon"
        [attr.aria-label]="texts().removeFile"
        (click)="picker.focus(); editor.setValue(null)"
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m4 4 8 8M12 4l-8 8" /></svg>
      </button>
    }
  `,
})
export class FileInput {
  protected readonly editor = inject(EditorState);
  protected readonly texts = injectTexts();
  protected readonly file = computed(() => this.editor.value() as File | null);

  protected choose(picker: HTMLInputElement): void {
    const file = picker.files?.[0];
    if (file) this.editor.setValue(file);
    picker.value = '';
  }
}
