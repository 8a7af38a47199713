import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationRef,
  createComponent,
  ErrorHandler,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { DraftsService, provideStateRecovery, TasksStateService } from 'ngx-holdfast';
import { IndexedDbStore, randomId } from 'ngx-holdfast/storage';

const WITH_ZONE = 'Zone' in globalThis;

export async function until(condition, what = String(condition)) {
  for (const start = performance.now(); performance.now() - start < 10_000;) {
    const result = await condition();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  throw new Error(`Timed out waiting for ${what}`);
}

export const button = (name, within = document) =>
  [...within.querySelectorAll('button')].find(
    (each) => (each.getAttribute('aria-label') ?? each.textContent.trim()) === name,
  );

export function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

/**
 * Starts real applications on real storage, as tabs of one browser. Each spec gets its own `appId`.
 * Call it inside `describe`.
 */
export function useApplications() {
  const browser = { appId: '', running: new Set(), start, storedText };

  async function start({ features = [], providers = [], first = [], setup, ...options } = {}) {
    const errors = [];
    const recovery = provideStateRecovery({ appId: browser.appId, ...options }, ...features);
    const ref = await createApplication({
      providers: [
        WITH_ZONE ? provideZoneChangeDetection() : [],
        provideLocationMocks(),
        { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
        first,
        setup?.(browser.appId) ?? recovery,
        providers,
      ],
    });
    const app = {
      ref,
      errors,
      get: (token) => ref.injector.get(token),
      tasks: ref.injector.get(TasksStateService),
      drafts: ref.injector.get(DraftsService),
      codes: () => app.drafts.problems().map(({ code }) => code),
      conditions: () =>
        app.drafts
          .list()
          .map(({ condition }) => condition)
          .sort(),
      saved: () => until(() => app.tasks.status() === 'saved', 'the status "saved"'),
      render: (component) => app.get(NgZone).run(() => render(ref, component)),
      close() {
        if (browser.running.delete(app)) ref.destroy();
      },
      /** Saves, closes and starts again. */
      async reload(changes = {}) {
        await app.tasks.save();
        app.close();
        return start({ features, providers, first, setup, ...options, ...changes });
      },
    };
    browser.running.add(app);
    return app;
  }

  /** All that this application has in Web Storage, and in IndexedDB or another store. */
  async function storedText(store = new IndexedDbStore()) {
    const records = await Promise.all(
      (await store.list(browser.appId)).map((id) => store.read(id, 0)),
    );
    store.close?.();
    return JSON.stringify([records, { ...localStorage }, { ...sessionStorage }]);
  }

  beforeEach(() => {
    browser.appId = randomId();
    spyOn(console, 'warn');
  });

  afterEach(() => {
    browser.running.forEach((app) => app.close());
    localStorage.clear();
    sessionStorage.clear();
  });

  return browser;
}

function render(application, component) {
  const element = document.body.appendChild(document.createElement('div'));
  const ref = createComponent(component, {
    environmentInjector: application.injector,
    hostElement: element,
  });
  application.injector.get(ApplicationRef).attachView(ref.hostView);
  application.onDestroy(() => element.remove());
  application.tick();
  return {
    ref,
    element,
    instance: ref.instance,
    find: (selector) => element.querySelector(selector),
    shows: (text) => until(() => element.textContent.includes(text), `the text "${text}"`),
  };
}
