import { TestbedHarnessEnvironment } from '@angular/cdk/testing/testbed';
import {
  ApplicationInitStatus,
  ApplicationRef,
  ErrorHandler,
  inject,
  InjectionToken,
  provideZoneChangeDetection,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { TasksStateService } from 'ngx-holdfast';
import { crashAndRestart, provideStateRecoveryTesting } from 'ngx-holdfast/testing';
import { button, until } from './application';
import { pressKey } from './keys';

const GIVEN = new InjectionToken('The inputs of the next page', { factory: () => ({}) });

/** What a host component binds to its grid or tree. */
export const injectOptions = () => signal(inject(GIVEN).options);

function setUp({ features = [], providers = [], ...options } = {}) {
  const errors = [];
  TestBed.configureTestingModule({
    providers: [
      'Zone' in globalThis ? provideZoneChangeDetection() : [],
      { provide: ErrorHandler, useValue: { errors, handleError: (error) => errors.push(error) } },
      provideStateRecoveryTesting(options, ...features),
      providers,
    ],
  });
}

function testBedApplication() {
  return {
    ref: TestBed.inject(ApplicationRef),
    tasks: TestBed.inject(TasksStateService),
    errors: TestBed.inject(ErrorHandler).errors,
    get: (token) => TestBed.inject(token),
  };
}

/** What no harness offers: raw keys, scrolling, and buttons by their names. */
function basicsOf(app, element, host) {
  const scroller = element.querySelector('[role=grid], [role=tree]');
  async function settle() {
    await app.ref.whenStable();
    await new Promise(requestAnimationFrame);
    await app.ref.whenStable();
  }
  return {
    app,
    element,
    host,
    settle,
    component: host.component(),
    pending: () => host.component().pendingCount(),
    changes: () => host.component().changes().changeSet(),
    shows: (text) => until(() => element.textContent.includes(text), `the text "${text}"`),
    set: (changes) => (host.options.update((old) => ({ ...old, ...changes })), settle()),
    press: (name) => (button(name, element).click(), settle()),
    async keys(...combinations) {
      for (const combination of combinations) await (pressKey(combination), settle());
    },
    async scroll(top, left = scroller.scrollLeft) {
      scroller.scrollTo(left, top);
      await new Promise(requestAnimationFrame);
      await settle();
    },
  };
}

/**
 * Opens the pages of a grid or a tree.
 *
 * @param name What a spec calls the harness.
 * @param extend Adds to a page's helpers, and waits until it is ready.
 */
export function pagesOf({ Host, Harness, name, extend }) {
  async function create(application, options) {
    const app = testBedApplication();
    await app.get(ApplicationInitStatus).donePromise;
    app.get(GIVEN).options = { ...options, source: options.sourceIn?.(app) ?? options.source };
    const fixture = TestBed.createComponent(Host);
    fixture.autoDetectChanges();
    fixture.detectChanges();
    const page = basicsOf(app, fixture.nativeElement, fixture.componentInstance);
    await extend(page);
    page.crash = async (changes) => {
      const options = { ...page.host.options(), ...changes };
      await crashAndRestart(() => setUp(application));
      return create(application, options);
    };
    return { page, [name]: await TestbedHarnessEnvironment.loader(fixture).getHarness(Harness) };
  }

  return {
    /**
     * On a new `TestBed`. It gives the page and the harness, and so does `page.crash()`.
     * `sourceIn` makes a source that needs the application.
     */
    open({ application, ...options }) {
      TestBed.resetTestingModule();
      setUp(application);
      return create(application, options);
    },

    /** In an application of `useApplications`, for what needs real storage or a second tab. */
    async show(app, options) {
      app.get(GIVEN).options = options;
      const { element, instance } = app.render(Host);
      const page = basicsOf(app, element, instance);
      await extend(page);
      return page;
    },
  };
}
