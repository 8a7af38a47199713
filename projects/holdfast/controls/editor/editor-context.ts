import { Signal } from '@angular/core';
import { Field } from 'ngx-holdfast/model';

/**
 * What an editor of the application's injects, and what a field template gets. The label, the
 * message and the ARIA attributes of its first control are taken care of.
 *
 * ```ts
 * readonly editor = inject<EditorContext<number>>(EditorContext);
 * // <input [value]="editor.text()" (input)="editor.setText($event.target.value)" />
 * ```
 */
export abstract class EditorContext<T = unknown> {
  abstract readonly field: Signal<Field>;
  abstract readonly value: Signal<T | null>;
  /** What an input should show: what the person typed, or else the value in their locale. */
  abstract readonly text: Signal<string>;
  abstract readonly disabled: Signal<boolean>;
  abstract readonly readOnly: Signal<boolean>;
  /** Whether an issue is being shown. */
  abstract readonly invalid: Signal<boolean>;

  /** Sets the value, as an undo step of its own. */
  abstract setValue(value: T | null): void;
  /** Parses text by the field's kind. What does not parse is kept, and is an issue. */
  abstract setText(text: string): void;
}
