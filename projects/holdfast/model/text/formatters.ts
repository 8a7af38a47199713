import { memoize } from './memoize';

export const numberFormatter = /* @__PURE__ */ memoize(
  (locale: string, options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options),
);

/** Gregorian and in UTC, unless the options say otherwise. */
export const dateFormatter = /* @__PURE__ */ memoize(
  (locale: string, options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { calendar: 'gregory', timeZone: 'UTC', ...options }),
);
