import { Component } from '@angular/core';
import { deleteDB, openDB, unwrap } from 'idb';
import { defineTask, SaveIndicator, withEncryption, ɵEngine, ɵTabChannel } from 'ngx-holdfast';
import { CacheStore, IndexedDbStore, MemoryStore } from 'ngx-holdfast/storage';
import { button, until, useApplications } from '../../spec-support/application';

const note = () => ({ text: '' });
const full = () => new DOMException('The quota has been exceeded.', 'QuotaExceededError');

@Component({ imports: [SaveIndicator], template: '<hf-save-indicator />' })
class Indicator {}

describe('stores', () => {
  const browser = useApplications();
  const holds = (storage) => JSON.stringify({ ...storage }).includes('TYPED');

  for (const [store, inLocal, inSession, survives] of [
    ['indexedDB', false, false, true],
    ['local', true, false, true],
    ['session', false, true, true],
    ['memory', false, false, false],
    ['own', false, false, true],
  ]) {
    it(`keep a task that chooses "${store}" there`, async () => {
      const own = new MemoryStore();
      const TASK = defineTask({ key: 'note', create: note, store });
      let app = await browser.start({ stores: () => ({ own }) });
      app.tasks.get(TASK).text = 'TYPED';
      await app.tasks.save();
      await until(() => holds(localStorage) === inLocal);
      expect([holds(sessionStorage), own.records.size > 0]).toEqual([inSession, store === 'own']);
      app = await app.reload();
      expect(app.tasks.get(TASK).text).toBe(survives ? 'TYPED' : '');
    });
  }

  it('say "not saved" when all are full, report once, keep the last good copy, and resume', async () => {
    const app = await browser.start();
    const indicator = app.render(Indicator);
    const state = app.tasks.get('note', note);
    state.text = 'good';
    await app.saved();
    const spies = [
      spyOn(IDBObjectStore.prototype, 'add'),
      spyOn(Cache.prototype, 'put'),
      spyOn(Storage.prototype, 'setItem'),
    ];
    spies.forEach((spy) => spy.and.throwError(full()));
    state.text = 'newer';
    await indicator.shows('Not saved');
    state.text = 'newest';
    await expectAsync(app.tasks.save()).toBeRejectedWithError(
      /Task "note" is not saved.*QuotaExceededError/,
    );
    const reader = await browser.start();
    expect([state.text, app.codes(), reader.tasks.get('note').text]).toEqual([
      'newest',
      ['not-saved'],
      'good',
    ]);
    spies.forEach((spy) => spy.and.callThrough());
    await app.saved();
    await until(() => reader.tasks.get('note').text === 'newest');
    expect(app.conditions()).toEqual(['current']);
  });

  it('say "saved" again once a file that cannot be stored is taken out', async () => {
    const app = await browser.start({ maxSize: 5000 });
    const state = app.tasks.get('upload', () => ({ file: null }));
    state.file = new File(['x'.repeat(6000)], 'large.txt');
    await expectAsync(app.tasks.save()).toBeRejectedWithError(/limit of 5000/);
    state.file = null;
    await app.saved();
    const next = await app.reload();
    expect([next.tasks.get('upload').file, next.codes()]).toEqual([null, []]);
  });

  it('fall back when IndexedDB drops and will not reopen, and the newest copy wins', async () => {
    let app = await browser.start();
    const indicator = app.render(Indicator);
    const transaction = spyOn(IDBDatabase.prototype, 'transaction').and.callThrough();
    const state = app.tasks.get('note', note);
    state.text = 'before';
    await app.saved();
    const open = spyOn(IDBFactory.prototype, 'open').and.throwError(
      new DOMException('Lost.', 'UnknownError'),
    );
    transaction.calls.mostRecent().object.close();
    state.text = 'after';
    await indicator.shows('Saved in backup storage');
    app = await app.reload();
    expect(app.tasks.get('note', note).text).toBe('after');
    app.close();
    open.and.callThrough();
    app = await browser.start();
    expect([app.tasks.get('note', note).text, app.conditions()]).toEqual(['after', ['current']]);
  });

  it('fall back when a full disk aborts a write whose request is still pending', async () => {
    const app = await browser.start();
    const state = app.tasks.get('note', note);
    state.text = 'before';
    await app.saved();
    spyOn(IDBTransaction.prototype, 'commit').and.callFake(function () {
      if (this.mode !== 'readwrite') return;
      this.onabort?.({ type: 'abort' });
      this.abort();
    });
    state.text = 'after';
    await app.tasks.save();
    expect([app.tasks.status(), app.errors]).toEqual(['fallback', []]);
  });

  it('do not wait for a write that was under way when the browser closed the database', async () => {
    const app = await browser.start();
    const state = app.tasks.get('note', note);
    state.text = 'before';
    await app.saved();
    const commit = spyOn(IDBTransaction.prototype, 'commit').and.callFake(function () {
      commit.and.callThrough();
      this.oncomplete = this.onabort = null;
      this.db.dispatchEvent(new Event('close'));
    });
    state.text = 'after';
    await until(() => app.codes().includes('fallback-store'));
    expect(app.drafts.problems().map(({ message }) => message)).toContain(
      jasmine.stringContaining('has closed the database'),
    );
  });

  it('fall back to Cache Storage while another tab holds IndexedDB, and return', async () => {
    const app = await browser.start();
    const state = app.tasks.get('note', note);
    state.text = 'before';
    await app.saved();
    const database = await openDB('holdfast');
    const store = unwrap(database).transaction('entries').objectStore('entries');
    let isHeld = true;
    const hold = () => isHeld && (store.get('').onsuccess = hold);
    hold();
    state.text = 'TYPED';
    await until(() => app.tasks.status() === 'fallback').finally(() => (isHeld = false));
    expect(await browser.storedText(new CacheStore())).toContain('TYPED');
    await app.saved();
    database.close();
    expect((await browser.start()).tasks.get('note').text).toBe('TYPED');
  });

  it('are not read by a frozen page, which catches up when it resumes', async () => {
    const app = await browser.start();
    const state = app.tasks.get('note', note);
    await app.tasks.save();
    document.dispatchEvent(new Event('freeze'));
    const active = await browser.start();
    const heard = new Promise((resolve) =>
      app.get(ɵTabChannel).listen(({ type }) => type === 'changed' && resolve(type)),
    );
    const sync = spyOn(app.get(ɵEngine).workspace, 'sync').and.callThrough();
    await until(
      () => (active.tasks.get('note', note).text += 'x') && active.get(ɵTabChannel).hasPeers,
    );
    await heard;
    expect(sync).not.toHaveBeenCalled();
    document.dispatchEvent(new Event('resume'));
    await until(() => state.text === active.tasks.get('note').text);
  });

  for (const isEncrypted of [false, true]) {
    it(`get an open task again after the site's data is cleared${isEncrypted ? ', and its key' : ''}`, async () => {
      const features = isEncrypted ? [withEncryption()] : [];
      const app = await browser.start({ features });
      const state = app.tasks.get('upload', () => ({ text: '', file: null }));
      Object.assign(state, { text: 'TYPED', file: new File(['bytes'], 'a.txt') });
      await app.tasks.save();
      await deleteDB('holdfast-keys');
      await deleteDB('holdfast');
      const isBack = async () => {
        const next = await browser.start({ features, restorePrompt: null });
        const { text, file } = next.tasks.get('upload') ?? {};
        const found = [text, await file?.text()];
        next.close();
        return found.join() === 'TYPED,bytes';
      };
      expect(await until(isBack)).toBeTrue();
    });
  }

  it('reopen a dropped IndexedDB connection without a word', async () => {
    const app = await browser.start();
    const transaction = spyOn(IDBDatabase.prototype, 'transaction').and.callThrough();
    app.tasks.get('note', note).text = 'before';
    await app.saved();
    transaction.calls.mostRecent().object.close();
    app.tasks.get('note').text = 'after';
    await app.saved();
    expect([app.codes(), (await browser.start()).tasks.get('note').text]).toEqual([[], 'after']);
  });

  describe('that answer late', () => {
    let app, answer;
    beforeEach(async () => {
      const first = await browser.start();
      first.tasks.get('note', note).text = 'stored';
      const gate = new Promise((resolve) => (answer = resolve));
      const slow = new IndexedDbStore();
      const list = slow.list.bind(slow);
      slow.list = (prefix) => gate.then(() => list(prefix));
      app = await first.reload({ stores: () => ({ indexedDB: slow }) });
    });

    it('let the application start as loading, and then restore into the held state', async () => {
      const state = app.tasks.get('note', note);
      expect([app.tasks.ready(), app.tasks.status(), app.tasks.container('note').status()]).toEqual(
        [false, 'loading', 'loading'],
      );
      answer();
      await app.tasks.whenReady();
      expect([state.text, app.tasks.ready(), app.conditions()]).toEqual([
        'stored',
        true,
        ['current'],
      ]);
    });

    it('keep both the stored draft and what was typed meanwhile', async () => {
      const state = app.tasks.get('note', note);
      state.text = 'meanwhile';
      await app.tasks.save();
      answer();
      (await until(() => button('Restore'))).click();
      await until(() => state.text === 'stored');
      await app.saved();
      await app.drafts.restore(
        app.drafts.list().find(({ condition }) => condition === 'other-version'),
      );
      expect(state.text).toBe('meanwhile');
    });
  });

  it('restore the last keystroke when only visibilitychange fired before the page died', async () => {
    const dying = new IndexedDbStore();
    const app = await browser.start({ stores: () => ({ indexedDB: dying }) });
    const state = app.tasks.get('note', note);
    state.text = 'almos';
    await app.saved();
    dying.append = () => new Promise(() => undefined);
    state.text = 'almost';
    const hidden = spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
    document.dispatchEvent(new Event('visibilitychange'));
    hidden.and.callThrough();
    expect((await browser.start()).tasks.get('note').text).toBe('almost');
  });

  it('keep the tasks of two tabs apart', async () => {
    const [one, two] = [await browser.start(), await browser.start()];
    one.tasks.get('x', note).text = 'X';
    two.tasks.get('y', note).text = 'Y';
    await two.tasks.save();
    const [{ tasks }] = await Promise.all([one.reload(), two.reload()]);
    expect([tasks.get('x').text, tasks.get('y').text]).toEqual(['X', 'Y']);
  });

  it('tell of an edit that a new tab makes before any other has answered it', async () => {
    const disk = new MemoryStore();
    const options = { stores: () => ({ indexedDB: disk }) };
    const old = await browser.start(options);
    const shown = old.tasks.get('note', note);
    await old.tasks.save();
    const held = [];
    const post = spyOn(BroadcastChannel.prototype, 'postMessage').and.callFake(function (message) {
      held.push([this, message]);
    });
    const fresh = await browser.start(options);
    fresh.tasks.get('note', note).text = 'early';
    await fresh.tasks.save();
    post.and.callThrough();
    for (const [channel, message] of held) channel.postMessage(message);
    expect(await until(() => shown.text)).toBe('early');
  }, 15_000);

  it('ask the browser to persist at the first work, if the application wants that', async () => {
    const persist = spyOn(navigator.storage, 'persist').and.resolveTo(true);
    const app = await browser.start({ persistStorage: true });
    const state = app.tasks.get('note', note);
    await app.saved();
    expect(persist).not.toHaveBeenCalled();
    state.text = 'work';
    await until(() => app.drafts.persisted());
    expect(persist).toHaveBeenCalledTimes(1);
  });

  it('save at the press of Save now, hooks first, and announce it', async () => {
    const app = await browser.start();
    const indicator = app.render(Indicator);
    const state = app.tasks.get('note', note);
    app.tasks.beforeSave(() => (state.text = 'from a widget'));
    button('Save now').click();
    await until(() => indicator.find('[role=status]').textContent === 'Saved');
    expect((await browser.start()).tasks.get('note').text).toBe('from a widget');
  });
});
