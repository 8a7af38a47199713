/** All of it, since a real key or a person's text may start with "new:" too. */
const TEXT_KEY = /^new:[\da-z]{10,11}$/;
/** Real keys are not this far below zero, so a row with the key -1 is not taken for new. */
const LARGEST_NUMBER = -1e15;

let last = 0;

/** No two are alike, also across reloads, since they follow the clock. */
export function temporaryKey(isNumber: boolean): number | string {
  last = Math.max(Date.now() * 1000 + Math.floor(Math.random() * 1000), last + 1, -LARGEST_NUMBER);
  return isNumber ? -last : `new:${last.toString(36)}`;
}

/** Whether a value is a key that `Model.create()` made up, until the server assigns the real one. */
export function isTemporaryKey(value: unknown): boolean {
  if (typeof value === 'number') return value <= LARGEST_NUMBER;
  return typeof value === 'string' && TEXT_KEY.test(value);
}
