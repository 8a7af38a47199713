import { Wording } from '../texts';

/** The most that one command takes. Each changed row is stored, validated and can be undone. */
export const LIMITS = {
  tooManyRows: 10_000,
  tooManyCells: 100_000,
  tooMuchText: 10_000_000,
};

export function beyond(wording: Wording, limit: keyof typeof LIMITS): RangeError {
  return new RangeError(wording.texts()[limit](wording.number(LIMITS[limit])));
}

export function assertWithin(wording: Wording, rows: number, columns = 1): void {
  if (rows > LIMITS.tooManyRows) throw beyond(wording, 'tooManyRows');
  if (rows * columns > LIMITS.tooManyCells) throw beyond(wording, 'tooManyCells');
}
