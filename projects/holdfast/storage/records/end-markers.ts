import { isObject } from 'ngx-holdfast/tracking';
import { Clock, has, Tick } from './clock';
import { isClock } from './entry';
import { RecordName } from './record-name';

/** What the marker of a run says. With no `seen`, all of the run is erased, as by a purge. */
export interface EndTerms {
  /** The changes that the person had in front of them. Other work of the run stays. */
  readonly seen?: Clock;
  /** What has ended was thrown away and not sent anywhere, so it is kept for a while. */
  readonly isDiscard?: boolean;
}

/** One state of a run, stored or in memory. */
export interface RunState {
  readonly tick?: Tick;
  /** The last change that was not of view state. */
  readonly work?: Tick;
  readonly dirty: boolean;
  readonly isSlot?: boolean;
}

export type Fate =
  | 'live'
  /** The run has ended, on terms that have not been read yet. */
  | 'unknown'
  /** The run has ended, but whoever ended it had not seen this work. */
  | 'unseen'
  | 'discarded'
  | 'gone';

interface RunMarker {
  readonly at: number;
  readonly terms?: EndTerms;
}

/** What the end markers of one user say. They stay known when their records are removed. */
export class EndMarkers {
  /** By run, and then by the id of the marker. */
  private readonly runs = new Map<string, Map<string, RunMarker>>();
  /** When each version was discarded, by its run and its last change. */
  private readonly versions = new Map<string, number>();

  /** @param text The marker's entry, once that is known. */
  note({ id, run, mark, createdAt }: RecordName, text?: string): void {
    if (mark) {
      const subject = `${run}/${mark}`;
      this.versions.set(subject, Math.max(createdAt, this.versions.get(subject) ?? 0));
      return;
    }
    const markers = this.runs.get(run) ?? new Map<string, RunMarker>();
    const terms = text === undefined ? markers.get(id)?.terms : parseTerms(text);
    markers.set(id, { at: createdAt, terms });
    this.runs.set(run, markers);
  }

  /** Whether a run has finished, or the version with this last change has been discarded. */
  hasEnded(run: string, tick?: Tick): boolean {
    return this.runs.has(run) || this.isDiscarded(run, tick);
  }

  /** Whether the version with this last change has been discarded by itself, and not with its run. */
  isDiscarded(run: string, tick?: Tick): boolean {
    return this.versionDiscardedAt(run, tick) !== undefined;
  }

  /** The time of the latest marker of a run. */
  lastAt(run: string): number {
    return Math.max(0, ...this.markersOf(run).map(({ at }) => at));
  }

  /** The entry of a marker, or nothing while that has not been read. */
  textOf({ id, run, mark }: RecordName): string | undefined {
    if (mark) return '';
    const terms = this.runs.get(run)?.get(id)?.terms;
    return terms && formatTerms(terms);
  }

  isErased(run: string): boolean {
    return this.markersOf(run).some(({ terms }) => terms && !terms.seen);
  }

  areTermsKnown(run: string): boolean {
    return this.markersOf(run).every(({ terms }) => terms);
  }

  /** Whether the version with this last change was in front of whoever ended it. */
  wasSeen(run: string, tick: Tick): boolean {
    if (this.isDiscarded(run, tick)) return true;
    return this.markersOf(run).some((marker) => covers(marker, tick));
  }

  fateOf(run: string, state: RunState): Fate {
    if (!this.hasEnded(run, state.tick)) return 'live';
    if (this.isErased(run)) return 'gone';
    const holdsWork = state.dirty || state.isSlot;
    if (!holdsWork) return 'gone';
    if (!this.areTermsKnown(run)) return 'unknown';
    if (this.discardedAt(run, state) !== undefined) return 'discarded';
    const wasSeen = this.markersOf(run).some((marker) => covers(marker, state.work));
    return wasSeen ? 'gone' : 'unseen';
  }

  discardedAt(run: string, { tick, work }: RunState): number | undefined {
    const discards = this.markersOf(run).filter(({ terms }) => terms?.isDiscard);
    return this.versionDiscardedAt(run, tick) ?? discards.find((each) => covers(each, work))?.at;
  }

  private versionDiscardedAt(run: string, tick: Tick | undefined): number | undefined {
    if (!tick || !this.versions.size) return undefined;
    return this.versions.get(`${run}/${tick.join('-')}`);
  }

  private markersOf(run: string): RunMarker[] {
    return [...(this.runs.get(run)?.values() ?? [])];
  }
}

function covers({ terms }: RunMarker, change: Tick | undefined): boolean {
  if (!terms) return false;
  return !terms.seen || !change || has(terms.seen, change);
}

export function formatTerms({ seen, isDiscard }: EndTerms): string {
  return seen ? JSON.stringify({ seen, isDiscard: isDiscard || undefined }) : '';
}

/** An entry that cannot be read ends the run and erases none of its work. */
function parseTerms(text: string): EndTerms {
  if (!text) return {};
  try {
    const terms: unknown = JSON.parse(text);
    if (isObject(terms) && isClock((terms as EndTerms).seen)) return terms;
  } catch {
    // It is treated like any other entry that makes no sense.
  }
  return { seen: {} };
}
