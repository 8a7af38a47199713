import {
  BACKUP,
  CacheStore,
  DraftStore,
  IndexedDbStore,
  MemoryStore,
  WebStorageStore,
} from 'ngx-holdfast/storage';
import { Page, StorageArea } from './page';

/**
 * The built-in stores, and the application's `own`. On a server, each request gets stores of its
 * own, in memory.
 *
 * @param onLoss Called when the browser may have cleared the site's data.
 */
export function storesOf(
  page: Page,
  own: Readonly<Record<string, DraftStore>>,
  onLoss: () => void,
): Record<string, DraftStore> {
  const webStore = (area: StorageArea) =>
    page.window ? new WebStorageStore(() => page.storage(area) as Storage) : new MemoryStore();
  // An application that replaces IndexedDB has chosen where drafts may go.
  const hasBackup = !!page.window && !('indexedDB' in own) && CacheStore.isSupported;
  return {
    indexedDB: page.window ? new IndexedDbStore(onLoss) : new MemoryStore(),
    ...(hasBackup && { [BACKUP]: new CacheStore() }),
    local: webStore('localStorage'),
    session: webStore('sessionStorage'),
    memory: new MemoryStore(),
    ...own,
  };
}
