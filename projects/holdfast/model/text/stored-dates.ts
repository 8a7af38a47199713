import { dayOf, hasFourDigitYear, isoDate, isoWeek, mondayOf } from './calendar';
import { MAX_TEXT_LENGTH } from './characters';
import { readOffset } from './time-zones';

/**
 * What a date field holds, always as a string in the Gregorian calendar: `2021-04-20`, `15:04` or
 * `15:04:05`, an instant such as `2021-04-20T13:04:00.000Z`, `2021-04`, or the ISO week `2021-W16`.
 */
export type DateKind = 'date' | 'time' | 'dateTime' | 'month' | 'week';

/** Whether a value has the stored form of its kind, and exists in the calendar. */
export function isDateValue(kind: DateKind, value: unknown): value is string {
  return typeof value === 'string' && timeOf(kind, value) !== undefined;
}

/** When a stored value starts, in milliseconds. All kinds but `dateTime` count as UTC. */
export function timeOf(kind: DateKind, value: string): number | undefined {
  if (value.length > MAX_TEXT_LENGTH) return undefined;
  switch (kind) {
    case 'date': {
      const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(value);
      return match ? dayOf(+match[1], +match[2], +match[3]) : undefined;
    }
    case 'month':
      return timeOf('date', `${value}-01`);
    case 'week': {
      const match = /^(\d{4})-W(\d\d)$/.exec(value);
      return match ? mondayOf(+match[1], +match[2]) : undefined;
    }
    case 'time': {
      const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,12}))?)?$/.exec(value);
      if (!match) return undefined;
      const [, hours, minutes, seconds = 0, fraction = ''] = match;
      return (
        (+hours * 3600 + +minutes * 60 + +seconds) * 1000 + +fraction.padEnd(3, '0').slice(0, 3)
      );
    }
    case 'dateTime': {
      const match = /^(.{16}[\d:.]*)(Z|[+-]\d\d(?::?\d\d)?)$/.exec(value);
      if (!match) return undefined;
      const wallTime = wallTimeOf(match[1]);
      const offset = readOffset(match[2].toLowerCase());
      if (wallTime === undefined || offset === undefined) return undefined;
      return hasFourDigitYear(wallTime - offset) ? wallTime - offset : undefined;
    }
  }
}

/** Reads `YYYY-MM-DDTHH:mm`, with optional seconds, as if it were UTC. */
export function wallTimeOf(text: string): number | undefined {
  const day = timeOf('date', text.slice(0, 10));
  const time = timeOf('time', text.slice(11));
  return text[10] !== 'T' || day === undefined || time === undefined ? undefined : day + time;
}

/** The stored date, month or week that contains a day. */
export function periodAround(day: number, kind: 'date' | 'month' | 'week'): string {
  return kind === 'week' ? isoWeek(day) : isoDate(day).slice(0, kind === 'month' ? 7 : 10);
}

/** The time of day in UTC, without seconds or milliseconds that are zero. */
export function isoTime(time: number): string {
  return new Date(time)
    .toISOString()
    .slice(-13, -1)
    .replace(/(?::00)?\.000$/, '');
}
