import { DAY, pad } from './calendar';
import { dateFormatter } from './formatters';

const WHOLE_MINUTES_FROM = /* @__PURE__ */ Date.UTC(1973, 0);

let localZone: string | undefined;

export function localTimeZone(): string {
  return (localZone ??= new Intl.DateTimeFormat().resolvedOptions().timeZone);
}

/** How many milliseconds the clocks of a zone are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone = localTimeZone()): number {
  if (timeZone === 'UTC') return 0;
  // A Date is faster, but leaves out the seconds that offsets had until 1972.
  if (instant > WHOLE_MINUTES_FROM && timeZone === localTimeZone())
    return 0 - new Date(instant).getTimezoneOffset() * 60_000;
  const text = dateFormatter('en-US', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  return readOffset(text.slice(text.indexOf('GMT')).toLowerCase()) ?? 0;
}

/**
 * The instants at which the clocks of a zone show a time, given as if it were UTC, earliest first.
 * A skipped time has none, and a repeated time has two.
 */
export function instantsAt(wallTime: number, timeZone?: string): number[] {
  const offsets = new Set([wallTime - DAY, wallTime + DAY].map((near) => offsetAt(near, timeZone)));
  return [...offsets]
    .map((offset) => wallTime - offset)
    .filter((instant) => instant + offsetAt(instant, timeZone) === wallTime);
}

/** The offset, as `+02:00`, when the local time alone does not identify the instant. */
export function distinguishingOffset(instant: number, timeZone?: string): string | undefined {
  const offset = offsetAt(instant, timeZone);
  if (instantsAt(instant + offset, timeZone).length === 1) return undefined;
  const size = new Date(Math.abs(offset));
  const seconds = size.getUTCSeconds() ? `:${pad(size.getUTCSeconds())}` : '';
  return `${offset < 0 ? '-' : '+'}${pad(size.getUTCHours())}:${pad(size.getUTCMinutes())}${seconds}`;
}

/** Reads `z`, `utc`, `+02:00`, `-0700` or `gmt+2`, in lower case, as milliseconds. */
export function readOffset(text: string): number | undefined {
  if (/^(?:z|utc|gmt)$/.test(text)) return 0;
  const match = /^(?:utc|gmt)? ?([+-])([01]?\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1000 : 1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}
