import { Edit } from '../edit';
import { ownerOf } from '../owner';
import { TrackedState } from '../tracked-state';
import { isEdit, isMarker, LogEntry, Marker } from './history-log';
import { applyInverse } from './inverse';
import { insideOf, objectOf } from './scope';
import { StepRecorder } from './step-recorder';

/** Edits that are kept or taken back together. It stays open across a reload or a crash. */
export interface Transaction {
  /** The object that it was begun with, or the saved row that an added one has become. Reactive. */
  readonly scope: object | undefined;
  /** Reactive. */
  isOpen(): boolean;
  /** Makes its edits one undo step. Transactions inside it are committed too. */
  commit(): void;
  /** Takes back its edits, and those of transactions inside it. */
  rollback(): void;
}

/** The edits that follow a marker on the undo stack. */
export class MarkedTransaction implements Transaction {
  constructor(
    private readonly state: object,
    private readonly recorder: StepRecorder,
    private readonly id: number,
  ) {}

  isOpen(): boolean {
    const tracked = ownerOf(this.state);
    tracked.revision.read();
    return this.indexIn(tracked) >= 0;
  }

  get scope(): object | undefined {
    const tracked = ownerOf(this.state);
    tracked.revision.read();
    const marker = tracked.log.undo[this.indexIn(tracked)] as Marker | undefined;
    return marker && objectOf(tracked.graph, marker);
  }

  commit(): void {
    this.close((entries, isInside) => {
      const beside = entries.findIndex((entry) => isMarker(entry) && !isInside(entry));
      const end = beside < 0 ? entries.length : beside;
      return [null, ...entries.slice(0, end).filter(isEdit), ...entries.slice(end)];
    });
  }

  rollback(): void {
    this.close((entries, isInside, { graph }) => {
      const kept: LogEntry[] = [];
      const takeBack = () => {
        for (const entry of entries.reverse()) {
          if (isEdit(entry) && isInside(entry)) applyInverse(entry, graph);
          else if (!isMarker(entry) || !isInside(entry)) kept.push(entry);
        }
      };
      this.recorder.divert(() => undefined, takeBack);
      return kept.reverse();
    });
  }

  private indexIn({ log }: TrackedState): number {
    return log.undo.findLastIndex((entry) => isMarker(entry) && entry.id === this.id);
  }

  private close(
    settle: (
      entries: LogEntry[],
      isInside: (entry: Edit | Marker) => boolean,
      tracked: TrackedState,
    ) => LogEntry[],
  ): void {
    const tracked = ownerOf(this.state);
    const { log } = tracked;
    const index = this.indexIn(tracked);
    if (index < 0) return;
    const marker = log.undo[index] as Marker;
    const { name } = marker;
    if (name !== undefined) tracked.graph.checkpoint();
    this.recorder.endStep();
    const entries = log.undo.slice(index + 1);
    const kept = settle(entries, insideOf(tracked, marker), tracked);
    const steps = kept.filter((entry, at) => entry !== null || isEdit(kept[at + 1]));
    log.splice(log.undo, index, log.undo.length - index, steps);
    if (name !== undefined) log.splice(log.redo, 0, log.redo.length);
  }
}
