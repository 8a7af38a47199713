import { Environment } from '../environment';
import { DraftStore } from '../stores/draft-store';
import { Tick } from './clock';
import { Entry, formatEntry } from './entry';
import { Framing } from './framing';
import { Log, placeOf, tooLarge } from './log';
import { keyPrefix, parseRecordName, RecordName, recordName, RecordType } from './record-name';
import { MIRROR } from './store-choice';

/** A record that is listed and then gone has been compacted, so its successor is looked for. */
const LISTING_ATTEMPTS = 5;

/** The records of one application and user, in all stores, as far as this tab knows them. */
export class Shelf {
  /** The stores whose last read failed, and why. What was known of them is kept. */
  readonly readErrors = new Map<string, unknown>();

  private readonly byKey = new Map<string, Map<string, Log>>();
  private readonly ended = new Set<string>();

  constructor(
    readonly environment: Environment,
    readonly scope: string,
    readonly framing: Framing,
  ) {}

  keys(): string[] {
    return [...this.byKey.keys()];
  }

  logs(key: string, ...types: RecordType[]): Log[] {
    const logs = [...(this.byKey.get(key)?.values() ?? [])];
    return types.length ? logs.filter((log) => (types as string[]).includes(log.name.type)) : logs;
  }

  has(log: Log): boolean {
    return this.byKey.get(log.name.key)?.get(addressOf(log.store, log.name.id)) === log;
  }

  /** Whether a run has finished, or the version with this last tick has been discarded. */
  hasEnded(run: string, tick?: Tick): boolean {
    return this.ended.has(`${run}/`) || (!!tick && this.ended.has(`${run}/${tick.join('-')}`));
  }

  /** Reads what is new, for one task or for all. Never rejects. */
  async refresh(key?: string): Promise<void> {
    const locked = () => this.known(key).filter((log) => log.error?.fault === 'locked');
    const before = new Set(locked());
    await this.readStores(key);
    if (locked().some((log) => !before.has(log))) await this.reloadKeys(key);
  }

  /** Asks for the keys again, and retries what they did not open. */
  async reloadKeys(key?: string): Promise<void> {
    await this.framing.load().catch(() => undefined);
    for (const log of this.known(key)) if (log.error?.fault === 'locked') this.forget(log);
    await this.readStores(key);
  }

  /** Brings back the snapshot that {@link Log.release} dropped. */
  async reread(log: Log): Promise<void> {
    const fresh = new Log(log.store, log.name);
    const stored = await this.store(log.store).read(log.name.id, 0);
    fresh.read(0, stored?.slice(0, 1) ?? [], this.framing, this.environment.maxSize);
    if (!fresh.header) throw fresh.error ?? new Error('The draft is no longer stored.');
    log.entries[0] = fresh.entries[0];
    log.released = false;
  }

  async create(store: string, type: RecordType, key: string, run: string, entry: Entry) {
    if (!this.framing.ready) await this.framing.load();
    const log = new Log(store, this.newName(type, key, run, this.environment.randomId()), true);
    if (!(await this.append(log, 0, entry))) throw new Error('The store refused a new record.');
    return this.remember(log);
  }

  async append(log: Log, index: number, entry: Entry): Promise<boolean> {
    const text = formatEntry(entry);
    const { maxSize } = this.environment;
    if (log.name.type !== 'file' && text.length > maxSize) throw tooLarge(maxSize);
    const framed = this.framing.frame(text, placeOf(log.name, index));
    const accepted = await this.store(log.store).append(log.name.id, index, framed);
    if (accepted) log.add(index, entry, text.length);
    return accepted;
  }

  /** Records that a run, or one version of it, is over. It is over in this tab even if that fails. */
  async end(store: string, key: string, run: string, tick?: Tick): Promise<void> {
    const mark = tick?.join('-') ?? '';
    this.ended.add(`${run}/${mark}`);
    await this.mark(store, 'end', key, run, mark);
  }

  /** Writes a record whose id says all. */
  async mark(store: string, type: RecordType, key: string, run: string, mark: string) {
    const name = this.newName(type, key, run, mark);
    await this.store(store).append(name.id, 0, '');
    this.remember(new Log(store, name, true));
  }

  /** Removes a record unless another tab has added to it. */
  async retire(log: Log, length = log.length): Promise<void> {
    const seal = { stamp: { at: log.at, sealed: true }, lines: [] };
    const final = log.sealed || log.name.type === 'tail' || log.store === MIRROR;
    if (final || (await this.append(log, length, seal))) await this.remove(log);
  }

  async remove(log: Log): Promise<void> {
    await this.store(log.store).remove(log.name.id);
    this.forget(log);
  }

  private forget({ store, name }: Log): void {
    const logs = this.byKey.get(name.key);
    logs?.delete(addressOf(store, name.id));
    if (!logs?.size) this.byKey.delete(name.key);
  }

  store(name: string): DraftStore {
    const store = this.environment.stores[name];
    if (store) return store;
    throw new Error(`There is no store "${name}". Add it to \`stores\` in provideStateRecovery().`);
  }

  private known(key: string | undefined): Log[] {
    return (key === undefined ? this.keys() : [key]).flatMap((each) => this.logs(each));
  }

  private newName(type: RecordType, key: string, run: string, mark: string): RecordName {
    return recordName(this.scope, { type, key, run, mark, createdAt: this.environment.now() });
  }

  private remember(log: Log): Log {
    const logs = this.byKey.get(log.name.key) ?? new Map<string, Log>();
    this.byKey.set(log.name.key, logs.set(addressOf(log.store, log.name.id), log));
    return log;
  }

  private async readStores(key: string | undefined): Promise<void> {
    const keys = this.framing.ready ? undefined : this.framing.load();
    const reads = Object.keys(this.environment.stores).map(async (store) => {
      try {
        if (keys) await keys;
        for (let i = 0; i < LISTING_ATTEMPTS && !(await this.readStore(store, key)); i++);
        if (key === undefined) this.readErrors.delete(store);
      } catch (error) {
        this.readErrors.set(store, error);
      }
    });
    await Promise.all(reads);
  }

  /** Resolves to whether every listed record was still there. */
  private async readStore(store: string, key: string | undefined): Promise<boolean> {
    const unlisted = new Set(this.known(key).filter((log) => log.store === store));
    const ids = await this.store(store).list(keyPrefix(this.scope, key));
    const names = ids.flatMap((id) => parseRecordName(this.scope, id) ?? []);
    for (const { type, run, mark } of names) if (type === 'end') this.ended.add(`${run}/${mark}`);
    const found = await Promise.all(names.map((name) => this.readRecord(store, name)));
    // Only now, so that a read that fails half way does not show an old version as the newest.
    for (const record of found) {
      if (!record) continue;
      const { name, from, stored } = record;
      const log =
        this.logAt(store, name) ?? (from ? undefined : this.remember(new Log(store, name)));
      log?.read(from, stored, this.framing, this.environment.maxSize);
      if (log) unlisted.delete(log);
    }
    unlisted.forEach((log) => this.forget(log));
    return found.every(Boolean);
  }

  private async readRecord(store: string, name: RecordName) {
    const from = this.logAt(store, name)?.length ?? 0;
    const needless = name.type === 'end' || name.type === 'sent' || this.hasEnded(name.run);
    const stored = needless ? [] : await this.store(store).read(name.id, from);
    return stored && { name, from, stored };
  }

  private logAt(store: string, name: RecordName): Log | undefined {
    return this.byKey.get(name.key)?.get(addressOf(store, name.id));
  }
}

function addressOf(store: string, id: string): string {
  return `${store}:${id}`;
}
