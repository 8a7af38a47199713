import { openDB } from 'idb';
import { EncryptionService, ValuesService, withEncryption } from 'ngx-holdfast';
import { MemoryStore } from 'ngx-holdfast/storage';
import { until, useApplications } from '../../spec-support/application';

const note = () => ({ text: '' });
const key = (byte) => new Uint8Array(32).fill(byte);
const withKeys = (...bytes) => ({
  features: [withEncryption({ keys: async () => bytes.map(key) })],
});

describe('withEncryption', () => {
  const browser = useApplications();

  async function leaveDraft(options) {
    const app = await browser.start(options);
    Object.assign(app.tasks.get('note', note), {
      text: 'SECRET',
      file: new File(['SECRET'], 'SECRET.txt'),
    });
    await app.tasks.save();
    return app;
  }

  it('stores no typed text: not in edits, snapshots, files or the tail', async () => {
    let app = await leaveDraft({ features: [withEncryption()] });
    app.tasks.get('note').text = 'SECRET too';
    dispatchEvent(new PageTransitionEvent('pagehide'));
    expect(Object.keys(localStorage).some((name) => name.includes('/tail.'))).toBeTrue();
    expect(await browser.storedText()).not.toMatch(new RegExp(`SECRET|${btoa('SECRET')}`));
    app = await app.reload();
    expect([app.tasks.get('note').text, await app.tasks.get('note').file.text()]).toEqual([
      'SECRET too',
      'SECRET',
    ]);
  });

  it('protects a generated key with one that cannot be extracted', async () => {
    await Promise.all([1, 2].map(() => browser.start({ features: [withEncryption()] })));
    const database = await openDB('holdfast-keys');
    const ring = await database.get('keys', browser.appId);
    database.close();
    expect(ring.length).toBe(1);
    await expectAsync(crypto.subtle.exportKey('raw', ring[0].wrapper)).toBeRejected();
  });

  it('calls a draft locked under a wrong key, or none, and destroys nothing', async () => {
    (await leaveDraft(withKeys(1))).close();
    for (const options of [withKeys(2), {}]) {
      const app = await browser.start(options);
      app.tasks.get('note', note).text = 'other';
      app.tasks.finish('note');
      await app.tasks.save();
      expect([new Set(app.conditions()), app.codes()[0]]).toEqual([new Set(['locked']), 'locked']);
      app.close();
    }
    expect((await browser.start(withKeys(1))).tasks.get('note').text).toBe('SECRET');
  });

  it('calls a changed or moved record damaged, and keeps it', async () => {
    const indexedDB = new MemoryStore();
    const options = { ...withKeys(1), stores: () => ({ indexedDB }) };
    (await leaveDraft(options)).close();
    const [id, entries] = [...indexedDB.records].findLast(([name]) => name.includes('/draft.'));
    indexedDB.records.clear();
    indexedDB.records.set(id.replace('/note/', '/moved/'), [...entries]);
    indexedDB.records.set(id, [entries[0].replace(/(?<=^.{60})./, (c) => (c === 'A' ? 'B' : 'A'))]);
    const app = await browser.start(options);
    await app.tasks.save();
    expect([app.conditions(), indexedDB.records.size]).toEqual([['damaged', 'damaged'], 2]);
    expect(app.drafts.problems()[0].message).toContain('changed since it was encrypted');
  });

  it('rewrites drafts and files under the first of the application’s keys', async () => {
    let app = await (await leaveDraft(withKeys(1))).reload(withKeys(2, 1));
    await app.get(EncryptionService).rotateKey();
    app = await app.reload(withKeys(2));
    expect([await app.tasks.get('note').file.text(), app.conditions()]).toEqual([
      'SECRET',
      ['current'],
    ]);
  });

  it('rotates a generated key while another tab is open', async () => {
    const options = { features: [withEncryption()] };
    const [app, other] = [await leaveDraft(options), await browser.start(options)];
    const elsewhere = other.tasks.get('note', note);
    const keyIds = async () => new Set((await browser.storedText()).match(/"1x\.[^.]+/g));
    const [before] = await keyIds();
    await app.get(EncryptionService).rotateKey();
    app.tasks.get('note').text = 'after';
    await until(() => elsewhere.text === 'after');
    await until(async () => !(await keyIds()).has(before));
    expect(await (await browser.start(options)).tasks.get('note').file.text()).toBe('SECRET');
  });

  it('takes over plain drafts only when told to', async () => {
    let app = await (await leaveDraft({})).reload(withKeys(1));
    expect(app.tasks.isRunning('note')).toBeFalse();
    app = await app.reload({
      features: [withEncryption({ keys: () => [key(1)], readPlain: true })],
    });
    await until(async () => !(await browser.storedText()).includes('SECRET'));
    expect((await app.reload(withKeys(1))).tasks.get('note').text).toBe('SECRET');
  });

  it('stores nothing in the clear while the key is unavailable, and saves once it comes', async () => {
    let keys = [new Uint8Array(5)];
    const app = await browser.start({ features: [withEncryption({ keys: () => keys })] });
    app.tasks.get('note', note).text = 'SECRET';
    await expectAsync(app.tasks.save()).toBeRejectedWithError(/32 bytes/);
    expect(await browser.storedText()).not.toContain('SECRET');
    keys = [key(1)];
    await app.saved();
  });
});

describe('ValuesService', () => {
  const browser = useApplications();
  const THEME = { key: 'theme', default: 'light' };

  it('gets, sets and deletes typed values, in local or tab storage', async () => {
    const SEEN = { key: 'seen', default: null, store: 'session' };
    let app = await browser.start();
    app.get(ValuesService).set(THEME, 'dark');
    app.get(ValuesService).set(SEEN, new Map([['news', new Date(5)]]));
    app = await app.reload();
    const values = app.get(ValuesService);
    expect([values.get(THEME), values.get(SEEN)]).toEqual([
      'dark',
      new Map([['news', new Date(5)]]),
    ]);
    expect(
      [localStorage, sessionStorage].map((storage) =>
        JSON.stringify({ ...storage }).includes('news'),
      ),
    ).toEqual([false, true]);
    values.delete(THEME);
    expect(values.get(THEME)).toBe('light');
  });

  it('encrypts a protected value, keeps it to its user, and purges it', async () => {
    const TOKEN = { key: 'iban', default: '', protected: true };
    const app = await browser.start(withKeys(1));
    const values = app.get(ValuesService);
    app.drafts.setUser('ann');
    await values.set(TOKEN, 'SECRET');
    expect([values.get(TOKEN), (await browser.storedText()).includes('SECRET')]).toEqual([
      'SECRET',
      false,
    ]);
    await app.drafts.setUser('bo');
    expect(values.get(TOKEN)).toBe('');
    await app.drafts.setUser('ann');
    expect(values.get(TOKEN)).toBe('SECRET');
    await app.drafts.purge();
    expect(values.get(TOKEN)).toBe('');
  });

  it('names the cause of a failure, and gives the default for a damaged value', async () => {
    const app = await browser.start();
    const values = app.get(ValuesService);
    expect(() => values.get({ ...THEME, protected: true })).toThrowError(/Add withEncryption/);
    await expectAsync(values.set(THEME, { run: () => 1 })).toBeRejectedWithError(
      /"run" needs a codec/,
    );
    await values.set(THEME, 'dark');
    const name = Object.keys(localStorage).find((each) => each.endsWith('/theme'));
    localStorage.setItem(name, localStorage.getItem(name).replace('dark', 'd4rk'));
    expect([values.get(THEME), app.codes()]).toEqual(['light', ['damaged']]);
  });
});
