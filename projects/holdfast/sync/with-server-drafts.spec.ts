import {
  HttpClient,
  HttpErrorResponse,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { PLATFORM_ID, signal } from '@angular/core';
import {
  defineTask,
  EncryptionService,
  finishesTask,
  stateRecoveryInterceptor,
  withEncryption,
} from 'ngx-holdfast';
import { MemoryStore } from 'ngx-holdfast/storage';
import { ServerDraftsService, withServerDrafts } from 'ngx-holdfast/sync';
import { defer, firstValueFrom, of, retry, Subject } from 'rxjs';
import { until, useApplications } from '../spec-support/application';
import { DraftAccount } from '../spec-support/draft-service';

const create = () => ({ text: '', file: null });
const NOTE = defineTask({ key: 'note', create });
const key = (byte) => new Uint8Array(32).fill(byte);
const refusal = (status, code, headers) =>
  new HttpErrorResponse({ status, error: { error: { code, message: code } }, headers });

describe('withServerDrafts', () => {
  const browser = useApplications();
  let accounts;

  beforeEach(() => {
    accounts = { Ann: new DraftAccount(), Bo: new DraftAccount() };
  });

  /** A browser with storage of its own. `login` is whom the server takes it for. */
  function newDevice() {
    const device = { login: 'Ann', requests: [], fault: undefined };
    const disk = new MemoryStore();
    const backend = ({ url, body, headers }) =>
      defer(async () => {
        const name = url.split('/').at(-1);
        device.requests.push({ url, name, body, headers, login: device.login });
        const replaced = await device.fault?.(name, body);
        if (replaced instanceof HttpErrorResponse) throw replaced;
        if (replaced) return replaced;
        if (!device.login) throw refusal(401, 'Unauthenticated');
        if (device.login !== body.user) throw refusal(403, 'WrongUser');
        return new HttpResponse({ body: accounts[device.login][name](body) });
      });
    device.open = async ({
      user = 'Ann',
      sync,
      features = [],
      interceptors = [],
      providers = [],
    } = {}) => {
      const app = await browser.start({
        stores: () => ({ indexedDB: disk, local: new MemoryStore() }),
        restorePrompt: null,
        features: [withServerDrafts(sync), ...features],
        providers: [
          provideHttpClient(withInterceptors([stateRecoveryInterceptor, ...interceptors, backend])),
          providers,
        ],
      });
      await app.drafts.setUser(user);
      const server = app.get(ServerDraftsService);
      return Object.assign(app, {
        device,
        server,
        note: app.tasks.get(NOTE),
        is: (status) => until(() => server.status() === status, `the status "${status}"`),
      });
    };
    return device;
  }
  const start = (options) => newDevice().open(options);
  async function type(app, text) {
    app.note.text = text;
    return app.server.sync();
  }

  it('carries a task to another device, by itself', async () => {
    const first = await start();
    await first.is('synced');
    first.note.text = 'Dear Bo';
    expect(first.server.status()).toBe('syncing');
    await first.is('synced');
    const second = await start();
    await until(() => second.note.text === 'Dear Bo');
    expect([second.tasks.isDirty(NOTE), second.tasks.status()]).toEqual([true, 'saved']);
    expect([...first.codes(), ...second.codes(), ...first.errors]).toEqual([]);
  });

  it('saves locally while the server does not answer', async () => {
    const device = newDevice();
    device.fault = () => new Promise(() => undefined);
    const app = await device.open();
    app.note.text = 'typed';
    await app.saved();
    expect(app.server.status()).toBe('syncing');
  });

  it('sends edits, and not the whole state', async () => {
    const app = await start();
    app.note.big = 'x'.repeat(20_000);
    await app.server.sync();
    app.device.requests = [];
    await type(app, 'more');
    expect(JSON.stringify(app.device.requests.map(({ body }) => body)).length).toBeLessThan(1000);
    expect(accounts.Ann.text()).toContain('more');
  });

  it("goes through the application's interceptors, to its URL", async () => {
    const bearer = (request, next) => next(request.clone({ setHeaders: { authorization: 'T' } }));
    const app = await start({ sync: { url: '/v1/drafts/' }, interceptors: [bearer] });
    await app.is('synced');
    const [{ url, headers }] = app.device.requests;
    expect([url, headers.get('authorization')]).toEqual(['/v1/drafts/list', 'T']);
  });

  it('carries an attachment, sends it once, and never shows the draft without it', async () => {
    const [first, second] = [await start(), await start()];
    const bytes = new Uint8Array(1_200_000).map((_, i) => i % 251);
    first.note.file = new File([bytes], 'plan.bin', { type: 'application/x-plan' });
    await type(first, 'with a file');
    second.device.fault = (name, { id, from }) =>
      name === 'read' && id.includes('/file.') && from && refusal(0);
    // One entry at a time, so that the file is cut short.
    accounts.Ann.read = ({ id, from }) => ({
      entries: accounts.Ann.records.get(id).entries.slice(from, from + 1),
    });
    expect([await second.server.sync(), second.note.text]).toEqual(['offline', '']);
    second.device.fault = undefined;
    await second.server.sync();
    const { file } = second.note;
    expect([file.name, file.type]).toEqual(['plan.bin', 'application/x-plan']);
    const copy = new Uint8Array(await file.arrayBuffer());
    expect(copy.length === bytes.length && copy.every((byte, i) => byte === bytes[i])).toBeTrue();
    await type(second, 'edited');
    await first.server.sync();
    expect([first.note.text, first.note.file.size]).toEqual(['edited', bytes.length]);
    expect(
      second.device.requests.filter(
        ({ name, body }) => name === 'append' && body.id.includes('/file.'),
      ),
    ).toEqual([]);
    expect(accounts.Ann.ids('file').length).toBe(1);
  });

  it('removes from the server a file that no version holds any more', async () => {
    const app = await start();
    app.note.file = new Blob(['old']);
    await app.server.sync();
    app.note.file = null;
    await app.tasks.save();
    // It is large enough to be compacted at once.
    await type(app, 'x'.repeat(300_000));
    expect([accounts.Ann.ids('file').length, accounts.Ann.ids('draft').length]).toEqual([0, 1]);
  });

  it('keeps both versions of offline edits, and offers the other', async () => {
    const [first, second] = [await start(), await start()];
    await type(first, 'common');
    await second.server.sync();
    for (const { device } of [first, second]) device.fault = () => refusal(0);
    expect([await type(first, 'one'), await type(second, 'two')]).toEqual(['offline', 'offline']);
    for (const { device } of [first, second]) device.fault = undefined;
    dispatchEvent(new Event('online'));
    await Promise.all([first.is('synced'), second.is('synced')]);
    await first.server.sync();
    expect([first.note.text, second.note.text]).toEqual(['one', 'two']);
    await first.drafts.restore(first.drafts.offered()[0]);
    expect([first.note.text, first.conditions()]).toEqual(['two', ['current', 'other-version']]);
  });

  it('does not revive a task that was finished on another device', async () => {
    const [first, second] = [await start(), await start()];
    await type(first, 'common');
    await second.server.sync();
    first.tasks.finish(NOTE);
    await first.server.sync();
    await type(second, 'too late');
    await first.server.sync();
    expect([first.note.text, second.note.text, accounts.Ann.text()]).toEqual(['', '', '']);
  });

  it('offers what was typed after another device had finished the task, each time', async () => {
    const [first, second] = [await start(), await start()];
    await type(first, 'common');
    await second.server.sync();
    second.note.file = new Blob(['bytes']);
    for (const text of ['too late', 'late again']) {
      await second.server.sync();
      await first.server.sync();
      first.tasks.finish(NOTE);
      await first.server.sync();
      await type(second, text);
      await second.drafts.restore(await until(() => second.drafts.offered()[0]));
      expect([second.note.text, await second.note.file.text()]).toEqual([text, 'bytes']);
    }
  });

  describe('before a request that finishes a task', () => {
    let first, second, published;
    const blog = (request, next) => {
      if (request.url !== '/posts') return next(request);
      published = JSON.parse(request.serializeBody());
      return of(new HttpResponse());
    };
    const publish = () =>
      firstValueFrom(
        second.get(HttpClient).post('/posts', second.note, { context: finishesTask(NOTE) }),
      );

    beforeEach(async () => {
      first = await start();
      second = await start({ interceptors: [blog] });
      await type(first, 'One.');
      await second.server.sync();
      first.note.file = new File(['bytes'], 'plan.txt');
      await type(first, 'One. Two.');
    });

    it('catches up, sends what the person saw, and says what is left', async () => {
      await publish();
      expect([published.text, second.note.text]).toEqual(['One.', 'One. Two.']);
      expect(second.tasks.unsent(NOTE)).toEqual({
        paths: ['text', 'file'],
        preview: 'One. Two. · plan.txt',
      });
    });

    it('goes on where the drafts cannot be reached, and what it had not seen is offered later', async () => {
      second.device.fault = () => refusal(0);
      await publish();
      expect([published.text, second.tasks.isRunning(NOTE)]).toEqual(['One.', false]);
      second.device.fault = undefined;
      await second.server.sync();
      await first.server.sync();
      await first.drafts.restore(first.drafts.offered()[0]);
      expect([first.note.text, await first.note.file.text()]).toEqual(['One. Two.', 'bytes']);
    });
  });

  it('lists a new slot, and sends it by itself', async () => {
    const app = await start({ sync: { pollInterval: Infinity } });
    await type(app, 'typed');
    await app.tasks.save('first');
    await until(() => accounts.Ann.text().includes('"slot":"first"'));
    expect(app.conditions()).toEqual(['current', 'slot']);
  }, 15_000);

  it('deletes the drafts on the server and on other devices at a purge', async () => {
    const [first, second] = [await start(), await start()];
    await type(first, 'common');
    await second.server.sync();
    await second.drafts.purge();
    await second.server.sync();
    await first.server.sync();
    expect([first.note.text, accounts.Ann.text()]).toEqual(['', '']);
  });

  it('lets the tabs of a device share its records', async () => {
    const device = newDevice();
    const [tab, otherTab, away] = [await device.open(), await device.open(), await start()];
    await type(tab, 'one');
    await until(() => otherTab.note.text === 'one');
    otherTab.note.text = 'two';
    await Promise.all([otherTab.server.sync(), tab.server.sync()]);
    await away.server.sync();
    expect([away.note.text, accounts.Ann.ids('draft').length]).toEqual(['two', 1]);
    await type(away, 'three');
    await tab.server.sync();
    await until(() => otherTab.note.text === 'three');
    expect(otherTab.conditions()).toEqual(['current']);
  });

  it('sends what another tab typed before it closed', async () => {
    const device = newDevice();
    const [tab, closing] = [await device.open(), await device.open()];
    await closing.server.sync();
    // Only a message can bring this, so the tabs have then heard of each other.
    await type(tab, 'first');
    await until(() => closing.note.text === 'first');
    await closing.server.sync();
    closing.note.text = 'last words';
    await until(() => tab.note.text === 'last words');
    closing.close();
    expect(tab.server.status()).toBe('syncing');
    await tab.is('synced');
    expect(accounts.Ann.text()).toContain('last words');
  }, 15_000);

  it('syncs only the chosen tasks, and none that is meant to stay in a tab', async () => {
    const PRIVATE = defineTask({ key: 'private', create, privateToTab: true });
    const BRIEF = defineTask({ key: 'brief', create, store: 'session' });
    const app = await start({ sync: { tasks: [NOTE, PRIVATE, BRIEF] } });
    for (const task of [NOTE.for(7), PRIVATE, BRIEF, defineTask({ key: 'notebook', create })])
      app.tasks.get(task).text = 'typed';
    expect(await app.server.sync()).toBe('synced');
    expect(accounts.Ann.ids('draft').map((id) => id.split('/')[2])).toEqual(['note%2F7']);
  });

  it('is off with no user, while `enabled` says no, and on a server', async () => {
    const enabled = signal(false);
    const apps = [
      await start({ user: null }),
      await start({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] }),
      await start({ sync: { enabled } }),
    ];
    for (const app of apps)
      expect([await type(app, 'typed'), app.device.requests]).toEqual(['off', []]);
    enabled.set(true);
    await until(() => accounts.Ann.text().includes('typed'));
  });

  it('signs out after a last sync that finds the login expired', async () => {
    const app = await start();
    app.device.login = undefined;
    expect(await type(app, 'private')).toBe('unauthorized');
    await app.drafts.setUser(null);
    expect([app.note.text, app.drafts.user()]).toEqual(['', null]);
  });

  it('waits out an expired login, and sends nothing typed until it is valid', async () => {
    const app = await start();
    await type(app, 'one');
    for (const login of [undefined, 'Bo']) {
      Object.assign(app.device, { login, requests: [] });
      expect(await type(app, `under ${login}`)).toBe('unauthorized');
      expect(app.device.requests.map(({ name }) => name)).not.toContain('append');
    }
    app.device.login = 'Ann';
    expect(await app.server.sync()).toBe('synced');
    expect(accounts.Ann.text()).toContain('under Bo');
  });

  it("does not let an interceptor repeat one user's request under the next user's login", async () => {
    const loggedIn = new Subject();
    const repeat = (request, next) => next(request).pipe(retry({ delay: () => loggedIn }));
    const app = await start({ interceptors: [repeat] });
    await type(app, 'one');
    app.device.fault = (name) => name === 'append' && refusal(401);
    app.note.text = 'secret of Ann';
    await until(() => loggedIn.observed);

    Object.assign(app.device, { login: 'Bo', fault: undefined, requests: [] });
    const switched = app.drafts.setUser('Bo');
    loggedIn.next();
    await switched;
    await type(app, 'by Bo');
    expect(JSON.stringify(app.device.requests)).not.toContain('Ann');

    app.device.login = 'Ann';
    await app.drafts.setUser('Ann');
    await until(() => accounts.Ann.text().includes('secret of Ann'));
    expect(accounts.Ann.text()).not.toContain('by Bo');
  });

  it('drops an answer that arrives after its user has signed out', async () => {
    await type(await start(), 'secret');
    const device = newDevice();
    let answer;
    device.fault = (name) => name === 'read' && new Promise((resolve) => (answer = resolve));
    const app = await device.open();
    await until(() => answer);
    await app.drafts.setUser(null);
    answer();
    expect([await app.server.sync(), app.note.text, app.drafts.list()]).toEqual(['off', '', []]);
  });

  it('reports a draft that the server refuses, once, and syncs the others', async () => {
    const app = await start();
    app.device.fault = (name, { id }) =>
      name === 'append' && id.includes('/note/') && refusal(413, 'QuotaExceeded');
    app.tasks.get('other', create).text = 'small';
    expect([await type(app, 'large'), await type(app, 'larger')]).toEqual(['failed', 'failed']);
    expect(app.codes()).toEqual(['not-synced']);
    expect(app.drafts.problems()[0].message).toContain('QuotaExceeded');
    expect([app.tasks.status(), accounts.Ann.ids('draft').length]).toEqual(['saved', 1]);
    app.device.fault = undefined;
    expect(await app.server.sync()).toBe('synced');
  });

  it('takes no other answer for an acknowledgement', async () => {
    const app = await start();
    const busy = refusal(429, 'TooManyRequests', new HttpHeaders({ 'retry-after': '5' }));
    for (const answer of [
      new HttpResponse({ body: '<html>' }),
      new HttpResponse(),
      refusal(502),
      busy,
    ]) {
      app.device.fault = (name) => name === 'append' && answer;
      expect(await type(app, 'typed')).toBe('offline');
    }
    app.device.fault = () => refusal(404);
    expect([await app.server.sync(), app.codes()]).toEqual(['failed', ['not-synced']]);
  });

  describe('with encryption', () => {
    const startWith = (keys) => start({ features: [withEncryption({ keys })] });

    it('gives the server nothing that it can read, and follows a new key', async () => {
      let keys = [key(1)];
      const [first, second] = [await startWith(() => keys), await startWith(() => keys)];
      first.note.file = new File(['bytes'], 'secret.txt');
      await type(first, 'secret');
      expect(JSON.stringify(first.device.requests)).not.toContain('secret');
      await second.server.sync();
      expect([second.note.text, await second.note.file.text()]).toEqual(['secret', 'bytes']);

      keys = [key(2), key(1)];
      await first.get(EncryptionService).rotateKey();
      await first.server.sync();
      const third = await startWith(() => [key(2)]);
      await third.server.sync();
      expect([await third.note.file.text(), third.conditions()]).toEqual(['bytes', ['current']]);
    });

    it('leaves on the server what this device has no key for, also when it is discarded here', async () => {
      const [first, second] = [await startWith(() => [key(1)]), await startWith(() => [key(2)])];
      await type(first, 'secret');
      await second.server.sync();
      expect(second.conditions()).toEqual(['locked']);
      await second.drafts.discard(second.drafts.list()[0]);
      await second.server.sync();
      await first.server.sync();
      expect([second.conditions(), first.note.text, accounts.Ann.ids('draft').length]).toEqual([
        [],
        'secret',
        1,
      ]);
    });
  });

  it('refuses options that cannot work', () => {
    expect(() => withServerDrafts({ url: '/drafts?v=1' })).toThrowError(/`url`/);
    expect(() => withServerDrafts({ pollInterval: 30 })).toThrowError(/`pollInterval` is 30/);
  });
});
