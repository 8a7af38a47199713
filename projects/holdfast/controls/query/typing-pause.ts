import { DestroyRef, inject } from '@angular/core';

const TYPING_PAUSE_MS = 300;

/** Runs `work` once typing has paused, so that a server is not asked at each key. */
export function injectTypingPause(work: () => void): { later(): void; now(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const now = () => (clearTimeout(timer), work());
  inject(DestroyRef).onDestroy(() => clearTimeout(timer));
  return {
    now,
    later() {
      clearTimeout(timer);
      timer = setTimeout(now, TYPING_PAUSE_MS);
    },
  };
}
