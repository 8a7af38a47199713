import { foldedText } from './characters';
import { dateFormatter } from './formatters';
import { memoize } from './memoize';

/** The hours that each folded word for a part of the day covers, in the locale and in English. */
export const dayPeriods = /* @__PURE__ */ memoize((locale: string) => {
  const periods = new Map<string, Set<number>>();
  for (const language of ['en', locale]) {
    for (const dayPeriod of [undefined, 'short'] as const) {
      const formatter = dateFormatter(language, { hour: 'numeric', hourCycle: 'h12', dayPeriod });
      for (let hour = 0; hour < 24; hour++) {
        const parts = formatter.formatToParts(Date.UTC(2021, 0, 1, hour));
        const name = parts.find(({ type }) => type === 'dayPeriod')?.value;
        if (!name) continue;
        const word = joinAmPm(foldedText(name));
        periods.set(word, (periods.get(word) ?? new Set<number>()).add(hour));
      }
    }
  }
  return periods;
});

/** Spells "p. m." and "p.m." as "pm". */
export function joinAmPm(text: string): string {
  return text.replace(/(?<![a-z])([ap])\.? ?m(?![a-z])\.?/g, '$1m');
}
