import { pad } from './calendar';
import { anyOf } from './characters';
import { dayPeriods, joinAmPm } from './day-periods';
import { memoize } from './memoize';
import { timeOf } from './stored-dates';
import { readOffset } from './time-zones';

/** A time of day that was found in a text. */
export interface FoundTime {
  /** `HH:mm`, with seconds and their fraction if they were given. */
  readonly time: string;
  /** In milliseconds ahead of UTC, if it was given. */
  readonly offset?: number;
  /** The text without the time. */
  readonly rest: string;
}

const HOUR_MARK = '(?:uhr|h|[時时点點시])';
const CLOCK =
  '(?<![\\d:./+-])(?<hour>\\d{1,2})' +
  `(?:(?:[:.]| ?${HOUR_MARK} ?)(?<minute>\\d\\d|\\d(?=[分분])|半)(?: ?(?:min|[分분]))?` +
  '(?:[:. ]?(?<![\\d] ?)(?<second>\\d\\d|\\d(?=[秒초]))(?:[.,٫](?<fraction>\\d{1,12}))?(?: ?[s秒초])?)?)?' +
  `(?<mark> ?${HOUR_MARK})?`;
const OFFSET = 'z|utc|gmt|(?:utc|gmt)? ?[+-]\\d[\\d:]{0,7}';

/** Finds a valid time at the end or the start of folded text. */
export function findTime(folded: string, locale: string): FoundTime | undefined {
  const text = joinAmPm(folded)
    .replace(/^(\d\d)(\d\d)$/, '$1:$2')
    .replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4')
    .replace(/(?<=\d)t(?=\d)/, ' ')
    // JavaScript follows the offset with the name of the zone.
    .replace(/(?<=gmt[+-]\d{4}) \([^()]*\)$/, '');
  for (const pattern of patterns(locale)) {
    const match = pattern.exec(text);
    const time = match && clockTime(match.groups!, locale);
    if (!time) continue;
    const zone = match.groups!['zone'];
    const offset = zone ? readOffset(zone.trim()) : undefined;
    if (zone && offset === undefined) return undefined;
    return {
      time,
      offset,
      rest: text.slice(0, match.index) + text.slice(match.index + match[0].length),
    };
  }
  return undefined;
}

const patterns = /* @__PURE__ */ memoize((locale: string) => {
  const period = anyOf(dayPeriods(locale).keys());
  const time =
    `(?:(?<![a-z\\p{Script=Arabic}])(?<before>${period}) ?)?${CLOCK}` +
    `(?: ?(?<after>${period}))?(?: ?(?<zone>${OFFSET}))?`;
  return [new RegExp(`${time}$`, 'u'), new RegExp(`^${time}(?=,? )`, 'u')];
});

function clockTime(
  fields: Readonly<Record<string, string | undefined>>,
  locale: string,
): string | undefined {
  const { hour, minute, second, fraction, mark, before, after } = fields;
  const period = before ?? after;
  // A number alone may be the start of a time as well as a full hour.
  if ((before && after) || !(minute ?? mark ?? period)) return undefined;

  const typed = Number(hour);
  const hours = period
    ? [...dayPeriods(locale).get(period)!].find(
        (h) => h === typed || (typed <= 12 && h % 12 === typed % 12),
      )
    : typed;
  if (hours === undefined) return undefined;
  const time =
    `${pad(hours)}:${pad(minute === '半' ? 30 : Number(minute ?? 0))}` +
    (second ? `:${pad(+second)}` : '') +
    (fraction ? `.${fraction}` : '');
  return timeOf('time', time) === undefined ? undefined : time;
}
