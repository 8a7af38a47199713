import { Clock } from '../records/clock';
import { Log } from '../records/log';
import { isUnsentRun, parseRecordName, RecordName, RecordType } from '../records/record-name';
import { Shelf } from '../records/shelf';
import { isLasting, MIRROR } from '../records/store-choice';
import { DraftServer } from './draft-server';
import { RecordState, revisionOf } from './revision';

/** Entries are sent together up to this many characters. A larger one goes alone. */
const BATCH_SIZE = 250_000;
const MAX_RUNS_ASKED = 1000;

function pathOfRun({ id }: RecordName): string {
  return id.slice(0, id.lastIndexOf('/'));
}

/** The server's records as far as this tab knows them, and the copying of one in either direction. */
export class RemoteShelf {
  /** Set while the server is known to hold something else than this says. */
  isStale = true;
  /** The tasks whose local records have been changed here, and not yet read again. */
  readonly changed = new Set<string>();

  private known = new Map<string, RecordState>();

  constructor(
    private readonly server: DraftServer,
    readonly shelf: Shelf,
    private readonly includes: (key: string) => boolean,
    /** The changes of a run that the server has had from this device, or given to it. */
    private readonly sentClock: (key: string, run: string) => Promise<Clock>,
  ) {}

  /** The tasks that are synced, and have a record on either side. */
  keys(): string[] {
    const remote = [...this.known.values()].map(({ name }) => name.key);
    return [...new Set([...this.shelf.keys(), ...remote])].filter(this.includes);
  }

  records(key: string, type?: RecordType): RecordState[] {
    const all = [...this.known.values()];
    return all.filter(({ name }) => name.key === key && (type ?? name.type) === name.type);
  }

  get({ id }: RecordName): RecordState | undefined {
    return this.known.get(id);
  }

  /** Asks what the server has, and which of this device's runs have finished elsewhere. */
  async list(): Promise<void> {
    const { shelf } = this;
    const running = this.keys()
      .flatMap((key) => shelf.logs(key, 'draft', 'tail', 'file'))
      .filter(
        ({ name, store }) =>
          !shelf.hasEnded(name.run) && !isUnsentRun(name.run) && isLasting(store),
      );
    const runs = new Map(running.map(({ name }) => [pathOfRun(name), name]));
    const asked = [...runs.keys()].slice(0, MAX_RUNS_ASKED);
    const { records, ended } = await this.server.list(shelf.scope, asked);
    this.known = new Map();
    for (const { id, length, revision } of records) {
      const name = id.startsWith(shelf.scope) && parseRecordName(shelf.scope, id);
      if (name) this.known.set(id, { name, length, revision });
    }
    this.isStale = false;
    for (const name of ended.flatMap((run) => runs.get(run) ?? [])) await this.noteEnd(name);
  }

  /** Sends the entries that the server lacks, up to `length`. False when it has not got them all. */
  async upload(log: Log, length: number, expiresIn?: number): Promise<boolean> {
    const { name } = log;
    let from = this.get(name)?.length ?? 0;
    if (from >= length) return true;
    const stored = await this.shelf.store(log.store).read(name.id, from);
    for (const entries of batchesOf(stored?.slice(0, length - from) ?? [])) {
      const revision = revisionOf(log, from + entries.length);
      const outcome = await this.server.append({ id: name.id, from, entries, revision, expiresIn });
      if (outcome === 'ended') await this.noteEnd(name);
      if (outcome === 'stale') this.isStale = true;
      if (outcome !== 'stored') return false;
      from += entries.length;
      this.known.set(name.id, { name, length: from, revision });
    }
    return from === length;
  }

  /** Copies a record into the mirror. False when it has changed on either side meanwhile. */
  async download({ name, length }: RecordState): Promise<boolean> {
    const mirror = this.shelf.store(MIRROR);
    const isCopy = (log: Log) => log.store === MIRROR && log.name.id === name.id;
    const last = Math.max((this.shelf.logs(name.key).find(isCopy)?.length ?? 0) - 1, 0);
    // Another tab may have added to the copy, or removed it.
    const rest = await mirror.read(name.id, last);
    let index = rest?.length ? last + rest.length : 0;
    this.changed.add(name.key);
    while (index < length) {
      const entries = name.type === 'end' ? [''] : await this.server.read(name.id, index);
      let copied = entries.length > 0;
      // Later entries may name a file that was not listed.
      for (const entry of entries.slice(0, length - index)) {
        copied &&= await mirror.append(name.id, index++, entry);
      }
      this.isStale ||= !copied;
      if (!copied) return false;
    }
    return true;
  }

  /** Reads a record without storing it. Nothing when it has changed since it was listed. */
  async fetch({ name, length }: RecordState): Promise<Log | undefined> {
    const { framing, environment } = this.shelf;
    const log = new Log(MIRROR, name);
    while (log.length < length) {
      const entries = await this.server.read(name.id, log.length);
      this.isStale ||= !entries.length;
      if (!entries.length) return undefined;
      log.read(log.length, entries, framing, environment.maxSize);
    }
    return log;
  }

  async remove({ name, length }: RecordState): Promise<void> {
    if (await this.server.remove(name.id, length)) this.known.delete(name.id);
    else this.isStale = true;
  }

  /** Sends the marker of a discarded version. */
  async sendDiscard(name: RecordName): Promise<void> {
    const outcome = await this.server.append({ id: name.id, from: 0, entries: [''], revision: '' });
    if (outcome !== 'ended') this.known.set(name.id, { name, length: 1, revision: '' });
    await this.noteDelivered(name);
  }

  /** Ends a run. With `expected`, it resolves to false if the server holds more of the run than that. */
  async sendEnd(name: RecordName, expected?: readonly RecordState[]): Promise<boolean> {
    const records = expected?.map((record) => ({ id: record.name.id, length: record.length }));
    if (!(await this.server.end(pathOfRun(name), records))) {
      this.isStale = true;
      return false;
    }
    for (const each of this.records(name.key)) {
      if (each.name.run === name.run) this.known.delete(each.name.id);
    }
    await this.noteDelivered(name);
    return true;
  }

  /** A marker's copy in the mirror says that the server has it. */
  private noteDelivered(marker: RecordName): Promise<void> {
    this.changed.add(marker.key);
    return this.shelf.writeMarker(MIRROR, marker);
  }

  /** The device that ended the run has dealt with all that the server had. The rest stays here. */
  private async noteEnd({ key, run }: RecordName): Promise<void> {
    const { shelf } = this;
    const seen = await this.sentClock(key, run);
    // If this fails, the server says it again at the next start.
    await this.noteDelivered(shelf.noteEnd(key, { run, seen })).catch(() => undefined);
  }
}

function* batchesOf(entries: readonly string[]): Generator<string[]> {
  let batch: string[] = [];
  let size = 0;
  for (const entry of entries) {
    if (batch.length && size + entry.length > BATCH_SIZE) {
      yield batch;
      [batch, size] = [[], 0];
    }
    batch.push(entry);
    size += entry.length;
  }
  if (batch.length) yield batch;
}
