import { afterNextRender, DestroyRef, Directive, ElementRef, inject, input } from '@angular/core';

/** Shows an element above all else, as wide as its anchor, and below that unless there is more room above. */
@Directive({ selector: '[hfDropDown]', host: { popover: 'manual' } })
export class DropDown {
  readonly hfDropDown = input.required<HTMLElement>();

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  constructor() {
    const destroyRef = inject(DestroyRef);
    afterNextRender(() => {
      const { element } = this;
      const place = () => this.place();
      const [listening, observer] = [new AbortController(), new ResizeObserver(place)];
      const options = { signal: listening.signal, capture: true };
      destroyRef.onDestroy(() => (listening.abort(), observer.disconnect()));
      if (element.isConnected) element.showPopover();
      place();
      observer.observe(element);
      // The scrolling of an element in a shadow tree is not seen outside that.
      for (const target of [element.getRootNode(), element.ownerDocument])
        target.addEventListener('scroll', place, options);
      element.ownerDocument.defaultView?.addEventListener('resize', place, options);
    });
  }

  private place(): void {
    const { style, ownerDocument } = this.element;
    const { top, bottom, left, width } = this.hfDropDown().getBoundingClientRect();
    const { clientHeight } = ownerDocument.documentElement;
    style.left = `${left}px`;
    style.width = `${width}px`;
    const isAbove = clientHeight - bottom < Math.min(this.element.offsetHeight, top);
    style.top = isAbove ? 'auto' : `${bottom}px`;
    style.bottom = isAbove ? `${clientHeight - top}px` : 'auto';
  }
}
