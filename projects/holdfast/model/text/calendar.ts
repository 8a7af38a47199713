/** Days are handled as the time of their midnight in UTC, which no time zone can shift. */
export const DAY = 86_400_000;

/** The day, if the Gregorian calendar has it in the years 1 to 9999. */
export function dayOf(year: number, month: number, day: number): number | undefined {
  // Date.UTC would move the years below 100 into the twentieth century.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && hasFourDigitYear(date.getTime()) ? date.getTime() : undefined;
}

export function hasFourDigitYear(time: number): boolean {
  const year = new Date(time).getUTCFullYear();
  return year >= 1 && year <= 9999;
}

/** The Monday of an ISO week, if the year has that week. */
export function mondayOf(year: number, week: number): number | undefined {
  const inFirstWeek = dayOf(year, 1, 4);
  if (inFirstWeek === undefined) return undefined;
  const monday = startOfWeek(inFirstWeek) + (week - 1) * 7 * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday : undefined;
}

/** The ISO week around a day, as `YYYY-Www`. */
export function isoWeek(day: number): string {
  const monday = startOfWeek(day);
  const year = new Date(monday + 3 * DAY).getUTCFullYear();
  return `${pad(year, 4)}-W${pad((monday - mondayOf(year, 1)!) / (7 * DAY) + 1)}`;
}

export function isoDate(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

export function pad(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

function startOfWeek(day: number): number {
  return day - ((new Date(day).getUTCDay() + 6) % 7) * DAY;
}
