import { DAY_MS } from '../environment';
import { Log } from './log';
import { Shelf } from './shelf';
import { onFirstStore, storesFor } from './store-choice';
import { Version } from './version';

const KEEP_DISCARDED_MS = 7 * DAY_MS;
/** An application that lets drafts expire this soon does it for secrecy, and gets no delay. */
const SECRET_EXPIRY_MS = 7 * DAY_MS;
const EXPIRED_GRACE_MS = 7 * DAY_MS;
const DISCARDED_GRACE_MS = DAY_MS;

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
function graceOf(shelf: Shelf, version: Version): number | undefined {
  const { keepDiscarded = KEEP_DISCARDED_MS } = shelf.environment;
  const now = shelf.environment.now();
  if (hasExpiredForGood(version, now)) return 0;
  const discardedAt = shelf.ends.discardedAt(version.run, version.log);
  if (discardedAt === undefined) return hasExpired(version, now) ? EXPIRED_GRACE_MS : undefined;
  if (keepDiscarded > 0 && now - discardedAt < keepDiscarded) return undefined;
  // A period that is shorter than the default is there for secrecy too.
  return keepDiscarded < KEEP_DISCARDED_MS ? 0 : DISCARDED_GRACE_MS;
}

/** The notes that a version's time was up, oldest first. */
function sightingsOf(shelf: Shelf, version: Version): Log[] {
  return shelf
    .logs(version.log.name.key, 'overdue')
    .filter(({ name }) => name.run === version.run && name.mark === markOf(version))
    .sort((a, b) => a.name.createdAt - b.name.createdAt);
}

function markOf({ log }: Version): string {
  return log.tick?.join('-') ?? '';
}

/**
 * Whether a version may be erased because of its age. A clock can be wrong, so three starts have to
 * agree: one finds its time up, one finds the further period over, and a third finds that too.
 */
export function isDue(shelf: Shelf, version: Version): boolean {
  const grace = graceOf(shelf, version);
  if (!grace) return grace === 0;
  const sightings = sightingsOf(shelf, version);
  const end = (sightings.at(0)?.name.createdAt ?? Infinity) + grace;
  const isConfirmed = sightings.some(({ own, name }) => !own && name.createdAt >= end);
  return isConfirmed && shelf.environment.now() >= end;
}

/** Writes the sightings that {@link isDue} needs, and removes those that the clock has taken back. */
export async function noteOverdue(shelf: Shelf, key: string, versions: Version[]): Promise<void> {
  const wrong = new Set(shelf.readErrors.size ? [] : shelf.logs(key, 'overdue'));
  for (const version of versions) {
    const grace = graceOf(shelf, version);
    if (!grace) continue;
    const now = shelf.environment.now();
    const sightings = sightingsOf(shelf, version).filter(({ name }) => name.createdAt <= now);
    sightings.forEach((log) => wrong.delete(log));
    const end = (sightings.at(0)?.name.createdAt ?? -Infinity) + grace;
    const isNoted = sightings.some(({ own, name }) => own || name.createdAt >= end);
    if (isNoted || now < end) continue;
    await onFirstStore(storesFor(version.header.store), (store) =>
      shelf.mark(store, 'overdue', key, version.run, markOf(version)),
    );
  }
  for (const log of wrong) await shelf.remove(log);
}
