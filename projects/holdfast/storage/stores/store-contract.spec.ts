import { randomId } from '../environment';
import { CacheStore } from './cache-store';
import { IndexedDbStore } from './indexed-db-store';
import { MemoryStore } from './memory-store';
import { WebStorageStore } from './web-storage-store';

const memory = new MemoryStore();
/** Each call gives another tab's connection to the same store. */
const STORES = {
  IndexedDB: () => new IndexedDbStore(),
  'Cache Storage': () => new CacheStore(),
  localStorage: () => new WebStorageStore(() => localStorage),
  sessionStorage: () => new WebStorageStore(() => sessionStorage),
  memory: () => memory,
};

for (const [name, connect] of Object.entries(STORES)) {
  describe(`the store contract, on ${name}`, () => {
    let store, other, prefix, id;

    beforeEach(() => {
      [store, other] = [connect(), connect()];
      prefix = `${randomId()}/`;
      id = `${prefix}task/draft`;
    });

    afterEach(async () => {
      for (const each of await store.list(prefix)) await store.remove(each);
      [store, other].forEach((each) => each.close?.());
    });

    it('has nothing for an unknown id', async () => {
      expect(await store.read(id, 0)).toBeUndefined();
      expect(await store.read(id, 3)).toBeUndefined();
      await expectAsync(store.remove(id)).toBeResolved();
    });

    it('gives back entries in order, from any index', async () => {
      const entries = Array.from({ length: 12 }, (_, i) => `entry ${i}`);
      for (const [index, entry] of entries.entries())
        expect(await store.append(id, index, entry)).toBeTrue();
      expect(await other.read(id, 0)).toEqual(entries);
      expect(await other.read(id, 9)).toEqual(entries.slice(9));
      expect(await other.read(id, 12)).toEqual([]);
    });

    it('keeps any text as it is', async () => {
      const entries = ['', '\0\n"\\', '日本語 😀', 'x'.repeat(500_000)];
      for (const [index, entry] of entries.entries()) await store.append(id, index, entry);
      expect(await other.read(id, 0)).toEqual(entries);
    });

    it('refuses an index that is taken', async () => {
      await store.append(id, 0, 'first');
      await store.append(id, 1, 'second');
      expect([await other.append(id, 0, 'stale'), await other.append(id, 1, 'stale')]).toEqual([
        false,
        false,
      ]);
      expect(await store.read(id, 0)).toEqual(['first', 'second']);
    });

    it('lets exactly one of two simultaneous writes win', async () => {
      await store.append(id, 0, 'first');
      const results = await Promise.all([store.append(id, 1, 'a'), other.append(id, 1, 'b')]);
      expect(results.filter(Boolean).length).toBe(1);
      expect(await store.read(id, 1)).toEqual([results[0] ? 'a' : 'b']);
    });

    it('refuses a write to a removed record, and leaves nothing of it', async () => {
      await store.append(id, 0, 'first');
      await store.append(id, 1, 'second');
      await other.remove(id);
      expect(await store.append(id, 2, 'late')).toBeFalse();
      expect(await store.list(prefix)).toEqual([]);
      await store.append(id, 0, 'probe');
      expect(await store.read(id, 0)).toEqual(['probe']);
    });

    it('lists by prefix, and keeps ids apart when one starts with another', async () => {
      for (const each of [id, `${id}2`, `${prefix}other/draft`]) {
        await store.append(each, 0, each);
        await store.append(each, 1, 'edit');
      }
      expect((await other.list(`${prefix}task/`)).sort()).toEqual([id, `${id}2`]);
      await store.remove(id);
      expect(await store.read(`${id}2`, 0)).toEqual([`${id}2`, 'edit']);
    });

    it('works again after it has been closed', async () => {
      await store.append(id, 0, 'first');
      store.close?.();
      expect(await store.append(id, 1, 'second')).toBeTrue();
    });
  });
}
