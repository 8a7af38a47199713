import { Runtime } from 'ngx-holdfast/tracking';
import { Problem } from './problem';
import { DraftStore } from './stores/draft-store';

/** All that storage needs from the outside, so that a simulation can stand in for a browser. */
export interface Environment extends Runtime {
  /** By name. `local`, when present, also takes what is written as the page closes. */
  readonly stores: Readonly<Record<string, DraftStore | undefined>>;
  /** The most characters in a draft, and the most bytes in a file. */
  readonly maxSize: number;
  /** For how many milliseconds a discarded draft can be restored. */
  readonly keepDiscarded?: number;
  now(): number;
  /** Letters and digits, never the same twice. */
  randomId(): string;
  /** Returns a function that cancels the timer. */
  setTimer(work: () => void, ms: number): () => void;
  report(problem: Problem): void;
  /** The address of the page that the person is on. */
  route(): string | undefined;
}

export function randomId(): string {
  const numbers = [...crypto.getRandomValues(new Uint32Array(2))];
  return numbers.map((number) => number.toString(36).padStart(7, '0')).join('');
}

export const DAY_MS = 24 * 60 * 60 * 1000;
