import { dayOf, mondayOf } from './calendar';
import { dateWords, firstField } from './date-words';
import { accept, type Parsed, refuse } from './parsed';

interface DateTokens {
  readonly numbers: string[];
  readonly words: string[];
}

const MARKED_MONTH = /^\d{1,2}[月월]$/;

/** Reads a day from folded text. A weekday may be named, and must then be the right one. */
export function readDay(text: string, locale: string): Parsed<number> {
  const { numbers, words } = tokenize(text, locale);
  // "mar" is both March and Tuesday in Spanish, so the numbers tell whether a month is missing.
  const monthAt =
    numbers.length === 2 ? words.findLastIndex((word) => monthNamed(word, locale)) : -1;
  const day =
    monthAt < 0
      ? numericDay(numbers, locale)
      : dayInMonth(monthNamed(words[monthAt], locale)!, numbers);
  const { weekdays } = dateWords(locale);
  const fits = (word: string) =>
    day.ok ? weekdays.get(word) === new Date(day.value).getUTCDay() : weekdays.has(word);
  return words.every((word, at) => at === monthAt || fits(word)) ? day : refuse('date');
}

/** Reads a month and a year from folded text, as the first day of that month. */
export function readMonth(text: string, locale: string): Parsed<number> {
  const { numbers, words } = tokenize(text.replace(/^((?:19|20)\d\d)(\d\d)$/, '$1-$2'), locale);
  if (numbers.length + words.length !== 2 || numbers.length === 0) return refuse('date');
  if (words.length === 0) return withYear(numbers, (year, month) => dayOf(year, month, 1));
  const month = monthNamed(words[0], locale);
  return month ? dayInMonth(month, ['1', numbers[0]]) : refuse('date');
}

/** Reads a week and a year from folded text, as the Monday of that week. */
export function readWeek(text: string, locale: string): Parsed<number> {
  const { week } = dateWords(locale);
  const { numbers, words } = tokenize(text, locale);
  // Without a word for it, "2021-04" is more likely a month.
  const marked = words.length === 1 && week.has(words[0]);
  return marked && numbers.length === 2 ? withYear(numbers, mondayOf) : refuse('date');
}

function tokenize(text: string, locale: string): DateTokens {
  const { token, fillers, months } = dateWords(locale);
  const tokens = text.match(token) ?? [];
  const isNumber = (part: string) => /^\d+$/.test(part);
  return {
    numbers: tokens.filter(isNumber),
    words: tokens.filter((part) => !isNumber(part) && (months.has(part) || !fillers.has(part))),
  };
}

function monthNamed(word: string, locale: string): number | undefined {
  return MARKED_MONTH.test(word) ? parseInt(word, 10) : dateWords(locale).months.get(word);
}

function dayInMonth(month: number, numbers: readonly string[]): Parsed<number> {
  return withYear(numbers, (year, day) => dayOf(year, month, day));
}

/** Of two numbers in either order, the one with four digits is the year. */
function withYear(
  [a, b]: readonly string[],
  find: (year: number, other: number) => number | undefined,
): Parsed<number> {
  const [year, other] = a.length > b.length ? [a, b] : [b, a];
  if (year.length === 2) return refuse('shortYear');
  return year.length === 4 && other.length <= 2 ? theOnly([find(+year, +other)]) : refuse('date');
}

function numericDay(numbers: readonly string[], locale: string): Parsed<number> {
  const parts = numbers.length === 1 ? splitCompact(numbers[0]) : numbers;
  if (parts.length !== 3 || parts[1].length > 2) return refuse('date');
  const [a, b, c] = parts;
  if (a.length === 4 && c.length <= 2) return theOnly([dayOf(+a, +b, +c)]);
  if (a.length > 2) return refuse('date');

  const first = firstField(locale);
  if (c.length === 4) {
    return theOnly([
      first === 'month' ? undefined : dayOf(+c, +b, +a),
      first === 'day' ? undefined : dayOf(+c, +a, +b),
    ]);
  }
  const year = first === 'year' && c.length <= 2 ? a : c;
  return refuse(year.length === 2 ? 'shortYear' : 'date');
}

/** Splits eight digits. No month is 19 or 20, so the year can be at one end only. */
function splitCompact(digits: string): string[] {
  const match =
    /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(digits) ?? /^((?:19|2\d)\d\d)(\d\d)(\d\d)$/.exec(digits);
  return match?.slice(1) ?? [];
}

function theOnly(readings: readonly (number | undefined)[]): Parsed<number> {
  const days = [...new Set(readings)].filter((day) => day !== undefined);
  return days.length === 1 ? accept(days[0]) : refuse(days.length ? 'ambiguousDate' : 'date');
}
