import { afterEveryRender, Directive, ElementRef, inject } from '@angular/core';
import { FOCUSABLE } from '../focus';
import { EditorState } from './editor-state';

/** Ties the first control of the application's own editor to its label, hint and message. */
@Directive({ selector: '[hfCustomControl]' })
export class CustomControl {
  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const state = inject(EditorState);
    afterEveryRender(() => {
      const control = host.querySelector(`[role=radiogroup], [role=group], ${FOCUSABLE}`);
      const takesState = !control?.matches('[role=group], button:not([role])');
      const attributes = {
        id: control?.id || state.id,
        'aria-labelledby': `${state.id}-label`,
        'aria-describedby': state.describedBy(),
        'aria-invalid': takesState && state.invalid() ? 'true' : null,
        'aria-required':
          takesState && state.field().required && !control?.matches('[type=range]') ? 'true' : null,
      };
      for (const [name, value] of Object.entries(attributes)) {
        if (value === null) control?.removeAttribute(name);
        else if (control?.getAttribute(name) !== value) control?.setAttribute(name, value);
      }
    });
  }
}
