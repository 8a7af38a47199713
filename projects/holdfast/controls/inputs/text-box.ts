import { computed, Directive, effect, ElementRef, inject, signal } from '@angular/core';
import { EditorState } from '../editor/editor-state';
import { Wired } from './wired';

const NATIVE_TYPES = ['password', 'search', 'email', 'tel', 'url'];

/**
 * An input for text, numbers and dates. The last two are text too: a native number or date input
 * hides what does not parse, which could then not be stored.
 */
@Directive({
  selector: 'input[hfTextBox], textarea[hfTextBox]',
  hostDirectives: [Wired],
  host: {
    '[attr.type]': 'type()',
    '[attr.inputmode]': 'inputMode()',
    '[attr.dir]': 'direction()',
    '[attr.placeholder]': 'editor.placeholder()',
    '[attr.autocomplete]': `editor.field().autocomplete ?? (editor.field().type === 'text' ? null : 'off')`,
    '[disabled]': 'editor.disabled()',
    '[readOnly]': 'editor.readOnly()',
  },
})
export class TextBox {
  protected readonly editor = inject(EditorState);

  protected readonly type = computed(() => {
    const { kind } = this.editor.field();
    return kind === 'multiline' ? null : NATIVE_TYPES.includes(kind) ? kind : 'text';
  });

  /** A phone's number pad has no minus sign, so it is only for fields that need none. */
  protected readonly inputMode = computed(() => {
    const { type, kind, min } = this.editor.field();
    if (type !== 'number' || !(Number(min) >= 0)) return null;
    return kind === 'integer' ? 'numeric' : 'decimal';
  });

  protected readonly direction = computed(() => {
    const { kind, type } = this.editor.field();
    return type === 'number' || type === 'date' || ['email', 'tel', 'url'].includes(kind)
      ? 'ltr'
      : 'auto';
  });

  constructor() {
    const box = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
    // The field may be put back before the next render, and then only the box has changed.
    const inputs = signal(0);
    // A listener of Angular's would have every view above this one checked at each keystroke.
    box.addEventListener('input', () => {
      this.editor.setText(box.value);
      inputs.update((count) => count + 1);
    });
    effect(() => {
      inputs();
      // Setting the same text would move the caret, or end a composition.
      const text = this.editor.text();
      if (box.value !== text) box.value = text;
    });
  }
}
