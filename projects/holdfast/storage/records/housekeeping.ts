import { DAY_MS } from '../environment';
import { contentsOf, writeContents } from './copy-version';
import { fileHeaderOf, fileLogs } from './files';
import { Log } from './log';
import { Shelf } from './shelf';
import { isHome, MIRROR } from './store-choice';
import { allVersions, latestVersions, Version } from './version';

/** A tab that sleeps longer than this could bring a finished task back. */
const END_MARKER_MS = 90 * DAY_MS;
/** Another tab may have stored a file, and not yet the edit that refers to it. */
const FILE_GRACE_MS = 10 * 60 * 1000;

/** What the task has open in this tab. */
export interface InUse {
  readonly run?: string;
  readonly files?: ReadonlyMap<string, Blob>;
}

export function hasExpired({ log, header }: Version, now: number): boolean {
  return header.expiresAfter !== null && log.at + header.expiresAfter < now;
}

/**
 * Removes what is finished, superseded or expired, and rewrites what an old key protects. It never
 * touches a record that cannot be read. Steps that fail are tried again the next time.
 */
export async function tidy(shelf: Shelf, key: string, inUse: InUse): Promise<void> {
  const attempt = (step: Promise<unknown>) => step.catch(() => undefined);
  for (const version of latestVersions(shelf, key)) {
    const { run, log, origin } = version;
    if (run === inUse.run || origin.error || !(origin.outdated || log.outdated)) continue;
    await attempt(contentsOf(shelf, version).then((all) => writeContents(shelf, run, all)));
  }
  // In order: a discarded version is what shows that the ones before it are superseded.
  let complete = true;
  for (const group of obsoleteRecords(shelf, key, inUse)) {
    for (const [log, length] of complete ? group : []) {
      await attempt(shelf.retire(log, length));
      complete &&= !shelf.has(log);
    }
  }
  for (const log of shelf.logs(key)) {
    if (isLeftOver(shelf, log, inUse)) await attempt(shelf.remove(log));
  }
}

function obsoleteRecords(shelf: Shelf, key: string, inUse: InUse): [Log, number][][] {
  const versions = allVersions(shelf, key);
  const now = shelf.environment.now();
  const isDiscarded = ({ run, log }: Version) => shelf.hasEnded(run, log.tick);
  const isOver = (version: Version) =>
    isDiscarded(version) || (version.run !== inUse.run && hasExpired(version, now));
  // A copy in a lesser store does not make the one in the task's own store needless.
  const canReplace = (keeper: Version, { log }: Version) =>
    isOver(keeper) ||
    (keeper.log.name.type === 'draft' &&
      !keeper.log.error &&
      (keeper.log.store === log.store || isHome(keeper.log.store, keeper.header.store)));
  const isNeededBelow = (log: Log) =>
    versions.some((tail) => tail.below?.log === log && !isOver(tail) && !isSuperseded(tail));
  const isSuperseded = (version: Version) =>
    versions.some((keeper) => keeper.supersedes(version) && canReplace(keeper, version));

  const readable = versions.filter(({ log }) => !log.error);
  const superseded = readable.filter(isSuperseded);
  const over = readable.filter((version) => isOver(version) && !isNeededBelow(version.log));
  return [superseded, over].map((group) => group.map(({ log }) => [log, log.length]));
}

function isLeftOver(shelf: Shelf, log: Log, inUse: InUse): boolean {
  const { type, key, run, createdAt, mark } = log.name;
  const age = shelf.environment.now() - createdAt;
  const others = () => shelf.logs(key).filter((other) => other.name.run === run && other !== log);
  if (type !== 'end' && shelf.hasEnded(run)) return true;
  if (shelf.readErrors.size) return false;
  if (type === 'sent')
    return others().every(({ name }) => name.type === 'sent' || name.type === 'end');
  if (type === 'end') {
    // `localStorage` is small, and its copy has done its job once another store has the marker.
    const isCopy = ({ name }: Log) => name.type === 'end' && name.mark === mark;
    const keepFor = log.store === 'local' && others().some(isCopy) ? DAY_MS : END_MARKER_MS;
    return age > keepFor && (!!mark || others().every(({ name }) => name.type === 'end'));
  }
  const file = type === 'file' && !log.error ? fileHeaderOf(log)?.file : undefined;
  // A file from the server arrives before its draft, however old it is.
  if (file === undefined || log.store === MIRROR) return false;
  const copies = fileLogs(shelf, key, run, file);
  if (log.outdated && copies.some((copy) => !copy.outdated)) return true;
  if (age < FILE_GRACE_MS) return false;
  if (!copies.includes(log)) return true;
  if (run === inUse.run && inUse.files?.has(file)) return false;
  return !others().some((other) => other.files.has(file) || other.error);
}
