import { untracked } from '@angular/core';
import {
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
} from '@angular/router';

/** The `info` of a navigation that only brings the URL up to date with signals. */
export const FROM_SIGNALS = { holdfast: 'url' };

export function isFromSignals(router: Router): boolean {
  return untracked(router.currentNavigation)?.extras.info === FROM_SIGNALS;
}

export type Stage = 'start' | 'redirected' | 'overtaken' | 'arrived' | 'abandoned';

/** What a router event means for its navigation, if anything. */
export function stageOf(event: unknown): Stage | undefined {
  if (event instanceof NavigationStart) return 'start';
  if (event instanceof NavigationEnd) return 'arrived';
  if (event instanceof NavigationError || event instanceof NavigationSkipped) return 'abandoned';
  if (!(event instanceof NavigationCancel)) return undefined;
  if (event.code === NavigationCancellationCode.Redirect) return 'redirected';
  const isOvertaken = event.code === NavigationCancellationCode.SupersededByNewNavigation;
  return isOvertaken ? 'overtaken' : 'abandoned';
}
