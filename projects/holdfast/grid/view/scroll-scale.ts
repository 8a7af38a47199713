/** Firefox drops a height above 17.8 million pixels, and positions lose precision before that. */
export const MAX_HEIGHT = 8_000_000;
/** This much at either end is never scaled, so that small steps reach the first and last rows. */
const MARGIN = 50_000;

/** Maps a position from 0 to `from` onto 0 to `to`: between the rows' true height and the scrollbar's. */
export function rescale(position: number, from: number, to: number): number {
  if (from === to || position <= MARGIN) return Math.min(position, to);
  if (position >= from - MARGIN) return to - (from - position);
  return MARGIN + ((position - MARGIN) * (to - 2 * MARGIN)) / (from - 2 * MARGIN);
}
