/** Closer than this, two positions may not survive a database's decimal column. */
const LEAST_GAP = 1e-6;

/**
 * Positions for `count` rows between two others, either of which may be missing. Nothing when there
 * is no room.
 */
export function positionsBetween(
  before: number | undefined,
  after: number | undefined,
  count: number,
  isWhole = false,
): number[] | undefined {
  const low = before ?? (after === undefined ? 0 : Math.ceil(after) - count - 1);
  const room = (after ?? Infinity) - low;
  const step = room > count ? 1 : room / (count + 1);
  if (step < (isWhole ? 1 : LEAST_GAP)) return undefined;
  return Array.from({ length: count }, (_, at) => low + step * (at + 1));
}
