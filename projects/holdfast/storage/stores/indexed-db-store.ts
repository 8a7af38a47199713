import { IDBPDatabase, openDB, unwrap } from 'idb';
import { DraftStore } from './draft-store';

const ENTRIES = 'entries';
const OPEN_TIMEOUT_MS = 10_000;

/** First entries sort apart from the rest, so that listing records does not scan their edits. */
function keyOf(id: string, index: number): string {
  return index ? `e/${id}#${String(index).padStart(9, '0')}` : `h/${id}`;
}

function editsOf(id: string, from: number): IDBKeyRange {
  return IDBKeyRange.bound(keyOf(id, Math.max(from, 1)), `e/${id}#:`);
}

export class IndexedDbStore implements DraftStore {
  private opening?: Promise<IDBPDatabase>;
  private connection?: IDBDatabase;

  constructor(private readonly name = 'holdfast') {}

  async list(prefix: string): Promise<string[]> {
    const range = IDBKeyRange.bound(`h/${prefix}`, `h/${prefix}\uffff`);
    const keys = await this.using((database) => database.getAllKeys(ENTRIES, range));
    return keys.map((key) => (key as string).slice(2));
  }

  read(id: string, from: number): Promise<string[] | undefined> {
    return this.using(async (database) => {
      const { store, done } = database.transaction(ENTRIES);
      const [first, rest] = await Promise.all([
        from ? store.getKey(keyOf(id, 0)) : store.get(keyOf(id, 0)),
        store.getAll(editsOf(id, from)),
        done,
      ]);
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
      const { store, done } = database.transaction(ENTRIES, 'readwrite');
      await Promise.all([store.delete(keyOf(id, 0)), store.delete(editsOf(id, 1)), done]);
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
      const store = transaction.objectStore(ENTRIES);
      const first = index ? store.getKey(keyOf(id, 0)) : undefined;
      const request = store.add(entry, keyOf(id, index));
      transaction.oncomplete = transaction.onabort = ({ type }) => {
        if (request.error?.name === 'ConstraintError') resolve(false);
        else if (type === 'abort') reject(transaction.error ?? new Error('The write was aborted.'));
        else if (first && first.result === undefined) resolve(this.remove(id).then(() => false));
        else resolve(true);
      };
      // A closing page never receives the callback that auto-commit waits for. For the same reason
      // the entry is added before we know that its record still exists, and removed if it does not.
      transaction.commit();
    });
  }

  /** A connection that the browser has dropped is opened again, once. */
  private async using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      return await work(await this.open());
    } catch (error) {
      if ((error as Error | undefined)?.name !== 'InvalidStateError') throw error;
      this.close();
      return work(await this.open());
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
      const opened: Promise<IDBPDatabase> = openDB(this.name, 1, {
        upgrade: (database) => database.createObjectStore(ENTRIES),
        blocking: () => void opened.then((database) => (database.close(), this.close())),
        terminated: () => this.close(),
      });
      const database = await Promise.race([opened, timeout]);
      this.connection = unwrap(database);
      return database;
    } finally {
      clearTimeout(timer);
    }
  }
}
