import { IDBPDatabase, openDB, unwrap } from 'idb';
import { DraftStore } from './draft-store';

const DATABASE = 'holdfast';
const ENTRIES = 'entries';
const OPEN_TIMEOUT_MS = 10_000;

/** First entries sort apart from the rest, so that listing records does not scan their edits. */
function keyOf(id: string, index: number): string {
  return index ? `e/${id}#${String(index).padStart(9, '0')}` : `h/${id}`;
}

function editsOf(id: string, from: number): IDBKeyRange {
  return IDBKeyRange.bound(keyOf(id, Math.max(from, 1)), `e/${id}#:`);
}

/**
 * Every transaction is committed as soon as its requests are made. One that is left to commit by
 * itself waits for callbacks, which a closing or frozen page never runs, and holds up all tabs.
 */
export class IndexedDbStore implements DraftStore {
  private opening?: Promise<IDBPDatabase>;
  private connection?: IDBDatabase;
  /** The function that fails each call whose transaction is under way. */
  private readonly waiting = new Set<(error: Error) => void>();

  /** @param onLoss Called when the browser takes the database away, as it does to clear a site's data. */
  constructor(private readonly onLoss?: () => void) {}

  async list(prefix: string): Promise<string[]> {
    const range = IDBKeyRange.bound(`h/${prefix}`, `h/${prefix}\uffff`);
    const [keys] = await this.using((database) => {
      const transaction = database.transaction(ENTRIES);
      const answers = Promise.all([transaction.store.getAllKeys(range), transaction.done]);
      transaction.commit();
      return answers;
    });
    return keys.map((key) => (key as string).slice(2));
  }

  read(id: string, from: number): Promise<string[] | undefined> {
    return this.using(async (database) => {
      const transaction = database.transaction(ENTRIES);
      const { store, done } = transaction;
      const answers = Promise.all([
        from ? store.getKey(keyOf(id, 0)) : store.get(keyOf(id, 0)),
        store.getAll(editsOf(id, from)),
        done,
      ]);
      transaction.commit();
      const [first, rest] = await answers;
      if (first === undefined) return undefined;
      return (from ? rest : [first, ...rest]) as string[];
    });
  }

  append(id: string, index: number, entry: string): Promise<boolean> {
    try {
      if (this.connection) return this.add(this.connection, id, index, entry);
    } catch {
      this.close();
    }
    return this.using((database) => this.add(unwrap(database), id, index, entry));
  }

  remove(id: string): Promise<void> {
    return this.using(async (database) => {
      const transaction = database.transaction(ENTRIES, 'readwrite');
      const { store, done } = transaction;
      const answers = Promise.all([store.delete(keyOf(id, 0)), store.delete(editsOf(id, 1)), done]);
      transaction.commit();
      await answers;
    });
  }

  close(): void {
    this.connection?.close();
    this.connection = this.opening = undefined;
  }

  /** Runs on every edit, so it uses IndexedDB directly. */
  private add(database: IDBDatabase, id: string, index: number, entry: string): Promise<boolean> {
    const transaction = database.transaction(ENTRIES, 'readwrite');
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const store = transaction.objectStore(ENTRIES);
      const first = index ? store.getKey(keyOf(id, 0)) : undefined;
      const request = store.add(entry, keyOf(id, index));
      transaction.oncomplete = transaction.onabort = ({ type }) => {
        this.waiting.delete(reject);
        // A full disk can abort the transaction while the request is pending. Its `error` then throws.
        const isTaken = request.readyState === 'done' && request.error?.name === 'ConstraintError';
        if (isTaken) resolve(false);
        else if (type === 'abort') reject(transaction.error ?? new Error('The write was aborted.'));
        else if (first && first.result === undefined) resolve(this.remove(id).then(() => false));
        else resolve(true);
      };
      // Since nothing may wait for a callback, the entry is added before we know that its record
      // still exists, and is removed if it does not.
      transaction.commit();
    });
  }

  /** Chromium sends no event for a transaction that was under way when it cleared the site's data. */
  private failWaitingCalls(): void {
    for (const fail of this.waiting) fail(new Error('The browser has closed the database.'));
    this.waiting.clear();
  }

  private untilClosed<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      work.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }

  private lose(database: IDBPDatabase): void {
    database.close();
    this.close();
    this.onLoss?.();
  }

  /** A connection that the browser has dropped is opened again, once. */
  private async using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      return await this.untilClosed(work(await this.open()));
    } catch (error) {
      if ((error as Error | undefined)?.name !== 'InvalidStateError') throw error;
      this.close();
      return this.untilClosed(work(await this.open()));
    }
  }

  private open(): Promise<IDBPDatabase> {
    return (this.opening ??= this.connect().catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    }));
  }

  private async connect(): Promise<IDBPDatabase> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('IndexedDB did not open.')), OPEN_TIMEOUT_MS);
    });
    try {
      const opened: Promise<IDBPDatabase> = openDB(DATABASE, 1, {
        upgrade: (database) => database.createObjectStore(ENTRIES),
        blocking: () => void opened.then((database) => this.lose(database)),
        terminated: () => {
          this.failWaitingCalls();
          void opened.then((database) => this.lose(database));
        },
      });
      const database = await Promise.race([opened, timeout]);
      this.connection = unwrap(database);
      return database;
    } finally {
      clearTimeout(timer);
    }
  }
}
