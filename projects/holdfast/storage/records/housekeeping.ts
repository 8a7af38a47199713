import { DAY_MS } from '../environment';
import { contentsOf, writeContents } from './copy-version';
import { isDue, overdueMarker, overdueVersion } from './expiry';
import { fileHeaderOf, fileLogs } from './files';
import { Log } from './log';
import { Shelf } from './shelf';
import { isConfirmed, noteSightings } from './sightings';
import { isHome, MIRROR } from './store-choice';
import { allVersions, endedVersions, frontOf, Version } from './version';

/** Another tab may have stored a file, and not yet the edit that refers to it. */
const FILE_GRACE_MS = 10 * 60 * 1000;

/** What the task has open in this tab. */
export interface InUse {
  readonly run?: string;
  readonly files?: ReadonlyMap<string, Blob>;
}

const attempt = (step: Promise<unknown>) => step.catch(() => undefined);

/**
 * Removes what is finished, superseded or expired, and rewrites what an old key protects. It never
 * touches a record that cannot be read. Steps that fail are tried again the next time.
 */
export async function tidy(shelf: Shelf, key: string, inUse: InUse): Promise<void> {
  const restingVersions = () =>
    frontOf(shelf, key).filter(
      (version) => !isOpen(shelf, version, inUse) && shelf.fateOf(version.log) !== 'gone',
    );
  const hasOutdated = shelf.logs(key).some((log) => log.outdated);
  for (const version of hasOutdated ? restingVersions() : []) {
    const { run, log, origin } = version;
    if (origin.error || !(origin.outdated || log.outdated)) continue;
    await attempt(contentsOf(shelf, version).then((all) => writeContents(shelf, run, all)));
  }
  await removeObsolete(shelf, allVersions(shelf, key), inUse);
  await removeObsolete(shelf, endedVersions(shelf, key), inUse);
  for (const log of shelf.logs(key)) {
    if (isLeftOver(shelf, log, inUse)) await attempt(shelf.remove(log));
  }
  const overdue = [
    ...restingVersions().flatMap((version) => overdueVersion(shelf, version) ?? []),
    ...shelf.logs(key, 'end').flatMap((marker) => overdueMarker(shelf, marker) ?? []),
  ];
  await attempt(noteSightings(shelf, key, overdue));
}

function isOpen(shelf: Shelf, { run, log }: Version, inUse: InUse): boolean {
  return run === inUse.run && shelf.fateOf(log) === 'live';
}

async function removeObsolete(shelf: Shelf, versions: Version[], inUse: InUse): Promise<void> {
  // In order: a version that is over is what shows that the ones before it are superseded.
  for (const group of obsoleteRecords(shelf, versions, inUse)) {
    let complete = true;
    for (const [log, length] of group) {
      await attempt(shelf.retire(log, length));
      complete &&= !shelf.has(log);
    }
    if (!complete) return;
  }
}

function obsoleteRecords(shelf: Shelf, versions: Version[], inUse: InUse): [Log, number][][] {
  const isOver = (version: Version) =>
    shelf.fateOf(version.log) === 'gone' ||
    (!isOpen(shelf, version, inUse) && isDue(shelf, version));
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

  const readable = versions.filter((each) => !each.log.error && !shelf.ends.isErased(each.run));
  // A tail can move onto a record that replaces its own, but not onto one that is about to go.
  const staysReplaced = (version: Version) =>
    versions.some(
      (keeper) => !isOver(keeper) && keeper.supersedes(version) && canReplace(keeper, version),
    );
  const superseded = readable.filter(
    (version) => isSuperseded(version) && (!isNeededBelow(version.log) || staysReplaced(version)),
  );
  const over = readable.filter(
    (version) => isOver(version) && !isNeededBelow(version.log) && !mayHaveUnreadTails(shelf),
  );
  return [superseded, over].map((group) => group.map(({ log }) => [log, log.length]));
}

/** Where the browser forbids `localStorage` there are none. Any other failure may hide one. */
function mayHaveUnreadTails({ readErrors }: Shelf): boolean {
  const error = readErrors.get('local') as Error | undefined;
  return readErrors.has('local') && error?.name !== 'SecurityError';
}

function isLeftOver(shelf: Shelf, log: Log, inUse: InUse): boolean {
  const { type, run } = log.name;
  if (type !== 'end' && shelf.ends.isErased(run)) return true;
  if (type === 'tail') return !log.error && shelf.hasEnded(run) && shelf.fateOf(log) === 'gone';
  if (shelf.readErrors.size) return false;
  if (type === 'sent') return shelf.hasEnded(run) || !holdsData(shelf, log);
  if (type === 'end') return isSpentMarker(shelf, log);
  return type === 'file' && isUnusedFile(shelf, log, inUse);
}

function othersOfRun(shelf: Shelf, log: Log): Log[] {
  const { key, run } = log.name;
  return shelf.logs(key).filter((other) => other.name.run === run && other !== log);
}

function holdsData(shelf: Shelf, { name }: Log): boolean {
  return shelf.logs(name.key, 'draft', 'tail', 'file').some((log) => log.name.run === name.run);
}

function isSpentMarker(shelf: Shelf, log: Log): boolean {
  const { createdAt, mark } = log.name;
  const isCopy = ({ name, store }: Log) =>
    name.type === 'end' && name.mark === mark && store !== 'local';
  // `localStorage` is small, and its copy has done its job once another store has the marker.
  const isOldCopy =
    log.store === 'local' &&
    shelf.environment.now() - createdAt > DAY_MS &&
    othersOfRun(shelf, log).some(isCopy);
  return (isOldCopy || isConfirmed(shelf, overdueMarker(shelf, log))) && !holdsData(shelf, log);
}

function isUnusedFile(shelf: Shelf, log: Log, inUse: InUse): boolean {
  const { key, run, createdAt } = log.name;
  const file = log.error ? undefined : fileHeaderOf(log)?.file;
  if (file === undefined) return false;
  const isReferredTo = () =>
    othersOfRun(shelf, log).some((other) => other.files.has(file) || other.error);
  if (shelf.hasEnded(run) && !isReferredTo()) return true;
  // A file from the server arrives before its draft, however old it is.
  if (log.store === MIRROR) return false;
  const copies = fileLogs(shelf, key, run, file);
  if (log.outdated && copies.some((copy) => !copy.outdated)) return true;
  if (shelf.environment.now() - createdAt < FILE_GRACE_MS) return false;
  if (!copies.includes(log)) return true;
  if (run === inUse.run && inUse.files?.has(file)) return false;
  return !isReferredTo();
}
