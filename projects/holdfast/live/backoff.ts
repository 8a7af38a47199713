const FIRST_MS = 500;
const LONGEST_MS = 15_000;

/** How long to wait before trying again. It varies, so that clients do not all return at once. */
export function backoff(earlierFailures: number): number {
  return Math.min(FIRST_MS * 2 ** earlierFailures, LONGEST_MS) * (0.5 + Math.random() / 2);
}
