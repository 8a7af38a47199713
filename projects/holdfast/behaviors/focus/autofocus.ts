import { booleanAttribute, Directive, ElementRef, inject, input } from '@angular/core';
import { focusInto, holdsFocus } from './focusing';
import { watchPresence } from './watch-presence';

/**
 * Focuses an element, or the first control in it, each time it appears.
 *
 * ```html
 * @if (renaming()) { <input hfAutofocus /> }
 * ```
 */
@Directive({ selector: '[hfAutofocus]' })
export class Autofocus {
  /** While false, nothing is focused. Turning true counts as appearing. */
  readonly hfAutofocus = input(true, { transform: booleanAttribute });

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    watchPresence(
      host,
      (present) => {
        if (present && !holdsFocus(host)) focusInto(host);
      },
      this.hfAutofocus,
    );
  }
}
