import { Tick } from './clock';
import { Shelf } from './shelf';
import { isLasting, storesFor } from './store-choice';

/**
 * Records that a run has finished, or that one version is discarded. The marker outlives the data,
 * so that no frozen tab, tail or fallback copy brings it back.
 */
export async function markEnded(
  shelf: Shelf,
  { key, run, store, tick }: { key: string; run: string; store: string; tick?: Tick },
): Promise<void> {
  // `localStorage` has it at once, should the tab close now. The task's store survives a kill.
  const wanted = isLasting(store) ? [store, 'local'] : [store];
  const holders = shelf.logs(key).flatMap((log) => (log.name.run === run ? log.store : []));
  const stores = [
    ...new Set([...wanted, ...holders.filter((name) => storesFor(store).includes(name))]),
  ];
  const results = await Promise.allSettled(stores.map((name) => shelf.end(name, key, run, tick)));
  if (results.every(({ status }) => status === 'rejected')) {
    throw (results[0] as PromiseRejectedResult).reason;
  }
}
