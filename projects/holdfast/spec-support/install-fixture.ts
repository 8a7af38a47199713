import { openDB } from 'idb';

/** Puts the entries in place with no help from the library. */
export async function installFixture(fixture) {
  const { appId, indexedDB, keyring } = fixture;
  const database = await openDB('holdfast', 1, {
    upgrade: (made) => made.createObjectStore('entries'),
  });
  for (const key of await database.getAllKeys('entries')) {
    if (key.includes(appId)) await database.delete('entries', key);
  }
  for (const [key, entry] of Object.entries(indexedDB)) await database.put('entries', entry, key);
  database.close();
  for (const area of ['localStorage', 'sessionStorage']) {
    for (const [key, item] of Object.entries(fixture[area] ?? {})) window[area].setItem(key, item);
  }
  for (const [name, entries] of Object.entries(fixture.caches ?? {})) {
    await caches.delete(name);
    const cache = await caches.open(name);
    for (const [address, body] of Object.entries(entries))
      await cache.put(address, new Response(body));
  }
  if (keyring) await installKeyring(appId, keyring);
}

/** A fixture holds the wrapping keys as bytes. In a browser they cannot be extracted. */
async function installKeyring(appId, keyring) {
  const bytes = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const ring = await Promise.all(
    keyring.map(async ({ wrapper, iv, sealed }) => ({
      wrapper: await crypto.subtle.importKey('raw', bytes(wrapper), 'AES-GCM', false, ['decrypt']),
      iv: bytes(iv),
      sealed: bytes(sealed).buffer,
    })),
  );
  const database = await openDB('holdfast-keys', 1, {
    upgrade: (made) => made.createObjectStore('keys'),
  });
  await database.put('keys', ring, appId);
  database.close();
}
