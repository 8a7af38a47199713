import { foldedText } from './characters';
import { numberFormatter } from './formatters';
import { memoize } from './memoize';

/** Signs in everyday use that Intl knows in one locale at most. */
const CUSTOMARY_SIGNS: Readonly<Record<string, readonly string[]>> = {
  AED: ['د.إ.'],
  CHF: ['fr.', 'sfr.'],
  CNY: ['元', '圆', 'rmb'],
  CZK: ['kc'],
  DKK: ['kr.'],
  EGP: ['ج.م.', 'le', 'جنيه'],
  EUR: ['euro', 'euros'],
  INR: ['rs.'],
  JPY: ['円'],
  KRW: ['원'],
  NOK: ['kr.'],
  PLN: ['zł'],
  SAR: ['ر.س.'],
  SEK: ['kr.'],
};

/** Whether folded text is a sign, the code or the name of this currency. */
export function isSignOf(currency: string, sign: string, locale: string): boolean {
  return signsOf(currency.toUpperCase(), locale).has(sign);
}

/** Whether folded text is the sign or code of any currency. */
export function isCurrencySign(sign: string): boolean {
  return /^(?:[a-z]{0,3} ?\p{Sc}|\p{Sc} ?[a-z]{2,3})$/u.test(sign) || knownSigns().has(sign);
}

const signsOf = /* @__PURE__ */ memoize((currency: string, locale: string) => {
  const signs = [currency, ...(CUSTOMARY_SIGNS[currency] ?? [])];
  // Abroad, a sign names its country: US$, $US.
  for (const place of [locale, 'en', 'en-001', 'fr']) {
    for (const currencyDisplay of ['symbol', 'narrowSymbol', 'name'] as const) {
      const options = {
        style: 'currency',
        currency,
        currencyDisplay,
        maximumFractionDigits: 0,
      } as const;
      for (const amount of [1, 2]) {
        const parts = numberFormatter(place, options).formatToParts(amount);
        signs.push(...parts.filter(({ type }) => type === 'currency').map(({ value }) => value));
      }
    }
  }
  const symbols = signs.filter((sign) => /^\p{Sc}$/u.test(sign));
  return spellings([...signs, ...symbols.flatMap((s) => [`${s} ${currency}`, `${currency} ${s}`])]);
});

const knownSigns = /* @__PURE__ */ memoize(() =>
  spellings([...Intl.supportedValuesOf('currency'), ...Object.values(CUSTOMARY_SIGNS).flat()]),
);

function spellings(signs: readonly string[]): Set<string> {
  return new Set(signs.map(foldedText).flatMap((sign) => [sign, sign.replace(/\.$/, '')]));
}
