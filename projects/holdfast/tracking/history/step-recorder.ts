import { isObject } from '../contents';
import { Edit, isStructural } from '../edit';
import { Recorder, TrackedState } from '../tracked-state';
import { HistoryLog, isMarker, LogEntry } from './history-log';
import { inverseOf } from './inverse';

/** A pause this long ends a run of typing. */
const TYPING_PAUSE_MS = 2000;

interface Step {
  readonly log: HistoryLog;
  /** The fields whose old values the step holds already. */
  readonly fields: Map<object, Set<unknown>>;
  /** What a control has said that it is typing into. */
  readonly token: unknown;
  onlyTyping: boolean;
  last: LogEntry | undefined;
  at: number;
}

/** Groups edits into steps: those of one task of the event loop, and runs of typing. */
export class StepRecorder implements Recorder {
  limit = 100;
  token: unknown;

  private step?: Step;
  private isOpen = false;
  private redirect?: (inverse: Edit) => void;

  record(tracked: TrackedState, edit: Edit): void {
    const { graph, log } = tracked;
    if (this.redirect) return this.redirect(inverseOf(edit, graph));
    const isPlain = !isStructural(edit, graph.recorded(edit.target));
    const field = 'key' in edit && isPlain ? edit.key : undefined;
    const items: LogEntry[] = [];
    let step = this.step;
    if (!step || !this.continues(step, log, edit.target, field)) {
      this.trim(log);
      items.push(null);
      const fields = new Map<object, Set<unknown>>();
      step = this.step = { log, fields, token: this.token, onlyTyping: true, last: null, at: 0 };
    }
    const known = step.fields.get(edit.target) ?? new Set();
    if (field === undefined) step.fields.clear();
    if (field === undefined || !known.has(field)) items.push(inverseOf(edit, graph));
    if (field !== undefined) step.fields.set(edit.target, known.add(field));
    step.onlyTyping &&= field !== undefined && edit.op === 'set' && isTypeable(edit.value);
    step.at = Date.now();

    log.splice(log.redo, 0, log.redo.length);
    log.splice(log.undo, log.undo.length, 0, items);
    step.last = log.undo.at(-1);
    if (!this.isOpen) graph.runtime.defer(() => (this.isOpen = false));
    this.isOpen = true;
  }

  endStep(): void {
    this.step = undefined;
  }

  /** Runs `work` with the inverses of its edits going to `take`, and not onto the undo stack. */
  divert(take: (inverse: Edit) => void, work: () => void): void {
    const outer = this.redirect;
    this.endStep();
    this.redirect = take;
    try {
      work();
    } finally {
      this.redirect = outer;
    }
  }

  private continues(step: Step, log: HistoryLog, target: object, field: unknown): boolean {
    // Another tab, or a restore, may have changed the stack.
    if (step.log !== log || step.last !== log.undo.at(-1)) return false;
    const isRecent = Date.now() - step.at < TYPING_PAUSE_MS;
    if (this.token !== undefined) return this.token === step.token && isRecent;
    if (this.isOpen) return true;
    return step.onlyTyping && isRecent && !!step.fields.get(target)?.has(field);
  }

  /** Makes room for one more step. */
  private trim(log: HistoryLog): void {
    const { undo } = log;
    const open = undo.findIndex(isMarker);
    let steps = 0;
    for (let index = (open < 0 ? undo.length : open) - 1; index >= 0; index--) {
      if (undo[index] !== null || ++steps < this.limit) continue;
      const next = undo.findIndex((entry, at) => at > index && (!entry || isMarker(entry)));
      return log.splice(undo, 0, next < 0 ? undo.length : next);
    }
  }
}

function isTypeable(value: unknown): boolean {
  return typeof value !== 'boolean' && !isObject(value);
}
