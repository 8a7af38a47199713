/** The store with copies of what other devices wrote. Only the server's entries are added to it. */
export const MIRROR = 'holdfast-server';

/** Cache Storage. It is no choice for a task, and only stands in for IndexedDB. */
export const BACKUP = 'holdfast-backup';

/** Whether a record in `store` is where it belongs, for a task that asked for `wanted`. */
export function isHome(store: string, wanted: string): boolean {
  return store === wanted || store === MIRROR;
}

/** Work that is meant to go with the tab or the page must never reach a more lasting store. */
export function isLasting(store: string): boolean {
  return store !== 'session' && store !== 'memory';
}

/** The task's own store, then the ones that take over when it fails. */
export function storesFor(store: string): string[] {
  return isLasting(store) ? [...new Set([store, 'indexedDB', BACKUP, 'local'])] : [store];
}

/** Runs `write` on each store until one takes it. Rejects with the first store's error. */
export async function onFirstStore<T>(
  stores: readonly string[],
  write: (store: string) => Promise<T>,
  errors: unknown[] = [],
): Promise<T> {
  for (const store of stores) {
    try {
      return await write(store);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}
