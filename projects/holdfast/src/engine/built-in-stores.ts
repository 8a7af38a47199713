import { DraftStore, IndexedDbStore, MemoryStore, WebStorageStore } from 'ngx-holdfast/storage';

/** On a server, each request gets stores of its own, in memory. */
export function builtInStores(window: Window | null): Record<string, DraftStore> {
  return {
    indexedDB: window ? new IndexedDbStore() : new MemoryStore(),
    local: window ? new WebStorageStore(() => window.localStorage) : new MemoryStore(),
    session: window ? new WebStorageStore(() => window.sessionStorage) : new MemoryStore(),
    memory: new MemoryStore(),
  };
}
