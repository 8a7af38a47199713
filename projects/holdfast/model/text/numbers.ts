import { foldedText, localDigits, MAX_TEXT_LENGTH } from './characters';
import { isCurrencySign, isSignOf } from './currency-signs';
import { decimalFrom, decimalOf, exactNumber, writeDecimal } from './decimal';
import { numberFormatter } from './formatters';
import { memoize } from './memoize';
import { splitNumber } from './number-parts';
import { accept, type Parsed, type ParseProblem, refuse } from './parsed';
import { readSeparators } from './separators';

export interface NumberStyle {
  readonly kind: 'integer' | 'decimal' | 'currency' | 'percent';
  /** An ISO 4217 code, such as `EUR`. */
  readonly currency?: string;
  /** Options for display. They have no effect on reading and editing. */
  readonly format?: Intl.NumberFormatOptions;
}

/**
 * Reads a number as people type and paste it. A percentage becomes a fraction.
 *
 * ```ts
 * parseNumber('1.234,56 €', 'de', { kind: 'currency', currency: 'EUR' }); // 1234.56
 * parseNumber('7.1', 'en', { kind: 'percent' }); // 0.071
 * ```
 */
export function parseNumber(text: string, locale: string, style: NumberStyle): Parsed<number> {
  const unreadable = style.kind === 'integer' ? 'integer' : 'number';
  const parts = text.length > MAX_TEXT_LENGTH ? undefined : splitNumber(foldedText(text));
  if (!parts) return refuse(unreadable);

  const problem = unitProblem(parts.units, locale, style);
  const plain = problem
    ? refuse(problem)
    : readSeparators(parts.figures, conventions(locale, currencyOf(style)));
  if (!plain.ok) return plain.problem === 'number' ? refuse(unreadable) : plain;

  const decimal = decimalFrom(plain.value, parts.exponent - (style.kind === 'percent' ? 2 : 0));
  if (style.kind === 'integer' && decimal.digits.length > decimal.point) return refuse('integer');
  const size = exactNumber(decimal);
  return size.ok && parts.negative && size.value !== 0 ? accept(-size.value) : size;
}

/** Writes a number for display. It may be rounded. */
export function formatNumber(value: number, locale: string, style: NumberStyle): string {
  return displayFormatter(locale, style.kind, currencyOf(style), style.format).format(value);
}

/** Writes a number for an input, with every digit, so that `parseNumber` reads it back exactly. */
export function editNumber(value: number, locale: string, style: NumberStyle): string {
  if (!Number.isFinite(value)) return String(value);
  const { writtenDecimal, currencyDecimals } = conventions(locale, currencyOf(style));
  const decimal = decimalOf(value, style.kind === 'percent' ? 2 : 0);
  const text = writeDecimal(
    decimal,
    writtenDecimal,
    style.kind === 'currency' ? currencyDecimals : 0,
  );
  return localDigits(value < 0 ? `-${text}` : text, locale);
}

function currencyOf({ kind, currency, format }: NumberStyle): string | undefined {
  return kind === 'currency' ? (currency ?? format?.currency) : undefined;
}

function unitProblem(
  units: readonly string[],
  locale: string,
  style: NumberStyle,
): ParseProblem | undefined {
  if (style.kind === 'percent') return ['', '%'].includes(units.join('')) ? undefined : 'number';
  const currency = style.currency ?? style.format?.currency;
  if (!currency) return units.length < 2 && units.every(isCurrencySign) ? undefined : 'number';
  const foreign = units.filter((unit) => !isSignOf(currency, unit, locale));
  if (foreign.length === 0) return undefined;
  return foreign.every(isCurrencySign) ? 'otherCurrency' : 'number';
}

// Some locales, such as de-AT and fr-CH, have other separators for money.
const conventions = /* @__PURE__ */ memoize((locale: string, currency: string | undefined) => {
  const options: Intl.NumberFormatOptions = currency ? { style: 'currency', currency } : {};
  const symbol = (type: string, numberingSystem?: string) =>
    numberFormatter(locale, { ...options, numberingSystem, minimumFractionDigits: 1 })
      .formatToParts(1234567.5)
      .find((part) => part.type === type)?.value ?? '';
  const usual = numberFormatter(locale, options).resolvedOptions();
  return {
    decimal: symbol('decimal', 'latn'),
    group: symbol('group', 'latn'),
    writtenDecimal: symbol('decimal'),
    currencyDecimals: currency ? (usual.minimumFractionDigits ?? 2) : 2,
  };
});

const displayFormatter = /* @__PURE__ */ memoize(
  (
    locale: string,
    kind: NumberStyle['kind'],
    currency?: string,
    format: Intl.NumberFormatOptions = {},
  ) => {
    const options: Intl.NumberFormatOptions = { signDisplay: 'negative' };
    if (currency) Object.assign(options, { style: 'currency', currency });
    if (kind === 'percent') options.style = 'percent';

    // A default limit could contradict the caller's, and Intl throws on that.
    const setsDigits = Object.keys(format).some((key) =>
      /(Fraction|Significant)Digits|notation/.test(key),
    );
    if (!setsDigits && !currency && kind !== 'decimal') {
      options.minimumFractionDigits = kind === 'currency' ? 2 : 0;
      options.maximumFractionDigits = kind === 'integer' ? 0 : 2;
    }
    return numberFormatter(locale, { ...options, ...format });
  },
);
