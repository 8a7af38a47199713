import { afterEveryRender, afterNextRender, DestroyRef, inject, NgZone } from '@angular/core';
import { isPresent } from './focusing';

/** Reports each time that the element appears or disappears, and never on a server. */
export function watchPresence(
  element: Element,
  report: (present: boolean) => void,
  isEnabled = () => true,
): void {
  const zone = inject(NgZone);
  const destroyRef = inject(DestroyRef);
  let present = false;
  const check = () => {
    if (present === (isEnabled() && isPresent(element))) return;
    present = !present;
    report(present);
  };

  // The last phase, so that transitions have set or lifted `inert`.
  afterEveryRender({ read: check });
  afterNextRender(() => {
    // For what happens without Angular, such as a <details> that opens.
    const observer = zone.runOutsideAngular(() => new ResizeObserver(check));
    observer.observe(element);
    destroyRef.onDestroy(() => observer.disconnect());
  });
}
