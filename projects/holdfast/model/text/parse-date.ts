import { hasFourDigitYear, isoDate } from './calendar';
import { foldedText, MAX_TEXT_LENGTH } from './characters';
import { accept, type Parsed, refuse } from './parsed';
import { readDay, readMonth, readWeek } from './read-day';
import { findTime } from './read-time';
import { type DateKind, periodAround, timeOf } from './stored-dates';
import { instantsAt, offsetAt } from './time-zones';

/**
 * Reads a date or time as people type and paste it, and gives the value to store.
 * `timeZone`, by default the local one, is where a `dateTime` without an offset is meant.
 *
 * ```ts
 * parseDate('20. April 2021', 'de', 'date'); // '2021-04-20'
 * parseDate('4/20/2021 3 pm', 'en-US', 'dateTime', 'Asia/Tokyo'); // '2021-04-20T06:00:00.000Z'
 * ```
 */
export function parseDate(
  text: string,
  locale: string,
  kind: DateKind,
  timeZone?: string,
): Parsed<string> {
  if (text.length > MAX_TEXT_LENGTH) return refuse(kind);
  const folded = foldedText(text);
  if (kind === 'time') return readTime(folded, locale);
  const result =
    kind === 'dateTime' ? readInstant(folded, locale, timeZone) : readPeriod(folded, locale, kind);
  return !result.ok && result.problem === 'date' ? refuse(kind) : result;
}

function readTime(text: string, locale: string): Parsed<string> {
  const found = findTime(text, locale);
  return found && !found.rest && found.offset === undefined ? accept(found.time) : refuse('time');
}

function readInstant(text: string, locale: string, timeZone?: string): Parsed<string> {
  const found = findTime(text, locale);
  if (!found) return refuse('dateTime');
  const day = readDay(found.rest, locale);
  if (!day.ok) return day;

  const wallTime = day.value + timeOf('time', found.time)!;
  const instants =
    found.offset === undefined ? instantsAt(wallTime, timeZone) : [wallTime - found.offset];
  if (instants.length !== 1) return refuse(instants.length ? 'ambiguousDate' : 'skippedTime');
  return hasFourDigitYear(instants[0])
    ? accept(new Date(instants[0]).toISOString())
    : refuse('dateTime');
}

function readPeriod(text: string, locale: string, kind: 'date' | 'month' | 'week'): Parsed<string> {
  const readers = { date: [readDay], month: [readMonth, readDay], week: [readWeek, readDay] }[kind];
  for (const read of [...readers, readDayBesideTime]) {
    const day = read(text, locale);
    if (day.ok) return accept(periodAround(day.value, kind));
    if (day.problem !== 'date') return day;
  }
  return refuse(kind);
}

function readDayBesideTime(text: string, locale: string): Parsed<number> {
  const found = findTime(text, locale);
  if (!found) return refuse('date');
  const day = readDay(found.rest, locale);
  const time = timeOf('time', found.time)!;
  // Midnight with an offset is how many systems export a plain date.
  if (!day.ok || found.offset === undefined || time === 0) return day;
  const instant = day.value + time - found.offset;
  return isoDate(instant + offsetAt(instant)) === isoDate(day.value)
    ? day
    : refuse('ambiguousDate');
}
