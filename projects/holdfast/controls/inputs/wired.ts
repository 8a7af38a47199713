import { computed, Directive, inject } from '@angular/core';
import { EditorState } from '../editor/editor-state';

/** Ties a built-in control to its editor's label, hint and message. */
@Directive({
  selector: '[hfWired]',
  host: {
    '[id]': 'editor.id',
    '[attr.aria-describedby]': 'describedBy()',
    '[attr.aria-invalid]': 'editor.invalid() || null',
    '[attr.aria-required]': 'isRequired() || null',
  },
})
export class Wired {
  protected readonly editor = inject(EditorState);

  protected readonly isRequired = computed(() => {
    const { required, kind } = this.editor.field();
    // ARIA has no such state for these.
    return required && !['range', 'color', 'file', 'multiSelect'].includes(kind);
  });

  protected readonly describedBy = computed(() => {
    const { kind } = this.editor.field();
    const extra = { currency: 'unit', percent: 'unit', file: 'file' }[kind as string];
    const ids = [extra && `${this.editor.id}-${extra}`, this.editor.describedBy()];
    return ids.filter(Boolean).join(' ') || null;
  });
}
