import { DAY_MS } from '../environment';
import { Log } from './log';
import { Shelf } from './shelf';
import { isConfirmed, Overdue } from './sightings';
import { MIRROR } from './store-choice';
import { Version } from './version';

const KEEP_DISCARDED_MS = 7 * DAY_MS;
/** An application that lets drafts expire this soon does it for secrecy, and gets no delay. */
const SECRET_EXPIRY_MS = 7 * DAY_MS;
const EXPIRED_GRACE_MS = 7 * DAY_MS;
const SHORT_GRACE_MS = DAY_MS;
/** A tab that sleeps longer than this could bring a finished task back. */
const END_MARKER_MS = 90 * DAY_MS;

export function hasExpired({ log, header }: Version, now: number): boolean {
  return header.expiresAfter !== null && log.at + header.expiresAfter < now;
}

/** Whether a version has expired, and may not be restored any more. */
export function hasExpiredForGood(version: Version, now: number): boolean {
  const { header, touched } = version;
  const isSecret = (header.expiresAfter ?? Infinity) <= SECRET_EXPIRY_MS;
  const holdsNothing = !touched && header.slot === undefined;
  return hasExpired(version, now) && (isSecret || holdsNothing);
}

/** When a version was discarded, for as long as it can be restored. */
export function keptSince(shelf: Shelf, version: Version): number | undefined {
  return isDue(shelf, version) ? undefined : shelf.ends.discardedAt(version.run, version.log);
}

/** How long a version stays after the clock says that its time is up. Nothing until it says so. */
function graceOf(shelf: Shelf, version: Version, now: number): number | undefined {
  const { keepDiscarded = KEEP_DISCARDED_MS } = shelf.environment;
  if (hasExpiredForGood(version, now)) return 0;
  const discardedAt = shelf.ends.discardedAt(version.run, version.log);
  if (discardedAt === undefined) return hasExpired(version, now) ? EXPIRED_GRACE_MS : undefined;
  if (keepDiscarded > 0 && now - discardedAt < keepDiscarded) return undefined;
  // A period that is shorter than the default is there for secrecy too.
  return keepDiscarded < KEEP_DISCARDED_MS ? 0 : SHORT_GRACE_MS;
}

export function overdueVersion(shelf: Shelf, version: Version): Overdue | undefined {
  const seenAt = shelf.environment.now();
  const grace = graceOf(shelf, version, seenAt);
  if (grace === undefined) return undefined;
  const { run, log, header } = version;
  return {
    key: log.name.key,
    run,
    mark: log.tick?.join('-') ?? '',
    store: header.store,
    seenAt,
    grace,
  };
}

export function overdueMarker(shelf: Shelf, { name, store }: Log): Overdue | undefined {
  const seenAt = shelf.environment.now();
  if (seenAt - name.createdAt <= END_MARKER_MS) return undefined;
  const home = store === MIRROR ? 'indexedDB' : store;
  return { key: name.key, run: name.run, mark: 'end', store: home, seenAt, grace: SHORT_GRACE_MS };
}

/** Whether a version may be erased because of its age. */
export function isDue(shelf: Shelf, version: Version): boolean {
  return isConfirmed(shelf, overdueVersion(shelf, version));
}
