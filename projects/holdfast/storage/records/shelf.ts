import { Environment } from '../environment';
import { DraftStore } from '../stores/draft-store';
import { Tick } from './clock';
import { EndMarkers, EndTerms, Fate, formatTerms } from './end-markers';
import { Entry, formatEntry } from './entry';
import { Framing } from './framing';
import { Log, placeOf, tooLarge } from './log';
import { keyPrefix, parseRecordName, RecordName, recordName, RecordType } from './record-name';
import { MIRROR } from './store-choice';

/** A record that is listed and then gone has been compacted, so its successor is looked for. */
const LISTING_ATTEMPTS = 5;
const KEY_RETRIES = 10;
const FIRST_KEY_RETRY_MS = 25;
/** The types of record whose id says all, or nearly all. */
const MARKERS = ['end', 'sent', 'overdue'];

/** The records of one application and user, in all stores, as far as this tab knows them. */
export class Shelf {
  /** The stores whose last read failed, and why. What was known of them is kept. */
  readonly readErrors = new Map<string, unknown>();
  readonly ends = new EndMarkers();

  private readonly byKey = new Map<string, Map<string, Log>>();
  /** Counts the times that the browser may have cleared the site's data. */
  private losses = 0;
  /** What has been read before the last of those, and not since. */
  private readonly doubted = new WeakSet<Log>();
  private readonly watchedRuns = new Set<string>();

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
    return this.ends.hasEnded(run, tick);
  }

  fateOf(log: Log): Fate {
    return this.ends.fateOf(log.name.run, log);
  }

  /** Call when the browser may have cleared the site's data. */
  doubt(): void {
    this.losses++;
    for (const log of this.known(undefined)) this.doubted.add(log);
  }

  /** Whether a record may be gone although it is known here. */
  isInDoubt(log: Log): boolean {
    return this.doubted.has(log);
  }

  /** Has the terms of a run's end read, even when nothing of the run is stored. */
  watch(run: string): void {
    this.watchedRuns.add(run);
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

  /**
   * A generated key goes with the site's data, and loading the keys puts it back. That fails for as
   * long as the browser is still clearing, so it is repeated.
   */
  putKeysBack(failures = 0): void {
    this.framing.load().catch(() => {
      if (failures === KEY_RETRIES) return;
      this.environment.setTimer(
        () => this.putKeysBack(failures + 1),
        FIRST_KEY_RETRY_MS * 2 ** failures,
      );
    });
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
    if (!accepted) return false;
    log.add(index, entry, text.length);
    // A read that overtook the record's creation has made a second log of it, which would fall behind.
    if (index && !entry.stamp.sealed && !this.has(log)) this.remember(log);
    return true;
  }

  /** Makes a run, or one version of it, over in this tab. Returns the marker to write. */
  noteEnd(key: string, ending: EndTerms & { run: string; tick?: Tick }): RecordName {
    const { run, tick } = ending;
    const mark = tick?.join('-') ?? '';
    // Each marker of a run has terms of its own, so two must not share an id.
    const createdAt = Math.max(this.environment.now(), this.ends.lastAt(run) + 1);
    const name = recordName(this.scope, { type: 'end', key, run, mark, createdAt });
    this.ends.note(name, formatTerms(ending));
    return name;
  }

  async writeMarker(store: string, name: RecordName): Promise<void> {
    const text = name.type === 'end' ? this.ends.textOf(name) : '';
    await this.store(store).append(name.id, 0, text ?? formatTerms({ seen: {} }));
    this.remember(new Log(store, name, true));
  }

  /** Writes a record whose id says all. */
  mark(store: string, type: RecordType, key: string, run: string, mark: string): Promise<void> {
    return this.writeMarker(store, this.newName(type, key, run, mark));
  }

  /** Removes a record unless another tab has added to it. */
  async retire(log: Log, length = log.length): Promise<void> {
    const final = log.sealed || log.name.type === 'tail' || log.store === MIRROR;
    if (final || (await this.seal(log, length))) await this.remove(log);
  }

  private async seal(log: Log, length: number): Promise<boolean> {
    try {
      return await this.append(log, length, { stamp: { at: log.at, sealed: true }, lines: [] });
    } catch (error) {
      if ((error as Error | undefined)?.name !== 'QuotaExceededError') throw error;
      // Only removing makes room in a full store, which takes no edit of another tab either.
      const added = await this.store(log.store).read(log.name.id, length);
      return !added?.length;
    }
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
    const unread = (key === undefined ? this.keys() : [key]).flatMap((each) =>
      this.unreadEnds(each),
    );
    await Promise.all(unread.map((marker) => this.readTerms(marker)));
  }

  /** Most markers are all that is left of their run, and reading them would only slow the start. */
  private unreadEnds(key: string): Log[] {
    const stored = new Set(this.logs(key, 'draft', 'tail', 'file').map(({ name }) => name.run));
    const matters = (run: string) => stored.has(run) || this.watchedRuns.has(run);
    return this.logs(key, 'end').filter(
      ({ name }) => matters(name.run) && this.ends.textOf(name) === undefined,
    );
  }

  private async readTerms({ store, name }: Log): Promise<void> {
    try {
      const entries = await this.store(store).read(name.id, 0);
      // A marker that has gone meanwhile says nothing of what was seen.
      this.ends.note(name, entries?.at(0) ?? formatTerms({ seen: {} }));
    } catch (error) {
      this.readErrors.set(store, error);
    }
  }

  /** Resolves to whether every listed record was still there. */
  private async readStore(store: string, key: string | undefined): Promise<boolean> {
    const { losses } = this;
    const unlisted = new Set(this.known(key).filter((log) => log.store === store));
    const ids = await this.store(store).list(keyPrefix(this.scope, key));
    const names = ids.flatMap((id) => parseRecordName(this.scope, id) ?? []);
    for (const name of names) if (name.type === 'end') this.ends.note(name);
    const found = await Promise.all(names.map((name) => this.readRecord(store, name)));
    // Only now, so that a read that fails half way does not show an old version as the newest.
    for (const record of found) {
      if (!record) continue;
      const { name, from, stored } = record;
      const log =
        this.logAt(store, name) ?? (from ? undefined : this.remember(new Log(store, name)));
      log?.read(from, stored, this.framing, this.environment.maxSize);
      if (!log) continue;
      unlisted.delete(log);
      if (losses === this.losses) this.doubted.delete(log);
      else this.doubted.add(log);
    }
    unlisted.forEach((log) => this.forget(log));
    return found.every(Boolean);
  }

  private async readRecord(store: string, name: RecordName) {
    const from = this.logAt(store, name)?.length ?? 0;
    const needless = MARKERS.includes(name.type) || this.ends.isErased(name.run);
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
