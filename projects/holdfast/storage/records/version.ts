import { advance, Clock, countOf, covers } from './clock';
import { Fate } from './end-markers';
import { Header } from './entry';
import { Log } from './log';
import { Shelf } from './shelf';
import { isHome, MIRROR } from './store-choice';

/** One state of a task that can be restored: a record, or a tail and the record that it builds on. */
export class Version {
  constructor(
    /** The record with the last change. */
    readonly log: Log,
    readonly header: Header,
    /** For a tail of edits: the record below it, its entries to use, and the edits they hold. */
    readonly below?: { log: Log; entries: number; skip: number },
  ) {}

  get run(): string {
    return this.log.name.run;
  }

  get clock(): Clock {
    return this.log.clock;
  }

  /** Whether anything has been edited since the task started. */
  get touched(): boolean {
    return !!this.log.tick;
  }

  /** The record with the snapshot. */
  get origin(): Log {
    return this.below?.log ?? this.log;
  }

  get files(): string[] {
    return [...new Set([...this.origin.files, ...this.log.files])];
  }

  /** The snapshot, then the edits. Nothing when the snapshot has to be read again first. */
  lines(): string[] | undefined {
    const { below } = this;
    if (this.origin.released) return undefined;
    const own = linesOf(this.log);
    return below ? [...linesOf(below.log, below.entries), ...own.slice(below.skip)] : own;
  }

  /** The lines before the first change that `clock` lacks. Nothing when those cannot be told apart. */
  linesWithin(clock: Clock): string[] | undefined {
    const { log, header } = this;
    if (this.below || log.error || !covers(clock, header.clock)) return undefined;
    const first = log.entries.findIndex(({ stamp }) => !covers(clock, advance({}, stamp.tick)));
    return first > 0 ? linesOf(log, first) : undefined;
  }

  /** Whether `other` holds nothing that this lacks, and this is the better one to keep. */
  supersedes(other: Version): boolean {
    if (this.header.slot !== other.header.slot || this.header.tab !== other.header.tab)
      return false;
    if (this.run !== other.run) return !other.touched && this.touched && !this.header.slot;
    if (!covers(this.clock, other.clock)) return false;
    return !covers(other.clock, this.clock) || compareRanks(this, other) > 0;
  }
}

function linesOf(log: Log, entries?: number): string[] {
  return log.entries.slice(0, entries).flatMap((entry) => entry.lines);
}

function rankOf({ log, header }: Version): (number | string)[] {
  const inPlace = log.name.type === 'draft' && isHome(log.store, header.store);
  const isOriginal = log.store !== MIRROR;
  return [Number(!log.error), Number(inPlace), header.generation, log.name.id, Number(isOriginal)];
}

/** A total order that every tab agrees on, so that of two equal records exactly one is kept. */
function compareRanks(a: Version, b: Version): number {
  const [first, second] = [rankOf(a), rankOf(b)];
  const index = first.findIndex((value, i) => value !== second[i]);
  return index < 0 ? 0 : first[index] > second[index] ? 1 : -1;
}

/** Every readable record of the task's runs that go on, superseded and discarded ones too. */
export function allVersions(shelf: Shelf, key: string): Version[] {
  return versionsOf(
    shelf.logs(key, 'draft', 'tail').filter(({ name }) => !shelf.hasEnded(name.run)),
  );
}

/** The same for the runs that have ended. */
export function endedVersions(shelf: Shelf, key: string): Version[] {
  return versionsOf(
    shelf.logs(key, 'draft', 'tail').filter(({ name }) => shelf.hasEnded(name.run)),
  );
}

/** The versions that hold something no other does, newest first, whatever their fate. */
export function frontOf(shelf: Shelf, key: string): Version[] {
  return [allVersions(shelf, key), endedVersions(shelf, key)]
    .flatMap((all) => all.filter((version) => !all.some((other) => other.supersedes(version))))
    .sort((a, b) => b.log.at - a.log.at || compareRanks(b, a));
}

/** Those of {@link frontOf} that have one fate. */
export function latestVersions(shelf: Shelf, key: string, fate: Fate = 'live'): Version[] {
  return frontOf(shelf, key).filter(({ log }) => shelf.fateOf(log) === fate);
}

function versionsOf(logs: Log[]): Version[] {
  const whole = logs.flatMap((log) =>
    log.header && !log.header.base ? new Version(log, log.header) : [],
  );
  return [...whole, ...logs.flatMap((log) => tailVersion(log, whole) ?? [])];
}

function tailVersion(tail: Log, whole: Version[]): Version | undefined {
  const { header, tick } = tail;
  const base = header?.base;
  if (!base || !tick) return undefined;
  const [writer] = tick;
  const candidates = whole
    .filter((version) => version.run === tail.name.run && covers(version.clock, base))
    .filter(
      (version) => version.header.version === header.version || covers(version.clock, header.clock),
    );
  const on = (log: Log, entries: number, clock: Clock) => {
    const skip = countOf(clock, writer) - countOf(base, writer);
    return new Version(tail, header, { log, entries, skip });
  };
  for (const { log, header: first } of candidates) {
    let clock = first.clock;
    let match: Version | undefined;
    for (const [index, { stamp }] of log.entries.entries()) {
      if (index) clock = advance(clock, stamp.tick);
      if (!covers(header.clock, clock)) break;
      if (covers(clock, base)) match = on(log, index + 1, clock);
    }
    if (match) return match;
  }
  // Another tab has compacted past the tail's base. Edits name objects, so most still apply.
  const newer = candidates.at(0);
  return newer && on(newer.log, newer.log.entries.length, newer.clock);
}
