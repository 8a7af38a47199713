import { afterNextRender, DestroyRef, Directive, ElementRef, inject, input } from '@angular/core';
import { ɵFOCUSABLE, ɵisComposing } from 'ngx-holdfast/controls';
import { Menus } from './menus';

const MARGIN = 8;

/** Shows a menu under its anchor, above all else, until Escape or a press or the focus goes elsewhere. */
@Directive({
  selector: '[hfGridPopup]',
  host: {
    class: 'hf-menu',
    popover: 'manual',
    role: 'dialog',
    tabindex: '-1',
    '(keydown)': 'onKey($event)',
  },
})
export class Popup {
  readonly hfGridPopup = input.required<HTMLElement>();

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly menus = inject(Menus);

  constructor() {
    const { element } = this;
    const listening = new AbortController();
    const observer = new ResizeObserver(() => this.place());
    inject(DestroyRef).onDestroy(() => (listening.abort(), observer.disconnect()));
    afterNextRender(() => {
      const options = { signal: listening.signal, capture: true };
      const leave = (event: Event) => {
        const isOwn = [element, this.hfGridPopup()].some((each) =>
          event.composedPath().includes(each),
        );
        if (!isOwn) this.menus.close(false);
      };
      element.showPopover();
      this.place();
      observer.observe(element);
      this.stops().at(0)?.focus({ preventScroll: true });
      element.ownerDocument.addEventListener('pointerdown', leave, options);
      element.ownerDocument.addEventListener('focusin', leave, options);
      element.ownerDocument.addEventListener('scroll', () => this.place(), options);
      element.ownerDocument.defaultView?.addEventListener('resize', () => this.place(), options);
    });
  }

  protected onKey(event: KeyboardEvent): void {
    const [{ key, shiftKey }, target] = [event, event.target as HTMLElement];
    if (event.defaultPrevented || ɵisComposing(event)) return;
    const stops = this.stops();
    const isArrow =
      /^Arrow(Up|Down)$/.test(key) && target.matches('button, summary, [type=checkbox]');
    const next =
      stops.indexOf(target) + (key === 'ArrowUp' || (key === 'Tab' && shiftKey) ? -1 : 1);
    if (key === 'Escape') this.menus.close();
    else if (isArrow || (key === 'Tab' && !stops[next])) stops.at(next % stops.length)?.focus();
    else return;
    event.preventDefault();
  }

  private stops(): HTMLElement[] {
    const all = this.element.querySelectorAll<HTMLElement>(`summary, ${ɵFOCUSABLE}`);
    return [...all].filter((each) => each.getClientRects().length && !each.matches(':disabled'));
  }

  private place(): void {
    const { element } = this;
    const anchor = this.hfGridPopup();
    if (!anchor.isConnected) return;
    const box = anchor.getBoundingClientRect();
    const { clientWidth, clientHeight } = element.ownerDocument.documentElement;
    const fit = (wanted: number, room: number) =>
      `${Math.max(Math.min(wanted, room - MARGIN), MARGIN)}px`;
    const isAtEnd = box.left + box.width / 2 > clientWidth / 2;
    const left = isAtEnd ? box.right - element.offsetWidth : box.left;
    element.style.left = fit(left, clientWidth - element.offsetWidth);
    element.style.top = fit(box.bottom + 2, clientHeight - element.offsetHeight);
  }
}
