import { isObject } from '../contents';
import { ownerOf } from '../owner';
import { TrackedState } from '../tracked-state';
import { walk } from '../walk';
import { isEdit, isMarker, LogEntry, Marker } from './history-log';
import { applyInverse } from './inverse';
import { StepRecorder } from './step-recorder';

/** Edits that are kept or taken back together. It stays open across a reload or a crash. */
export class Transaction {
  /** Transactions come from `History.begin()`. */
  constructor(
    private readonly state: object,
    private readonly recorder: StepRecorder,
    private readonly id: number,
  ) {}

  /** Reactive. */
  isOpen(): boolean {
    const tracked = ownerOf(this.state);
    tracked.revision.read();
    return this.indexIn(tracked) >= 0;
  }

  /** The object that it was begun with. */
  get scope(): object | undefined {
    const tracked = ownerOf(this.state);
    const marker = tracked.log.undo[this.indexIn(tracked)] as Marker | undefined;
    return tracked.graph.wrap(marker?.scope) as object | undefined;
  }

  /** Makes its edits one undo step. Transactions inside it are committed too. */
  commit(): void {
    this.close((entries, isInside) => {
      const beside = entries.findIndex((entry) => isMarker(entry) && !isInside(entry.scope));
      const end = beside < 0 ? entries.length : beside;
      return [null, ...entries.slice(0, end).filter(isEdit), ...entries.slice(end)];
    });
  }

  /** Takes back its edits, and those of transactions inside it. */
  rollback(): void {
    this.close((entries, isInside, { graph }) => {
      const kept: LogEntry[] = [];
      const takeBack = () => {
        for (const entry of entries.reverse()) {
          if (isEdit(entry) && isInside(entry.target)) applyInverse(entry, graph);
          else if (!isMarker(entry) || !isInside(entry.scope)) kept.push(entry);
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
      isInside: (object?: object) => boolean,
      tracked: TrackedState,
    ) => LogEntry[],
  ): void {
    const tracked = ownerOf(this.state);
    const { log } = tracked;
    const index = this.indexIn(tracked);
    if (index < 0) return;
    const { scope, name } = log.undo[index] as Marker;
    if (name !== undefined) tracked.graph.checkpoint();
    this.recorder.endStep();
    const entries = log.undo.slice(index + 1);
    const kept = settle(entries, scope ? insideOf(tracked, scope) : () => true, tracked);
    const steps = kept.filter((entry, at) => entry !== null || isEdit(kept[at + 1]));
    log.splice(log.undo, index, log.undo.length - index, steps);
    if (name !== undefined) log.splice(log.redo, 0, log.redo.length);
  }
}

/** Tests for objects that `scope` holds, or held before an edit that has been taken back. */
function insideOf({ graph, root }: TrackedState, scope: object): (object?: object) => boolean {
  // A row's reference back to its parent must not draw the parent in.
  const steps = walk(graph, [root], { until: scope });
  const above = new Set<unknown>();
  for (let step = steps.get(scope); step; step = steps.get(step.holder)) above.add(step.holder);
  const skip = (holder: object, key: unknown) =>
    above.has(graph.unwrap(Reflect.get(holder, key as string)));
  const inside = new Set<object>();
  let mayHaveGrown = true;
  return (object) => {
    if (!isObject(object)) return false;
    const raw = graph.unwrap(object);
    if (mayHaveGrown && !inside.has(raw)) {
      for (const [each] of walk(graph, [scope], { skip })) inside.add(each);
    }
    return (mayHaveGrown = inside.has(raw));
  };
}
