import {
  afterNextRender,
  DestroyRef,
  Directive,
  ElementRef,
  EnvironmentInjector,
  inject,
  input,
} from '@angular/core';
import { focusedElement, focusNear, holdsFocus, isPresent, tryFocus } from './focusing';
import { watchPresence } from './watch-presence';

/**
 * Gives the focus back to the opener when an element is removed or hidden.
 *
 * ```html
 * @if (renaming()) { <form hfRestoreFocus>…</form> }
 * ```
 */
@Directive({ selector: '[hfRestoreFocus]', host: { '(focusin)': 'enter($event)' } })
export class RestoreFocus {
  /** Where the focus goes: an element or its id. By default, what had it when this one appeared. */
  readonly hfRestoreFocus = input<HTMLElement | string | null | undefined>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  // Read before rendering, which may move the focus.
  private opener = focusedElement(this.host.ownerDocument);
  private wasHidden = false;
  /** Where the host stands in the page, from the moment that the focus enters it. */
  private place: (Node | null)[] | undefined;

  constructor() {
    const injector = inject(EnvironmentInjector);
    afterNextRender({ earlyRead: () => void (this.wasHidden = !isPresent(this.host)) });
    watchPresence(this.host, (present) => (present ? this.noteOpener() : this.restore()));
    inject(DestroyRef).onDestroy(() => {
      // The opener may come back in the very render that removes the host.
      if (this.place && !injector.destroyed) {
        afterNextRender({ read: () => this.restore() }, { injector });
      }
    });
  }

  protected enter({ relatedTarget }: FocusEvent): void {
    this.noteOpener(relatedTarget as HTMLElement | null);
    this.place = [this.host, this.host.nextSibling, this.host.parentNode];
  }

  private noteOpener(candidate = focusedElement(this.host.ownerDocument)): void {
    if (this.wasHidden && !this.host.contains(candidate)) this.opener = candidate;
    this.wasHidden = false;
  }

  private restore(): void {
    const { host, place } = this;
    this.place = undefined;
    this.wasHidden = true;
    const hasMovedOn = focusedElement(host.ownerDocument) && !holdsFocus(host);
    if (!place || hasMovedOn) return;
    const target = this.hfRestoreFocus();
    const named = typeof target === 'string' ? host.ownerDocument.getElementById(target) : target;
    if (tryFocus(named) || tryFocus(this.opener)) return;
    const remains = place.find((node) => node?.isConnected);
    if (remains) focusNear(remains);
  }
}
