import { openDB } from 'idb';

/** Puts the entries in place with no help from the library. */
export async function installFixture({ appId, indexedDB, localStorage: items }) {
  const database = await openDB('holdfast', 1, {
    upgrade: (made) => made.createObjectStore('entries'),
  });
  for (const key of await database.getAllKeys('entries')) {
    if (key.includes(appId)) await database.delete('entries', key);
  }
  for (const [key, entry] of Object.entries(indexedDB)) await database.put('entries', entry, key);
  database.close();
  for (const [key, item] of Object.entries(items)) localStorage.setItem(key, item);
}
