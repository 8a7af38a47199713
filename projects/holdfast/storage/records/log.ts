import { reasonOf } from '../problem';
import { advance, Clock, Tick } from './clock';
import { Entry, Header, parseEntry } from './entry';
import { Framing, UnreadableError } from './framing';
import { RecordName } from './record-name';

/** What one more edit costs at a restore, in characters of a snapshot. */
const EDIT_OVERHEAD = 500;

/** What this tab has read, or written, of one record. */
export class Log {
  /** The entries up to the first that cannot be read. */
  readonly entries: Entry[] = [];
  readonly files = new Set<string>();
  /** How many entries the store is known to hold. */
  length = 0;
  clock: Clock = {};
  tick?: Tick;
  /** The last change that was not of view state. */
  work?: Tick;
  at: number;
  dirty = false;
  route?: string;
  sealed = false;
  outdated = false;
  /** Why the entry after the last of {@link entries} cannot be read. */
  error?: UnreadableError;
  /** Whether the first entry's lines have been dropped from memory. */
  released = false;
  size = 0;
  snapshotSize = 0;

  private edits = 0;

  constructor(
    readonly store: string,
    readonly name: RecordName,
    /** Whether this tab created the record. */
    readonly own = false,
  ) {
    this.at = name.createdAt;
  }

  get header(): Header | undefined {
    return this.entries.at(0)?.stamp as Header | undefined;
  }

  get isSlot(): boolean {
    return this.header?.slot !== undefined;
  }

  /** What the entries after the snapshot cost at a restore. */
  get journalCost(): number {
    return this.size - this.snapshotSize + this.edits * EDIT_OVERHEAD;
  }

  /** Takes entries from the store. Ones that are already known are passed over. */
  read(from: number, stored: readonly string[], framing: Framing, maxSize: number): void {
    for (let index = this.length; index < from + stored.length; index++) {
      try {
        if (!this.error)
          this.add(index, ...this.parse(index, stored[index - from], framing, maxSize));
      } catch (error) {
        this.error =
          error instanceof UnreadableError
            ? error
            : new UnreadableError('damaged', reasonOf(error));
      }
      this.length = index + 1;
    }
  }

  add(index: number, entry: Entry, size: number): void {
    if (index !== this.length) return;
    const { stamp } = entry;
    this.length = this.entries.push(entry);
    this.size += size;
    if (stamp.sealed) {
      this.sealed = true;
      return;
    }
    if (index) this.edits += entry.lines.length || 1;
    else this.snapshotSize = size;
    this.clock = index ? advance(this.clock, stamp.tick) : (this.header?.clock ?? {});
    this.tick = stamp.tick ?? this.tick;
    this.work = stamp.work ?? stamp.tick ?? this.work;
    this.at = stamp.at;
    this.dirty = !!stamp.dirty;
    this.route = stamp.route ?? this.route;
    stamp.files?.forEach((file) => this.files.add(file));
  }

  /** Once a snapshot is decoded, its text would only double the memory that the task takes. */
  release(): void {
    this.entries[0] = { stamp: this.entries[0].stamp, lines: [] };
    this.released = true;
  }

  private parse(index: number, stored: string, framing: Framing, maxSize: number): [Entry, number] {
    // Encryption and base64 make text at most four times as long.
    if (stored.length > 4 * maxSize + 4096) throw tooLarge(maxSize);
    const { text, outdated } = framing.unframe(stored, placeOf(this.name, index));
    if (this.name.type !== 'file' && text.length > maxSize) throw tooLarge(maxSize);
    this.outdated ||= !!outdated;
    return [parseEntry(text, index ? undefined : this.name.type), text.length];
  }
}

export function placeOf(name: RecordName, index: number): string {
  return `${name.id}#${index}`;
}

export function tooLarge(maxSize: number): RangeError {
  return new RangeError(`It is larger than the limit of ${maxSize} that \`maxSize\` sets.`);
}
