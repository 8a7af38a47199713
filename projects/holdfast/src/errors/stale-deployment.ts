import { Location } from '@angular/common';
import { DestroyRef, inject, provideAppInitializer } from '@angular/core';
import { NavigationError, Router } from '@angular/router';
import { Engine, RESUMED_TASKS } from '../engine/engine';
import { Page } from '../engine/page';
import { UnloadPrompt } from '../leaving/unload-prompt';
import { StateRecoveryFeature } from '../setup/provide-state-recovery';
import { ErrorRelay } from './error-relay';

/** As Chromium, Firefox, Safari, webpack and `@defer` word it. */
const MISSING_CHUNK =
  /dynamically imported module|Importing a module script failed|Loading (CSS )?chunk \S+ failed|NG0?750\b/i;
/** A chunk that is still missing this soon after a reload will not come with another. */
const RELOAD_PAUSE_MS = 5 * 60 * 1000;

/**
 * When a lazy chunk is gone because a new release is deployed: saves, loads the page that the
 * person asked for, once, and restores their tasks without a prompt.
 */
export function withStaleDeploymentReload(): StateRecoveryFeature {
  return {
    ɵname: 'withStaleDeploymentReload',
    ɵproviders: [
      { provide: RESUMED_TASKS, useFactory: takeResumedTasks },
      provideAppInitializer(reloadOnMissingChunk),
    ],
  };
}

function takeResumedTasks(): string[] {
  const page = inject(Page);
  const keys = page.note('sessionStorage', 'resume');
  page.setNote('sessionStorage', 'resume', undefined);
  return keys ? keys.split('\n') : [];
}

function reloadOnMissingChunk(): void {
  const [engine, page] = [inject(Engine), inject(Page)];
  const [prompt, location] = [inject(UnloadPrompt), inject(Location)];

  const recover = (error: unknown, url?: string) => {
    if (!(error instanceof Error) || !MISSING_CHUNK.test(error.message)) return;
    // Offline, a reload would swap a working page for the browser's error page.
    if (!page.window?.navigator.onLine) return;
    const last = Number(page.note('sessionStorage', 'reloaded-at') ?? 0);
    if (Date.now() - last < RELOAD_PAUSE_MS) return;
    if (!page.setNote('sessionStorage', 'reloaded-at', String(Date.now()))) return;
    void prompt.saveAndLeave(() => {
      if (!engine.isSafe()) return page.setNote('sessionStorage', 'reloaded-at', undefined);
      const running = engine.tasks().filter((task) => task.journal);
      page.setNote('sessionStorage', 'resume', running.map((task) => task.key).join('\n'));
      if (url !== undefined && !location.isCurrentPathEqualTo(url)) location.go(url);
      return page.reload();
    });
  };

  inject(ErrorRelay).listeners.add((error) => recover(error));
  const subscription = inject(Router).events.subscribe((event) => {
    if (event instanceof NavigationError) recover(event.error, event.url);
  });
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}
