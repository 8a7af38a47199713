const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** Such as "5 minutes ago". */
export function ageOf(date: Date, locale: string): string {
  const seconds = Math.max((Date.now() - date.getTime()) / 1000, 1) || 1;
  const [unit, size] = UNITS.find(([, length]) => seconds >= length) ?? ['second', 1];
  return new Intl.RelativeTimeFormat(locale).format(-Math.floor(seconds / size), unit);
}
