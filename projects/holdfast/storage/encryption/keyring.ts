import { IDBPDatabase, openDB } from 'idb';
import { KEY_BYTES } from './cipher-framing';

const KEYS = 'keys';

interface WrappedKey {
  /** Non-extractable: scripts can use it in this browser profile, but not read it. */
  readonly wrapper: CryptoKey;
  readonly iv: Uint8Array<ArrayBuffer>;
  readonly sealed: ArrayBuffer;
}

/** The generated keys of one application, newest first. Old ones stay, for tabs that still use them. */
export class Keyring {
  constructor(private readonly appId: string) {}

  async keys(): Promise<Uint8Array[]> {
    const stored = await this.using((database) => database.get(KEYS, this.appId));
    const ring = (stored as WrappedKey[] | undefined) ?? (await this.add(false));
    return Promise.all(
      ring.map(async ({ wrapper, iv, sealed }) => {
        return new Uint8Array(
          await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, wrapper, sealed),
        );
      }),
    );
  }

  async rotate(): Promise<void> {
    await this.add(true);
  }

  /** @param always Without it, a key that another tab has just made is used instead. */
  private async add(always: boolean): Promise<WrappedKey[]> {
    const key = await generate();
    return this.using(async (database) => {
      // A draft is worthless without its key, so the key must be on the disk first.
      const { store, done } = database.transaction(KEYS, 'readwrite', { durability: 'strict' });
      const known = ((await store.get(this.appId)) as WrappedKey[] | undefined) ?? [];
      const ring = always || !known.length ? [key, ...known] : known;
      await Promise.all([store.put(ring, this.appId), done]);
      return ring;
    });
  }

  private async using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    const database = await openDB('holdfast-keys', 1, {
      upgrade: (created) => created.createObjectStore(KEYS),
    });
    try {
      return await work(database);
    } finally {
      database.close();
    }
  }
}

async function generate(): Promise<WrappedKey> {
  if (!isSecureContext)
    throw new Error('A generated key needs HTTPS. Give withEncryption() `keys`.');
  const algorithm = { name: 'AES-GCM', length: 256 };
  const wrapper = await crypto.subtle.generateKey(algorithm, false, ['encrypt', 'decrypt']);
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const secret = crypto.getRandomValues(new Uint8Array(KEY_BYTES));
  return {
    wrapper,
    iv,
    sealed: await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, wrapper, secret),
  };
}
