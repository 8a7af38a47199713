import { UndoHistory, isTracked, ownerOf } from 'ngx-holdfast/tracking';

const ownerIfAny = (state: object | undefined) =>
  state && isTracked(state) ? ownerOf(state) : undefined;

/** Whether one undo takes back a change of both. Plain arrays have no undo, and count as one. */
export function shareHistory(a: object | undefined, b: object | undefined): boolean {
  return ownerIfAny(a) === ownerIfAny(b);
}

/** Runs `work` as one undo step of each task that it changes. If it throws, they and plain arrays stay as they were. */
export function inOneStep(
  [state, ...others]: readonly (object | undefined)[],
  work: () => void,
): void {
  const run = others.length ? () => inOneStep(others, work) : work;
  if (state && isTracked(state)) new UndoHistory(state).transact(run);
  else if (Array.isArray(state)) restoring(state, run);
  else run();
}

function restoring(array: unknown[], work: () => void): void {
  const before = [...array];
  try {
    work();
  } catch (error) {
    // Only what differs, since the array itself may be what refuses to be changed.
    before.forEach((item, at) => Object.is(array[at], item) || (array[at] = item));
    if (array.length !== before.length) array.length = before.length;
    throw error;
  }
}
