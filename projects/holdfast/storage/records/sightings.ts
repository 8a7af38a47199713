import { Log } from './log';
import { recordName } from './record-name';
import { Shelf } from './shelf';
import { onFirstStore, storesFor } from './store-choice';

/** Something stored whose time is up, if the clock is right. */
export interface Overdue {
  readonly key: string;
  readonly run: string;
  /** Tells it from other things of its run. */
  readonly mark: string;
  /** Where to note it. */
  readonly store: string;
  /** The reading of the clock that has shown it. The next one may be another year's. */
  readonly seenAt: number;
  /** How much longer it stays, in milliseconds. With 0, the clock is believed at once. */
  readonly grace: number;
}

/** The notes that starts have made of it, oldest first. */
function sightingsOf(shelf: Shelf, { key, run, mark }: Overdue): Log[] {
  return shelf
    .logs(key, 'overdue')
    .filter(({ name }) => name.run === run && name.mark === mark)
    .sort((a, b) => a.name.createdAt - b.name.createdAt);
}

/**
 * Whether something may be erased because of its age. A clock can be wrong, so three starts have to
 * agree: one finds its time up, one finds the further period over, and a third finds that too.
 */
export function isConfirmed(shelf: Shelf, overdue: Overdue | undefined): boolean {
  if (!overdue?.grace) return !!overdue;
  const sightings = sightingsOf(shelf, overdue);
  const end = (sightings.at(0)?.name.createdAt ?? Infinity) + overdue.grace;
  const wasSeenOver = sightings.some(({ own, name }) => !own && name.createdAt >= end);
  return wasSeenOver && overdue.seenAt >= end;
}

/**
 * Writes the sightings that {@link isConfirmed} needs, and removes those that the clock has taken back.
 *
 * @param all Everything of one task that is overdue.
 */
export async function noteSightings(shelf: Shelf, key: string, all: Overdue[]): Promise<void> {
  const needless = new Set(shelf.readErrors.size ? [] : shelf.logs(key, 'overdue'));
  for (const overdue of all.filter(({ grace }) => grace > 0)) {
    const { run, mark, seenAt } = overdue;
    const sightings = sightingsOf(shelf, overdue).filter(({ name }) => name.createdAt <= seenAt);
    sightings.forEach((log) => needless.delete(log));
    const end = (sightings.at(0)?.name.createdAt ?? -Infinity) + overdue.grace;
    const isNoted = sightings.some(({ own, name }) => own || name.createdAt >= end);
    if (isNoted || seenAt < end) continue;
    const name = recordName(shelf.scope, { type: 'overdue', key, run, mark, createdAt: seenAt });
    await onFirstStore(storesFor(overdue.store), (store) => shelf.writeMarker(store, name));
  }
  for (const log of needless) await shelf.remove(log);
}
