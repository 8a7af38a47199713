import { afterNextRender, ElementRef, inject, Injector } from '@angular/core';

export const FOCUSABLE =
  'input:not([type=hidden], [aria-hidden]), select, textarea, button, [tabindex]:not([tabindex="-1"])';

/** Moves the focus to an element that `selector` finds after the next render: by default, the last. */
export function injectFocus(): (selector: string, index?: number) => void {
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  const injector = inject(Injector);
  return (selector, index = -1) =>
    void afterNextRender(
      () => [...host.querySelectorAll<HTMLElement>(selector)].at(index)?.focus(),
      { injector },
    );
}
