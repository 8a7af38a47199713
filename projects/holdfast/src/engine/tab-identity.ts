import { DestroyRef, inject } from '@angular/core';
import { randomId } from 'ngx-holdfast/storage';
import { Page } from './page';

export interface TabIdentity {
  readonly id: string;
  /** The tab that this one is a duplicate of, or that crashed in its place. */
  readonly copiedFrom?: string;
}

/**
 * Names this tab, across reloads. Duplicating a tab copies its `sessionStorage` while the page is
 * still open, so a name that was never handed back belongs to another tab. A Web Lock would tell
 * the same, but would keep the page out of the back-forward cache.
 */
export function injectTabIdentity(): TabIdentity {
  const page = inject(Page);
  if (!page.window) return { id: '' };
  const [previous, state] = page.note('sessionStorage', 'tab')?.split(' ') ?? [];
  const id = state === 'left' ? previous : randomId();
  const note = (now: string) => () => void page.setNote('sessionStorage', 'tab', `${id} ${now}`);
  note('open')();
  page.on('pageshow', note('open'));
  page.on('pagehide', note('left'));
  inject(DestroyRef).onDestroy(note('left'));
  return { id, copiedFrom: id === previous ? undefined : previous };
}
