import { Clock, covers, merge } from '../records/clock';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';
import { MIRROR } from '../records/store-choice';
import { parseRevision } from './revision';

function receiptsOf(shelf: Shelf, key: string, run: string): Log[] {
  return shelf.logs(key, 'sent').filter(({ name }) => name.run === run);
}

function clockOf({ name }: Log): Clock {
  return Object.fromEntries(name.mark.split(',').map((tick) => parseRevision(tick).tick));
}

/** The changes of a run that the server is known to have had. It forgets them when the run ends. */
export function sentClock(shelf: Shelf, key: string, run: string): Clock {
  const received = shelf
    .logs(key, 'draft')
    .filter(({ name, store }) => name.run === run && store === MIRROR);
  const clocks = [...receiptsOf(shelf, key, run).map(clockOf), ...received.map((log) => log.clock)];
  return clocks.reduce(merge, {});
}

/** Stores that the server has these changes, for later pages of this device. */
export async function writeReceipt(
  shelf: Shelf,
  key: string,
  run: string,
  clock: Clock,
): Promise<void> {
  const earlier = receiptsOf(shelf, key, run);
  const known = earlier.map(clockOf).reduce(merge, {});
  if (covers(known, clock)) return;
  const ticks = Object.entries(merge(known, clock)).map((tick) => tick.join('-'));
  await shelf.mark(MIRROR, 'sent', key, run, ticks.join());
  for (const log of earlier) await shelf.remove(log);
}
