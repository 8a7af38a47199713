import { IDBPDatabase, openDB } from 'idb';
import { StalledError } from '../stores/deadline-store';
import { KEY_BYTES } from './cipher-framing';

const KEYS = 'keys';
const DEADLINE_MS = 10_000;

interface WrappedKey {
  /** Non-extractable: scripts can use it in this browser profile, but not read it. */
  readonly wrapper: CryptoKey;
  readonly iv: Uint8Array<ArrayBuffer>;
  readonly sealed: ArrayBuffer;
}

/** The generated keys of one application, newest first. Old ones stay, for tabs that still use them. */
export class Keyring {
  /** What was last read. It is put back if the site's data is cleared while the page is open. */
  private remembered: WrappedKey[] = [];

  constructor(private readonly appId: string) {}

  async keys(): Promise<Uint8Array[]> {
    let ring = await this.using((database) => this.read(database));
    if (this.missingFrom(ring).length) {
      ring = await this.update((known) => [...known, ...this.missingFrom(known)]);
    } else if (!ring.length) {
      const first = await generate();
      // Another tab may have made a key meanwhile.
      ring = await this.update((known) => (known.length ? known : [first]));
    }
    this.remembered = ring;
    return Promise.all(
      ring.map(async ({ wrapper, iv, sealed }) => {
        return new Uint8Array(
          await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, wrapper, sealed),
        );
      }),
    );
  }

  async rotate(): Promise<void> {
    const key = await generate();
    await this.update((known) => [key, ...known]);
  }

  private missingFrom(ring: WrappedKey[]): WrappedKey[] {
    const stored = new Set(ring.map(({ iv }) => iv.join()));
    return this.remembered.filter(({ iv }) => !stored.has(iv.join()));
  }

  private async read(database: IDBPDatabase): Promise<WrappedKey[]> {
    const transaction = database.transaction(KEYS);
    const answers = Promise.all([transaction.store.get(this.appId), transaction.done]);
    // A page that freezes now must not leave the transaction open.
    transaction.commit();
    const [ring] = await answers;
    return (ring as WrappedKey[] | undefined) ?? [];
  }

  private update(change: (known: WrappedKey[]) => WrappedKey[]): Promise<WrappedKey[]> {
    return this.using(async (database) => {
      // A draft is worthless without its key, so the key must be on the disk first.
      const { store, done } = database.transaction(KEYS, 'readwrite', { durability: 'strict' });
      const ring = change(((await store.get(this.appId)) as WrappedKey[] | undefined) ?? []);
      await Promise.all([store.put(ring, this.appId), done]);
      return ring;
    });
  }

  private using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new StalledError()), DEADLINE_MS);
      openDB('holdfast-keys', 1, { upgrade: (created) => created.createObjectStore(KEYS) })
        .then((database) => work(database).finally(() => database.close()))
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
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
