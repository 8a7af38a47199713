import { Directive, inject, input, OnChanges, output } from '@angular/core';
import { Editor } from '../editor/editor';

/** Binds an editor to a value, as `ngModel` would, without putting Angular's forms into the bundle. */
@Directive({ selector: '[hfValue]' })
export class BoundValue implements OnChanges {
  readonly hfValue = input.required<unknown>();
  readonly hfValueChange = output<unknown>();

  private readonly editor = inject(Editor);
  private shown?: { readonly value: unknown };

  constructor() {
    this.editor.registerOnChange((value) => {
      this.shown = { value };
      this.hfValueChange.emit(value);
    });
  }

  ngOnChanges(): void {
    const value = this.hfValue();
    // The editor's own value would replace the text that it was read from.
    if (this.shown && Object.is(this.shown.value, value)) return;
    this.shown = { value };
    this.editor.writeValue(value);
  }
}
