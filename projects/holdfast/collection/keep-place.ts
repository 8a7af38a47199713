import { DestroyRef, effect, inject, NgZone } from '@angular/core';
import { CollectionStore } from './collection-store';

/** Scrolling is stored once it has paused this long. */
const PAUSE_MS = 150;

/**
 * Calls `keep` a moment after `hasMoved`, before a last save, and when the control goes.
 *
 * @param hasMoved It may read signals.
 */
export function keepPlace(hasMoved: () => boolean, keep: () => void): void {
  const [zone, store] = [inject(NgZone), inject(CollectionStore)];
  const keepIfMoved = () => hasMoved() && keep();
  effect((onCleanup) => {
    if (!hasMoved()) return;
    const timer = zone.runOutsideAngular(() => setTimeout(keepIfMoved, PAUSE_MS));
    onCleanup(() => clearTimeout(timer));
  });
  effect((onCleanup) => {
    const remove = store.tasks()?.beforeSave(keepIfMoved);
    onCleanup(() => remove?.());
  });
  inject(DestroyRef).onDestroy(keepIfMoved);
}
