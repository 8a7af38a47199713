import { DestroyRef, effect, inject, NgZone } from '@angular/core';
import { Draft } from './draft';

/** Scrolling is stored once it has paused this long. */
const PAUSE_MS = 150;

/**
 * Calls `keep` a moment after `hasMoved`, before a last save, and when the control goes.
 *
 * @param hasMoved It may read signals.
 */
export function keepPlace(hasMoved: () => boolean, keep: () => void): void {
  const [zone, draft] = [inject(NgZone), inject(Draft)];
  const keepIfMoved = () => hasMoved() && keep();
  effect((onCleanup) => {
    if (!hasMoved()) return;
    const timer = zone.runOutsideAngular(() => setTimeout(keepIfMoved, PAUSE_MS));
    onCleanup(() => clearTimeout(timer));
  });
  effect((onCleanup) => {
    const remove = draft.tasks()?.beforeSave(keepIfMoved);
    onCleanup(() => remove?.());
  });
  inject(DestroyRef).onDestroy(keepIfMoved);
}
