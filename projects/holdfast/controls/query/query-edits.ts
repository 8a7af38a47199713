import { DestroyRef, inject } from '@angular/core';
import { Query } from 'ngx-holdfast/query';

const TYPING_PAUSE_MS = 300;

/** A query with some parts changed, on its first page. Empty parts are left out. */
export function changed<Result>(query: Query<Result>, changes: Query): Query<Result> {
  const isEmpty = (part: unknown) =>
    part === undefined || part === '' || (Array.isArray(part) && !part.length);
  const parts = Object.entries({ ...query, skip: undefined, ...changes });
  return Object.fromEntries(parts.filter(([, part]) => !isEmpty(part)));
}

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
