/** How long to wait before asking a server again. It varies, so that clients do not all return at once. */
export function backoff(earlierFailures: number, firstMs = 500, longestMs = 15_000): number {
  return Math.min(firstMs * 2 ** earlierFailures, longestMs) * (0.5 + Math.random() / 2);
}
