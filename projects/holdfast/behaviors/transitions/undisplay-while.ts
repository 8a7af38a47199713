import { effect, inject, Renderer2, RendererStyleFlags2 } from '@angular/core';

/**
 * Forces `display: none`, also on a server. The `hidden` attribute would lose to a class that sets
 * `display`, and a host binding to the element's own `style`.
 */
export function undisplayWhile(element: HTMLElement, condition: () => boolean): void {
  const renderer = inject(Renderer2);
  let own = '';
  effect(() => {
    const { display } = element.style;
    // Read from the element, since a server may have hidden it.
    const isForced = display === 'none' && !!element.style.getPropertyPriority('display');
    if (condition() === isForced) return;
    if (isForced) return renderer.setStyle(element, 'display', own, RendererStyleFlags2.DashCase);
    own = display;
    renderer.setStyle(element, 'display', 'none', RendererStyleFlags2.Important);
  });
}
