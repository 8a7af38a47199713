import { inject, NgZone, signal, untracked } from '@angular/core';
import { getActiveConsumer } from '@angular/core/primitives/signals';
import { Environment } from 'ngx-holdfast/storage';
import { Cell } from 'ngx-holdfast/tracking';

export type AngularRuntime = Pick<Environment, 'createCell' | 'isObserving' | 'defer' | 'setTimer'>;

function createCell(): Cell {
  const version = signal(0);
  const advance = () => version.update((count) => count + 1);
  let isRead = false;
  return {
    read() {
      isRead = true;
      version();
    },
    changed() {
      // A signal visits all its readers at each write, although the first has told them already.
      if (!isRead) return;
      isRead = false;
      // State may be started or restored while a template or `computed` reads it.
      untracked(advance);
    },
  };
}

/** Signals for tracking, and scheduling that neither renders nor keeps the application unstable. */
export function injectRuntime(): AngularRuntime {
  const zone = inject(NgZone);
  return {
    createCell,
    isObserving: () => getActiveConsumer() !== null,
    defer: (work) => zone.runOutsideAngular(() => void Promise.resolve().then(work)),
    setTimer(work, ms) {
      const timer = zone.runOutsideAngular(() => setTimeout(work, ms));
      return () => clearTimeout(timer);
    },
  };
}
