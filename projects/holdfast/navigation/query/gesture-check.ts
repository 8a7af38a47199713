import { DestroyRef, inject } from '@angular/core';
import { ɵPage } from 'ngx-holdfast';

const GESTURES = ['click', 'pointerup', 'keydown', 'input', 'change'];

/** Gives a function that tells whether the person has done anything since its last call, or since Back. */
export function injectGestureCheck(): () => boolean {
  const page = inject(ɵPage);
  let hasActed = false;
  const stops = [
    ...GESTURES.map((type) => page.on(type, () => (hasActed = true))),
    page.on('popstate', () => (hasActed = false)),
  ];
  inject(DestroyRef).onDestroy(() => stops.forEach((stop) => stop()));
  return () => {
    const answer = hasActed;
    hasActed = false;
    return answer;
  };
}
