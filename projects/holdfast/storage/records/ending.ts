import { Tick } from './clock';
import { EndTerms } from './end-markers';
import { Shelf } from './shelf';
import { isLasting, onFirstStore, storesFor } from './store-choice';
import { Version } from './version';

/** The end of a run, or with `tick` the discarding of the one version that has that last change. */
export interface Ending extends EndTerms {
  readonly run: string;
  /** The store that the task asked for. */
  readonly store: string;
  readonly tick?: Tick;
}

/** Ends a run for someone who has this version in front of them. */
export function endingOf({ run, header, clock }: Version, isDiscard = false): Ending {
  return { run, store: header.store, seen: clock, isDiscard };
}

/** Ends a run with all that it holds, seen or not, and keeps nothing. */
export function erasureOf({ run, header }: Version): Ending {
  return { run, store: header.store };
}

/**
 * Records an ending, which counts in this tab even if that fails. The marker outlives the data, so
 * that no frozen tab, tail or fallback copy brings it back.
 */
export async function markEnded(shelf: Shelf, key: string, ending: Ending): Promise<void> {
  const { run, store } = ending;
  const marker = shelf.noteEnd(key, ending);
  const writes = new Map<string, Promise<void>>();
  const write = (name: string) => {
    const written = writes.get(name) ?? shelf.writeMarker(name, marker);
    writes.set(name, written);
    return written;
  };
  const chain = storesFor(store);
  const holders = shelf.logs(key).flatMap((log) => (log.name.run === run ? log.store : []));
  // `localStorage` has it at once, should the tab close now. The other stores survive a kill.
  const others = new Set(holders.filter((name) => chain.includes(name)));
  if (isLasting(store)) others.add('local');
  const results = await Promise.allSettled([onFirstStore(chain, write), ...[...others].map(write)]);
  if (results.every(({ status }) => status === 'rejected')) {
    throw (results[0] as PromiseRejectedResult).reason;
  }
}
