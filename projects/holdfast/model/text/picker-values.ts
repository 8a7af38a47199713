import { hasFourDigitYear, isoDate } from './calendar';
import { type DateKind, isoTime, periodAround, timeOf, wallTimeOf } from './stored-dates';
import { instantsAt, offsetAt } from './time-zones';

/** The value for a native date, time, datetime-local, month or week input. Empty if invalid. */
export function toPickerValue(value: string, kind: DateKind): string {
  const time = timeOf(kind, value);
  if (time === undefined) return '';
  // A native input takes no more than three decimals.
  if (kind !== 'dateTime') return value.slice(0, 'HH:mm:ss.sss'.length);
  const wallTime = time + offsetAt(time);
  return hasFourDigitYear(wallTime) ? `${isoDate(wallTime)}T${isoTime(wallTime)}` : '';
}

/**
 * The value to store for that of a native input. A month or week may be given as a day in it.
 * A picker cannot tell repeated local times apart, so it means the first. A skipped one has no value.
 */
export function fromPickerValue(text: string, kind: DateKind): string | undefined {
  if (kind === 'dateTime') {
    const wallTime = wallTimeOf(text);
    const [instant] = wallTime === undefined ? [] : instantsAt(wallTime);
    return hasFourDigitYear(instant) ? new Date(instant).toISOString() : undefined;
  }
  if (timeOf(kind, text) !== undefined) return text;
  const day = timeOf('date', text);
  return day === undefined || kind === 'time' ? undefined : periodAround(day, kind);
}
