import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, InjectionToken, signal } from '@angular/core';
import {
  defineTask,
  inBackground,
  provideStateRecovery,
  stateRecoveryInterceptor,
  TasksStateService,
} from 'ngx-holdfast';
import { firstValueFrom } from 'rxjs';
import { until, useApplications } from '../../spec-support/application';

const NOTE = defineTask({ key: 'note', create: () => ({ text: '' }) });

describe('who is signed in', () => {
  const browser = useApplications();
  const providers = [
    provideHttpClient(withInterceptors([stateRecoveryInterceptor])),
    provideHttpClientTesting(),
  ];

  async function start(options = {}) {
    const app = await browser.start({ providers, ...options });
    return Object.assign(app, { note: app.tasks.get(NOTE) });
  }

  /** Resolves when the application has the answer. */
  function request(app, status, url = '/notes', context?) {
    const answer = firstValueFrom(app.get(HttpClient).post(url, {}, { context }));
    app.get(HttpTestingController).expectOne(url).flush('', { status, statusText: 'Status' });
    return answer.catch(() => undefined);
  }

  describe('may be given as a signal,', () => {
    it('whose drafts are there for the first render, and follow it', async () => {
      const user = signal('ann');
      const first = await start({ user });
      first.note.text = 'of ann';
      const app = await first.reload();
      const note = app.tasks.get(NOTE);
      expect([note.text, app.drafts.user()]).toEqual(['of ann', 'ann']);
      user.set(null);
      await until(() => note.text === '' && app.drafts.user() === null);
    });

    it('which a function injects, and which may not know yet', async () => {
      const USER = new InjectionToken('user', { factory: () => signal(undefined) });
      const app = await start({ user: () => inject(USER) });
      app.note.text = 'early';
      expect(app.tasks.ready()).toBeFalse();
      app.get(USER).set('ann');
      await app.tasks.whenReady();
      expect([app.note.text, app.drafts.user()]).toEqual(['early', 'ann']);
    });

    it('of a service that uses tasks itself', async () => {
      const factory = () => ({ note: inject(TasksStateService).get(NOTE), id: signal('ann') });
      const AUTH = new InjectionToken('auth', { factory });
      const app = await start({ user: () => inject(AUTH).id });
      expect([app.drafts.user(), app.errors]).toEqual(['ann', []]);
    });

    it('which changes nothing while it is loaded again', async () => {
      const user = signal('ann');
      const app = await start({ user });
      app.note.text = 'of ann';
      user.set(undefined);
      await app.tasks.whenReady();
      expect([app.note.text, app.drafts.user()]).toEqual(['of ann', 'ann']);
    });

    it('whose change counts before anything is read or written for the next user', async () => {
      const user = signal('ann');
      const app = await start({ user });
      app.note.text = 'of ann';
      user.set('bo');
      app.tasks.get(NOTE).text += 'of bo';
      user.set('ann');
      await app.tasks.whenReady();
      expect([app.note.text, app.drafts.user()]).toEqual(['of ann', 'ann']);
    });

    it('and as nothing else', () => {
      expect(() => provideStateRecovery({ user: 'ann' })).toThrowError(/`user` is "ann"/);
    });
  });

  describe('may expire:', () => {
    let app;

    beforeEach(async () => {
      app = await start({ waitForUser: true });
      await app.drafts.setUser('ann');
      app.note.text = 'of ann';
    });

    const shown = () => [app.note.text, app.drafts.user(), app.drafts.signInExpired()];

    it('after a 401 the work stays on screen, and what is typed on is its owner’s alone', async () => {
      await request(app, 401);
      await app.drafts.setUser(null);
      expect(shown()).toEqual(['of ann', 'ann', true]);
      app.note.text += ', and more';
      await app.drafts.setUser('bo');
      expect(shown()).toEqual(['', 'bo', false]);
      await app.drafts.setUser(null);
      expect([app.note.text, app.drafts.list()]).toEqual(['', []]);
      await app.drafts.setUser('ann');
      expect(shown()).toEqual(['of ann, and more', 'ann', false]);
    });

    it('the work is hidden when someone else signs in from a new tab', async () => {
      await app.drafts.setUser(null, { expired: true });
      await (await start()).drafts.setUser('bo');
      await until(() => app.note.text === '');
      expect(shown()).toEqual(['', null, false]);
    });

    it('an error report that succeeds after the 401 makes no sign-out of it', async () => {
      await request(app, 401);
      await request(app, 204, '/errors', inBackground());
      await app.drafts.setUser(null);
      expect(shown()).toEqual(['of ann', 'ann', true]);
    });

    it('the application can say so without a 401, and then sign out', async () => {
      await app.drafts.setUser(null, { expired: true });
      expect(shown()).toEqual(['of ann', 'ann', true]);
      await app.drafts.setUser(null);
      expect(shown()).toEqual(['', null, false]);
    });

    for (const [what, between] of [
      ['the person has clicked', () => document.body.click()],
      ['a later request has succeeded', () => request(app, 204, '/token')],
    ]) {
      it(`it is a sign-out when ${what}`, async () => {
        await request(app, 401);
        await between();
        await app.drafts.setUser(null);
        expect(shown()).toEqual(['', null, false]);
      });
    }

    it('it is a sign-out when the request to sign out gets the 401', async () => {
      await request(app, 401, '/api/logout');
      await app.drafts.setUser(null);
      expect(shown()).toEqual(['', null, false]);
    });

    it('tabs that share a signal all keep the work, although only one has had the 401', async () => {
      const user = signal('ann');
      const tabs = [await start({ user }), await start({ user })];
      await until(() => tabs.every(({ note }) => note.text === 'of ann'));
      await request(tabs[0], 401);
      user.set(null);
      await until(() => tabs.every(({ drafts }) => drafts.signInExpired()));
      expect(tabs.map(({ note }) => note.text)).toEqual(['of ann', 'of ann']);
      user.set('ann');
      await until(() => tabs.every(({ drafts }) => !drafts.signInExpired()));
    });
  });
});
