import { DraftStore, IndexedDbStore, MemoryStore, WebStorageStore } from 'ngx-holdfast/storage';
import { Page, StorageArea } from './page';

/** On a server, each request gets stores of its own, in memory. */
export function builtInStores(page: Page): Record<string, DraftStore> {
  const webStore = (area: StorageArea) =>
    page.window ? new WebStorageStore(() => page.storage(area) as Storage) : new MemoryStore();
  return {
    indexedDB: page.window ? new IndexedDbStore() : new MemoryStore(),
    local: webStore('localStorage'),
    session: webStore('sessionStorage'),
    memory: new MemoryStore(),
  };
}
