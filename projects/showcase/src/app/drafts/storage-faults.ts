// Real faults, made at the level of the browser. The library is not told about any of them.

const MISSING_CHUNK = 'showcase/missing-chunk';

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function openEntries(): Promise<IDBObjectStore> {
  const database = await settled(indexedDB.open('holdfast'));
  const store = database.transaction('entries', 'readwrite').objectStore('entries');
  database.close();
  return store;
}

/** Replaces a method until the returned function is called. */
export function replaceMethod<T extends object>(
  owner: T,
  name: keyof T,
  method: () => void,
): () => void {
  const original = owner[name];
  Object.assign(owner, { [name]: method });
  return () => Object.assign(owner, { [name]: original });
}

export function refuseWrites(where: 'indexedDB' | 'everywhere'): () => void {
  const full = () => {
    throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
  };
  const repairs = [replaceMethod(IDBObjectStore.prototype, 'add', full)];
  if (where === 'everywhere') repairs.push(replaceMethod(Storage.prototype, 'setItem', full));
  if (where === 'everywhere' && isSecureContext) {
    repairs.push(replaceMethod(Cache.prototype, 'put', full));
  }
  return () => repairs.forEach((repair) => repair());
}

/** Holds a transaction open, so that every other one has to wait. */
export async function blockDatabase(ms: number): Promise<void> {
  const store = await openEntries();
  const end = Date.now() + ms;
  const spin = () => Date.now() < end && (store.get('').onsuccess = spin);
  spin();
}

/** Cuts the end off a task's snapshot, or off its last edit. */
export async function truncate(task: string, part: 'snapshot' | 'last edit'): Promise<void> {
  const store = await openEntries();
  const keys = (await settled(store.getAllKeys())) as string[];
  const prefix = part === 'snapshot' ? 'h/showcase/' : 'e/showcase/';
  const key = keys.findLast(
    (each) => each.startsWith(prefix) && each.includes(`/${task}/`) && each.includes('/draft.'),
  );
  if (!key) throw new Error(`The task "${task}" has no ${part} in IndexedDB.`);
  await settled(store.put(String(await settled(store.get(key))).slice(0, -5), key));
}

export function removeNextChunk(): void {
  sessionStorage.setItem(MISSING_CHUNK, '/chunk-of-the-last-release.js');
}

export async function loadMissingChunkOnce(): Promise<void> {
  const address = sessionStorage.getItem(MISSING_CHUNK);
  sessionStorage.removeItem(MISSING_CHUNK);
  if (address) await import(/* @vite-ignore */ address);
}
