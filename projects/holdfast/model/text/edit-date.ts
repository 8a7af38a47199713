import { hasFourDigitYear } from './calendar';
import { localDigits, plainText } from './characters';
import { dateFormatter } from './formatters';
import { type DateKind, isoTime, timeOf } from './stored-dates';
import { distinguishingOffset, offsetAt } from './time-zones';

/** Writes a stored value for an input, in a numeric local form that `parseDate` reads back. */
export function editDate(value: string, locale: string, kind: DateKind, timeZone?: string): string {
  const time = timeOf(kind, value);
  if (time === undefined || kind === 'week') return value;
  if (kind === 'time') return localDigits(clockText(value, locale), locale);
  if (kind !== 'dateTime') return localDigits(dayText(time, locale, kind), locale);

  const wallTime = time + offsetAt(time, timeZone);
  if (!hasFourDigitYear(wallTime)) return new Date(time).toISOString();
  const parts = [
    dayText(wallTime, locale, 'date'),
    clockText(isoTime(wallTime), locale),
    distinguishingOffset(time, timeZone),
  ];
  return localDigits(parts.filter(Boolean).join(' '), locale);
}

function dayText(time: number, locale: string, kind: 'date' | 'month'): string {
  const day = kind === 'date' ? '2-digit' : undefined;
  return write(time, locale, { year: 'numeric', month: '2-digit', day }, ({ type, value }) =>
    type === 'year' ? value.padStart(4, '0') : value,
  );
}

function clockText(clock: string, locale: string): string {
  const second = clock.length > 5 ? '2-digit' : undefined;
  const fields = { hour: 'numeric', minute: '2-digit', second } as const;
  return write(timeOf('time', clock)!, locale, fields, ({ type, value }) =>
    type === 'second' ? clock.slice(6) : value,
  );
}

function write(
  time: number,
  locale: string,
  fields: Intl.DateTimeFormatOptions,
  spell: (part: Intl.DateTimeFormatPart) => string,
): string {
  const parts = dateFormatter(locale, { ...fields, numberingSystem: 'latn' }).formatToParts(time);
  // Invisible marks would make the caret and Backspace seem to stick.
  return plainText(parts.map(spell).join(''));
}
