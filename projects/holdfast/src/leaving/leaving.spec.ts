import {
  HTTP_INTERCEPTORS,
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component } from '@angular/core';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import {
  confirmExit,
  defineTask,
  finishesTask,
  inBackground,
  StateRecoveryInterceptor,
  stateRecoveryInterceptor,
} from 'ngx-holdfast';
import { retry, skip } from 'rxjs';
import { button, until, useApplications } from '../../spec-support/application';

const NOTE = defineTask({ key: 'note', create: () => ({ text: '', more: '' }) });

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

const guarded = (path, guard = confirmExit(NOTE), children) => ({
  path,
  component: Shell,
  canDeactivate: [guard],
  children,
});
const ROUTES = [
  guarded('one', undefined, [guarded('inner')]),
  guarded('two'),
  guarded(
    'notes/:id',
    confirmExit(NOTE, (route) => route.params.id),
  ),
  { path: '**', component: Shell },
];
const INTERCEPTORS = {
  function: [provideHttpClient(withInterceptors([stateRecoveryInterceptor]))],
  class: [
    provideHttpClient(withInterceptorsFromDi()),
    { provide: HTTP_INTERCEPTORS, useClass: StateRecoveryInterceptor, multi: true },
  ],
};

describe('leaving', () => {
  const browser = useApplications();
  let app, router, state, http, backend, listeners;

  async function start(options = {}, interceptor = INTERCEPTORS.function) {
    const providers = [provideRouter(ROUTES), interceptor, provideHttpClientTesting()];
    app = await browser.start({ providers, ...options });
    app.render(Shell);
    [router, http, backend, state] = [
      app.get(Router),
      app.get(HttpClient),
      app.get(HttpTestingController),
      app.tasks.get(NOTE),
    ];
    await router.navigateByUrl('/one/inner');
  }

  async function leave(choice, url = '/away') {
    const navigation = router.navigateByUrl(url);
    (await until(() => button(choice))).click();
    return navigation;
  }

  // A real `beforeunload` event would make Karma think that the page reloads.
  beforeEach(() => {
    listeners = new Map();
    const [add, remove] = [addEventListener, removeEventListener];
    spyOn(window, 'addEventListener').and.callFake((type, ...rest) =>
      /unload/.test(type) ? listeners.set(type, rest[0]) : add(type, ...rest),
    );
    spyOn(window, 'removeEventListener').and.callFake(
      (type, ...rest) => (listeners.delete(type), remove(type, ...rest)),
    );
  });

  function browserAsks() {
    const event = new Event('beforeunload', { cancelable: true });
    listeners.get('beforeunload')?.(event);
    return event.defaultPrevented;
  }

  it('listens for beforeunload only while something is dirty, and never for unload', async () => {
    await start();
    expect([...listeners.keys()]).toEqual([]);
    state.text = 'x';
    await app.saved();
    expect([[...listeners.keys()], browserAsks()]).toEqual([['beforeunload'], true]);
    state.text = '';
    await app.saved();
    expect([...listeners.keys()]).toEqual([]);
  });

  it('does not have the browser ask for a task that opts out', async () => {
    await start();
    app.tasks.get(defineTask({ key: 'cart', create: () => [], confirmUnload: false })).push(1);
    await app.saved();
    expect(browserAsks()).toBeFalse();
  });

  it('has the browser ask while a task is not saved, although it opts out', async () => {
    await start({ confirmUnload: false, maxSize: 2000 });
    state.text = 'x'.repeat(3000);
    await until(() => app.tasks.status() === 'not-saved');
    await app.tasks.saveAndLeave(() => undefined);
    expect(browserAsks()).toBeTrue();
    await app.drafts.setUser('the next user');
    expect([state.text, browserAsks()]).toEqual(['', true]);
  });

  it('keeps restorable what is discarded in the dialog, which says that a request goes on', async () => {
    await start();
    state.text = 'x';
    http.post('/notes', state).subscribe();
    const navigation = router.navigateByUrl('/away');
    const discard = await until(() => button('Discard'));
    expect(document.querySelector('dialog').textContent).toContain('Discard does not recall');
    discard.click();
    await navigation;
    await app.drafts.restore(await until(() => app.drafts.discarded()[0]));
    expect(state.text).toBe('x');
  });

  it('needs no answer for a task that is clean or absent, or between steps of one task', async () => {
    await start();
    expect(await router.navigateByUrl('/notes/1')).toBeTrue();
    expect(await router.navigateByUrl('/one')).toBeTrue();
    state.text = 'x';
    expect(await router.navigateByUrl('/two')).toBeTrue();
  });

  it('offers Stay, Keep draft and Discard, once for nested routes', async () => {
    await start();
    state.text = 'x';
    expect([await leave('Stay'), router.url]).toEqual([false, '/one/inner']);
    expect([await leave('Keep draft'), state.text]).toEqual([true, 'x']);
    await router.navigateByUrl('/two');
    expect([
      await leave('Discard'),
      app.tasks.isRunning(NOTE),
      document.querySelector('dialog'),
    ]).toEqual([true, false, null]);
  });

  it('asks on the way from one record to another, in a dialog of the application', async () => {
    const asked = [];
    await start({ exitDialog: ({ key, dirty }) => (asked.push([key, dirty]), 'stay') });
    await router.navigateByUrl('/notes/1');
    app.tasks.get(NOTE.for(1)).text = 'x';
    expect([await router.navigateByUrl('/notes/2'), asked]).toEqual([false, [['note/1', true]]]);
  });

  it('closes the dialog when another navigation takes over', async () => {
    await start();
    state.text = 'x';
    router.navigateByUrl('/away');
    await until(() => button('Stay'));
    await router.navigateByUrl('/two');
    await until(() => !button('Stay'));
    expect(state.text).toBe('x');
  });

  it('asks nothing when the application takes the person away with their work saved', async () => {
    await start();
    state.text = 'x';
    await app.tasks.saveAndLeave(() => router.navigateByUrl('/sign-in'));
    expect([router.url, browserAsks()]).toEqual(['/sign-in', false]);
  });

  for (const [kind, interceptor] of Object.entries(INTERCEPTORS)) {
    describe(`with the interceptor as a ${kind}`, () => {
      beforeEach(() => start({}, interceptor));

      function submit(observer = {}) {
        http
          .post('/notes', state, { context: finishesTask(NOTE) })
          .subscribe({ error: () => undefined, ...observer });
        return backend.expectOne('/notes');
      }

      it('counts writes in flight for both prompts, but not reads or background requests', async () => {
        http.get('/read').subscribe();
        http.post('/analytics', {}, { context: inBackground() }).subscribe();
        expect(browserAsks()).toBeFalse();
        const request = http.put('/write', {}).subscribe();
        expect([browserAsks(), await leave('Stay')]).toEqual([true, false]);
        request.unsubscribe();
        expect([browserAsks(), await router.navigateByUrl('/away')]).toEqual([false, true]);
      });

      it('finishes the task before the application sees the success', async () => {
        state.text = 'sent';
        let navigation;
        submit({ next: () => (navigation = router.navigateByUrl('/thanks')) }).flush({});
        expect([app.tasks.isRunning(NOTE), await navigation]).toEqual([false, true]);
      });

      it('keeps the task when the request fails', () => {
        state.text = 'sent';
        submit().flush('', { status: 500, statusText: 'Failed' });
        expect([state.text, app.tasks.isDirty(NOTE)]).toEqual(['sent', true]);
      });

      it('keeps edits made in flight, dirty against what was sent', async () => {
        state.text = 'sent';
        const request = submit();
        state.more = 'late';
        request.flush({});
        const { tasks } = await app.reload();
        expect([tasks.get(NOTE).more, tasks.isDirty(NOTE)]).toEqual(['late', true]);
        tasks.get(NOTE).more = '';
        expect([tasks.get(NOTE).text, tasks.isDirty(NOTE)]).toEqual(['sent', false]);
      });

      it('keeps edits made before a retry that sends the earlier body', () => {
        state.text = 'sent';
        http
          .post('/notes', { ...state }, { context: finishesTask(NOTE) })
          .pipe(retry(1))
          .subscribe();
        state.more = 'late';
        backend.expectOne('/notes').flush('', { status: 503, statusText: 'Busy' });
        backend.expectOne('/notes').flush({});
        expect([state.more, app.tasks.isDirty(NOTE)]).toEqual(['late', true]);
      });

      it('finishes the task after a retry that sends all of it', () => {
        for (const [body, more] of [
          [() => ({ ...state }), ''],
          [() => state, 'late'],
        ]) {
          state.text = 'sent';
          http
            .post('/notes', body(), { context: finishesTask(NOTE) })
            .pipe(retry(1))
            .subscribe();
          state.more = more;
          backend.expectOne('/notes').flush('', { status: 503, statusText: 'Busy' });
          backend.expectOne('/notes').flush({});
          expect(app.tasks.isRunning(NOTE)).toBeFalse();
        }
      });

      it('finishes the task when another tab only rewrote its record meanwhile', async () => {
        state.text = 'sent';
        await app.tasks.save();
        const request = submit();
        const replaced = new Promise((resolve) =>
          app.tasks.container(NOTE).state$.pipe(skip(1)).subscribe(resolve),
        );
        (await browser.start()).tasks.container(NOTE).markClean();
        await replaced;
        request.flush({});
        expect(app.tasks.isRunning(NOTE)).toBeFalse();
      });

      for (const status of [401, 0]) {
        it(`saves before the application sees status ${status}`, async () => {
          const seen = new Promise((resolve) => {
            const request = submit({
              error: (error) => resolve([error.status, app.tasks.status()]),
            });
            state.text = 'last';
            request.error(new ProgressEvent('error'), { status });
          });
          expect(await seen).toEqual([status, 'saved']);
        });
      }
    });
  }
});
