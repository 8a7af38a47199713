import { DAY } from './calendar';
import { localDigits } from './characters';
import { weekName } from './date-words';
import { dateFormatter } from './formatters';
import { type DateKind, timeOf } from './stored-dates';
import { distinguishingOffset, localTimeZone, offsetAt } from './time-zones';

const DATE_FIELDS = ['dateStyle', 'weekday', 'year', 'month', 'day'] as const;
const TIME_FIELDS = ['timeStyle', 'dayPeriod', 'hour', 'minute', 'second'] as const;

/**
 * Writes a stored value for display, and returns an invalid one as it is. Only a `dateTime`
 * depends on the time zone. A week with a `format` is shown as the range from Monday to Sunday.
 */
export function formatDate(
  value: string,
  locale: string,
  kind: DateKind,
  format: Intl.DateTimeFormatOptions = {},
): string {
  const time = timeOf(kind, value);
  if (time === undefined) return value;
  const chosen = [...DATE_FIELDS, ...TIME_FIELDS].some((field) => format[field]);
  const timeZone = kind === 'dateTime' ? (format.timeZone ?? localTimeZone()) : 'UTC';
  if (kind === 'week' && !chosen) return weekText(value, locale);

  const formatter = dateFormatter(locale, {
    ...(chosen ? {} : defaultFields(kind, time + offsetAt(time, timeZone))),
    ...format,
    timeZone,
  });
  if (kind === 'week') return formatter.formatRange(time, time + 6 * DAY);
  const needsOffset = kind === 'dateTime' && !chosen && !format.timeZoneName;
  const offset = needsOffset && distinguishingOffset(time, timeZone);
  return formatter.format(time) + (offset ? ` ${localDigits(offset, locale)}` : '');
}

// Single fields, because Intl throws when `dateStyle` meets an option such as `timeZoneName`.
function defaultFields(kind: DateKind, wallTime: number): Intl.DateTimeFormatOptions {
  if (kind === 'month') return { year: 'numeric', month: 'long' };
  const date = { year: 'numeric', month: 'short', day: 'numeric' } as const;
  const second = new Date(wallTime).getUTCSeconds() ? '2-digit' : undefined;
  const clock = { hour: 'numeric', minute: '2-digit', second } as const;
  return { ...(kind === 'time' ? {} : date), ...(kind === 'date' ? {} : clock) };
}

/** Intl has no format for weeks. */
function weekText(value: string, locale: string): string {
  const [year, week, name] = [value.slice(0, 4), Number(value.slice(6)), weekName(locale)];
  const text = /^\p{Script=Han}/u.test(name)
    ? `${year}年第${week}${name}`
    : `${name[0].toUpperCase()}${name.slice(1)} ${week}, ${year}`;
  return localDigits(text, locale);
}
