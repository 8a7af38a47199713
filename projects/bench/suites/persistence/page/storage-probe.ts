function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

/** Keys and values as UTF-8, with objects as JSON. */
export function bytesOf(items: unknown[]): number {
  return new Blob(items.map(textOf)).size;
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Every key and value in this origin's `localStorage` and IndexedDB. */
export async function readAllStorage(): Promise<string[]> {
  let items: unknown[] = Object.entries(localStorage).flat();
  for (const { name = '' } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    for (const table of Array.from(database.objectStoreNames)) {
      const store = database.transaction(table).objectStore(table);
      items = items.concat(
        ...(await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())])),
      );
    }
    database.close();
  }
  return items.map(textOf);
}

/** The keys and values that are handed to the browser's storage during `work`. */
export async function recordWrites(work: () => Promise<void>): Promise<unknown[]> {
  const written: unknown[] = [];
  const spy = (prototype: object, name: string) => {
    const original = Reflect.get(prototype, name) as (...args: unknown[]) => unknown;
    Reflect.set(prototype, name, function (this: object, ...args: unknown[]) {
      written.push(...args);
      return original.apply(this, args);
    });
    return () => Reflect.set(prototype, name, original);
  };
  const spies = [
    spy(IDBObjectStore.prototype, 'add'),
    spy(IDBObjectStore.prototype, 'put'),
    spy(Storage.prototype, 'setItem'),
  ];
  await work();
  spies.forEach((remove) => remove());
  return written;
}
