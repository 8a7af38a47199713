import { Clock, has, Tick } from '../records/clock';
import { Log } from '../records/log';
import { RecordName } from '../records/record-name';

/** A record, as it was at some length. */
export interface RecordState {
  readonly name: RecordName;
  readonly length: number;
  /** Of a draft: `<writer>-<count>.<generation>`, from its last change. */
  readonly revision: string;
}

/** A draft's record whose clock is known. */
export interface DraftState extends RecordState {
  readonly clock: Clock;
}

export function revisionOf(log: Log, length: number): string {
  if (log.name.type !== 'draft') return '';
  const tick = log.entries[length - 1].stamp.tick ?? ['', 0];
  return `${tick.join('-')}.${log.header?.generation}`;
}

/** What can be sent of a record: no seal, and nothing that cannot be read. */
export function stateOf(log: Log): DraftState {
  const length = log.entries.length - Number(log.sealed);
  return { name: log.name, length, revision: revisionOf(log, length), clock: log.clock };
}

/** Reads a revision, or the mark of a discarded version. */
export function parseRevision(text: string): { tick: Tick; generation: number } {
  const [, writer = '', count, generation] = /^(.*)-(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  // No clock covers NaN, so a revision of an unknown form is never taken for superseded.
  return { tick: [writer, Number(count)], generation: Number(generation) };
}

/**
 * Whether a record has all that another has. A clock with a change in it holds all that came before
 * that change. Between equals, every device prefers the same record.
 */
export function holds(keeper: DraftState, other: RecordState): boolean {
  const [own, its] = [parseRevision(keeper.revision), parseRevision(other.revision)];
  const [writer, count] = its.tick;
  if (keeper.name.run !== other.name.run || !has(keeper.clock, its.tick)) return false;
  if (own.tick[0] !== writer || own.tick[1] !== count) return true;
  if (own.generation !== its.generation) return own.generation > its.generation;
  return keeper.name.id >= other.name.id;
}
