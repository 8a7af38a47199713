import {
  afterNextRender,
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  Injector,
  output,
  Renderer2,
} from '@angular/core';
import { focusInto, holdsFocus, isPresent } from './focusing';

const MARKED = '[aria-invalid]:not([aria-invalid=false], [aria-invalid=""])';
const INVALID = `${MARKED}, .ng-invalid, :is(input, select, textarea):invalid`;
/** Leaves out the empty required fields of a form that was reset after its submission. */
const REFUSED = `${MARKED}, .ng-invalid.ng-dirty`;

/**
 * Focuses the first invalid field when a form is submitted, or when `focus()` is called.
 *
 * ```html
 * <form hfFocusInvalid (hfReveal)="openSectionOf($event)">…</form>
 * ```
 */
@Directive({ selector: '[hfFocusInvalid]', exportAs: 'hfFocusInvalid' })
export class FocusInvalid {
  /** The first invalid field is hidden. Show it, and it takes the focus. */
  readonly hfReveal = output<HTMLElement>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly injector = inject(Injector);
  private readonly destroyRef = inject(DestroyRef);

  constructor() {
    const onSubmit = ({ submitter }: SubmitEvent) => {
      if (submitter?.hasAttribute('formnovalidate')) return;
      // The field with the focus may have become valid since it was last rendered.
      const isInvalid = this.fields(INVALID).some((field) => !holdsFocus(field));
      this.seek(isInvalid ? INVALID : REFUSED);
    };
    // Captured, to see the form before the application's own handler changes it.
    const stop = inject(Renderer2).listen(this.host, 'submit', onSubmit, { capture: true });
    this.destroyRef.onDestroy(stop);
  }

  /** Looks after the next render, so errors that were set just now count. */
  focus(): void {
    this.seek(INVALID);
  }

  private seek(selector: string): void {
    this.afterRender(() => {
      const [first] = this.fields(selector);
      if (!first) return;
      if (isPresent(first)) return focusInto(first);
      this.hfReveal.emit(first);
      this.afterRender(() => {
        const shown = this.fields(selector).find(isPresent);
        if (shown) focusInto(shown);
      });
    });
  }

  private afterRender(read: () => void): void {
    if (!this.destroyRef.destroyed) afterNextRender({ read }, { injector: this.injector });
  }

  /** A group is invalid along with its fields, and counts only when none of them is. */
  private fields(selector: string): HTMLElement[] {
    return [...this.host.querySelectorAll<HTMLElement>(selector)]
      .filter((element) => !element.matches('form, :disabled'))
      .filter((element, index, all) => !element.contains(all[index + 1] ?? null));
  }
}
