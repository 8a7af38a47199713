import { type Field, parseText, ɵhasType } from 'ngx-holdfast/model';
import { decimalMarkOf } from './sheet-numbers';

const DAY = 86_400_000;

/** Spares most values the full check, which is too slow for a million rows. */
const SURELY_VALID: Partial<Record<Field['kind'], RegExp>> = {
  date: /^[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/,
  dateTime:
    /^[12]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{3})?Z$/,
};

const pad = (value: number, length = 2) => String(value).padStart(length, '0');

/**
 * Writes dates with the year first, which spreadsheets read in every locale, and instants in local
 * time. Gives nothing for a month, a week or a malformed value, which spreadsheets have no type for.
 */
export function dateWriter(field: Field, locale: string): (value: string) => string | undefined {
  const { kind } = field;
  const mark = decimalMarkOf(locale);
  return (value) => {
    if (kind === 'month' || kind === 'week') return undefined;
    if (!SURELY_VALID[kind]?.test(value) && !ɵhasType(field, value)) return undefined;
    return kind === 'dateTime' ? localTime(new Date(value), mark) : value.replace('.', mark);
  };
}

/** A text of {@link dateWriter} as spreadsheets hold it: in days since 30 December 1899. */
export function serialOf(text: string): number {
  const iso = text.replace(',', '.').replace(' ', 'T');
  if (iso[2] === ':') return Date.parse(`1970-01-01T${iso}Z`) / DAY;
  return (Date.parse(iso.includes('T') ? `${iso}Z` : iso) - Date.UTC(1899, 11, 30)) / DAY;
}

/** False in the hour that is repeated when clocks go back. */
export function identifiesInstant(field: Field, text: string, instant: string): boolean {
  const time = Date.parse(instant);
  const [before, after] = [time - DAY, time + DAY].map((near) => new Date(near));
  // Parsing is slow, and needed only around a change of the clocks.
  if (before.getTimezoneOffset() === after.getTimezoneOffset()) return true;
  return parseText(field, text, 'en').ok;
}

function localTime(date: Date, mark: string): string | undefined {
  const year = date.getFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  const day = `${pad(year, 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
  const clock = `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`;
  const fraction = date.getMilliseconds();
  return `${day} ${clock}${fraction ? mark + pad(fraction, 3) : ''}`;
}
