import { History, isTracked, ownerOf } from 'ngx-holdfast/tracking';

const ownerIfAny = (state: object | undefined) =>
  state && isTracked(state) ? ownerOf(state) : undefined;

/** Whether one undo takes back a change of both. Plain arrays have no undo, and count as one. */
export function shareHistory(a: object | undefined, b: object | undefined): boolean {
  return ownerIfAny(a) === ownerIfAny(b);
}

/** Runs `work` as one undo step of each task that it changes. If it throws, they stay as they were. */
export function inOneStep(
  [state, ...others]: readonly (object | undefined)[],
  work: () => void,
): void {
  const run = others.length ? () => inOneStep(others, work) : work;
  if (state && isTracked(state)) new History(state).transact(run);
  else run();
}
