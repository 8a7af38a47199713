import { DraftStore } from './draft-store';

const PREFIX = 'holdfast/';

/** Cache Storage files its entries under addresses. Nothing is ever requested from them. */
function addressOf(index: number): string {
  return `https://holdfast.invalid/${index}`;
}

/**
 * Cache Storage, with a cache for each record. It takes over when IndexedDB fails or stalls, since
 * it survives a killed browser and `localStorage` may not.
 */
export class CacheStore implements DraftStore {
  /** Browsers offer it to secure pages only. */
  static get isSupported(): boolean {
    return typeof caches !== 'undefined' && !!navigator.locks;
  }

  async list(prefix: string): Promise<string[]> {
    const names = await caches.keys().catch(noneIfForbidden);
    const ids = names
      .filter((name) => name.startsWith(PREFIX + prefix))
      .map((name) => name.slice(PREFIX.length));
    // A page may have died between making a cache and filling it.
    const firstEntries = await Promise.all(ids.map((id) => this.entry(id, 0)));
    return ids.filter((_id, index) => firstEntries[index]);
  }

  async read(id: string, from: number): Promise<string[] | undefined> {
    const entries: string[] = [];
    let next = await this.entry(id, from);
    while (next) {
      entries.push((await next.json()) as string);
      next = await this.entry(id, from + entries.length);
    }
    // This is asked last, so that a record that was removed meanwhile does not pass for a short one.
    const exists = await this.entry(id, 0);
    return exists && entries;
  }

  append(id: string, index: number, entry: string): Promise<boolean> {
    return this.exclusively(id, async () => {
      const isTaken = !!(await this.entry(id, index));
      const isGone = index > 0 && !(await this.entry(id, index - 1));
      if (isTaken || isGone) return false;
      const cache = await caches.open(PREFIX + id);
      try {
        // JSON keeps half a surrogate pair, which UTF-8 would replace.
        await cache.put(addressOf(index), new Response(JSON.stringify(entry)));
      } catch (error) {
        if (index === 0) await caches.delete(PREFIX + id);
        throw error;
      }
      return true;
    });
  }

  async remove(id: string): Promise<void> {
    await this.exclusively(id, () => caches.delete(PREFIX + id));
  }

  private entry(id: string, index: number): Promise<Response | undefined> {
    return caches.match(addressOf(index), { cacheName: PREFIX + id });
  }

  /** The lock is held for one write, so it does not keep a page out of the back-forward cache. */
  private async exclusively<T>(id: string, work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(PREFIX + id, work);
  }
}

/** Where a browser forbids Cache Storage, as some private windows do, nothing was ever put there. */
function noneIfForbidden(error: unknown): string[] {
  if (error instanceof DOMException && error.name === 'SecurityError') return [];
  throw error;
}
