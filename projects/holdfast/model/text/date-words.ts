import { anyOf, foldedText } from './characters';
import { dateFormatter } from './formatters';
import { memoize } from './memoize';

/** The words of a locale, and of English, that can be part of a date. All are folded. */
export interface DateWords {
  readonly months: ReadonlyMap<string, number>;
  /** Sunday is 0. */
  readonly weekdays: ReadonlyMap<string, number>;
  /** Words that mark a number as a week. */
  readonly week: ReadonlySet<string>;
  /** Words without a meaning of their own, such as "of". */
  readonly fillers: ReadonlySet<string>;
  /** Splits text into numbers, words and single characters. */
  readonly token: RegExp;
}

const FILLERS =
  'at of on the st nd rd th er o º ° de del den am el le il a la las as alle 年 日 号 第 년 일';
const WEEK_MARKS = 'w wk cw kw s sem 週 周 اسبوع الاسبوع';

export const dateWords = /* @__PURE__ */ memoize((locale: string): DateWords => {
  // German spreadsheets write March as "Mrz".
  const months = new Map([['mrz', 3], ...monthNames('en'), ...monthNames(locale)]);
  const weekdays = new Map([...weekdayNames('en'), ...weekdayNames(locale)]);
  const week = new Set([...WEEK_MARKS.split(' '), 'week', word(weekName(locale))]);
  const fillers = new Set([...FILLERS.split(' '), ...literals(locale)]);
  const known = anyOf([...months.keys(), ...weekdays.keys(), ...week, ...fillers]);
  // Chinese and Japanese put no space after a word.
  const token = new RegExp(
    `\\d+[月월]?|(?:${known})(?:(?<=\\p{Script=Han})|(?![\\p{L}\\p{M}]))|\\p{L}+|[^ .,/()-]`,
    'gu',
  );
  return { months, weekdays, week, fillers, token };
});

/** The locale's word for a week of the year. */
export const weekName = /* @__PURE__ */ memoize(
  (locale: string) =>
    new Intl.DisplayNames(locale, { type: 'dateTimeField' }).of('weekOfYear') ?? 'week',
);

/** Which of year, month and day the locale writes first. */
export const firstField = /* @__PURE__ */ memoize(
  (locale: string) =>
    dateFormatter(locale, {})
      .formatToParts(0)
      .find(({ type }) => type === 'year' || type === 'month' || type === 'day')!.type,
);

function monthNames(locale: string): [string, number][] {
  const days = Array.from({ length: 12 }, (_, month) => Date.UTC(2021, month, 1));
  // A name may be inflected when it stands beside a day.
  const formats = (['long', 'short'] as const).flatMap((month) => [
    { month },
    { month, day: 'numeric' as const },
  ]);
  return names(locale, 'month', days, formats).map(([name, index]) => [name, index + 1]);
}

function weekdayNames(locale: string): [string, number][] {
  const days = Array.from({ length: 7 }, (_, weekday) => Date.UTC(2021, 7, 1 + weekday));
  return names(locale, 'weekday', days, [
    { weekday: 'long' },
    { weekday: 'short' },
    { dateStyle: 'full' },
  ]);
}

/** Each name, and each beginning of three letters or more that only one name has, with its index. */
function names(
  locale: string,
  field: 'month' | 'weekday',
  days: readonly number[],
  formats: readonly Intl.DateTimeFormatOptions[],
): [string, number][] {
  const full = formats
    .flatMap((format) =>
      days.map((day, index): [string, number] => {
        const parts = dateFormatter(locale, format).formatToParts(day);
        return [word(parts.find(({ type }) => type === field)?.value ?? ''), index];
      }),
    )
    .filter(([name]) => /^\D+$/.test(name));
  const beginnings = full.flatMap(([name, index]) =>
    Array.from({ length: name.length - 3 }, (_, extra): [string, number] => [
      name.slice(0, 3 + extra),
      index,
    ]),
  );
  const isUnique = ([start, index]: [string, number]) =>
    full.every(([name, other]) => other === index || !name.startsWith(start));
  return [...beginnings.filter(isUnique), ...full];
}

function literals(locale: string): string[] {
  return (['full', 'medium'] as const)
    .flatMap((dateStyle) =>
      dateFormatter(locale, { dateStyle, timeStyle: 'short' }).formatToParts(0),
    )
    .filter(({ type }) => type === 'literal')
    .flatMap(({ value }) => foldedText(value).match(/[\p{L}\p{M}]+/gu) ?? []);
}

function word(text: string): string {
  return foldedText(text).replace(/\.$/, '');
}
