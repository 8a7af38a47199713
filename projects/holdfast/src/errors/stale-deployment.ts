import { Location } from '@angular/common';
import { ApplicationRef, DestroyRef, inject, provideAppInitializer } from '@angular/core';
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
const ANSWER_MS = 10_000;

/**
 * When a lazy chunk is gone because a new release is deployed, and that answers: saves, loads the page that the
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

/** Otherwise a reload would swap a working page for the error page of the browser or of a proxy. */
async function servesApplication(window: Window, address: string, root?: Element) {
  try {
    const response = await window.fetch(address, {
      cache: 'no-store',
      headers: { Accept: 'text/html' },
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    return response.ok && (await response.text()).includes(`<${root?.localName ?? ''}`);
  } catch {
    return false;
  }
}

function reloadOnMissingChunk(): void {
  const [engine, page] = [inject(Engine), inject(Page)];
  const [prompt, location] = [inject(UnloadPrompt), inject(Location)];

  const application = inject(ApplicationRef);
  let isAsking = false;

  const reload = (url: string | undefined) => {
    if (!page.setNote('sessionStorage', 'reloaded-at', String(Date.now()))) return;
    void prompt.saveAndLeave(() => {
      if (!engine.isSafe()) return page.setNote('sessionStorage', 'reloaded-at', undefined);
      const running = engine.tasks().filter((task) => task.journal);
      page.setNote('sessionStorage', 'resume', running.map((task) => task.key).join('\n'));
      if (url !== undefined && !location.isCurrentPathEqualTo(url)) location.go(url);
      return page.reload();
    });
  };

  const recover = async (error: unknown, url?: string) => {
    const { window } = page;
    if (!(error instanceof Error) || !MISSING_CHUNK.test(error.message) || !window) return;
    const last = Number(page.note('sessionStorage', 'reloaded-at') ?? 0);
    if (isAsking || Math.abs(Date.now() - last) < RELOAD_PAUSE_MS) return;
    isAsking = true;
    const address = url === undefined ? window.location.href : location.prepareExternalUrl(url);
    const root = application.components.at(0)?.location.nativeElement as Element | undefined;
    const answers = await servesApplication(window, address, root);
    isAsking = false;
    if (answers) reload(url);
  };

  inject(ErrorRelay).listeners.add((error) => recover(error));
  const subscription = inject(Router).events.subscribe((event) => {
    if (event instanceof NavigationError) void recover(event.error, event.url);
  });
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}
