import fc from 'fast-check';
import {
  type DateKind,
  editDate,
  formatDate,
  fromPickerValue,
  isDateValue,
  parseDate,
} from './dates';
import { editNumber, formatNumber, type NumberStyle, parseNumber } from './numbers';

const LOCALES =
  'en-US en-GB en-IN de de-AT de-CH fr fr-CA fr-CH es it pt-BR pt-PT ja zh zh-TW ar ar-EG'.split(
    ' ',
  );
const KINDS: DateKind[] = ['date', 'time', 'dateTime', 'month', 'week'];
const STYLES: NumberStyle[] = [
  { kind: 'integer' },
  { kind: 'decimal' },
  { kind: 'percent' },
  ...['USD', 'EUR', 'JPY', 'CHF', 'EGP', 'KWD', undefined].map((currency) => ({
    kind: 'currency' as const,
    currency,
  })),
];
const RUNS = { seed: 20210420, numRuns: 150 };

const styles = fc.constantFrom(...STYLES);
const kinds = fc.constantFrom(...KINDS);
const zones = fc.constantFrom('UTC', 'America/Los_Angeles', 'Europe/Berlin', 'Australia/Lord_Howe');
const between = (min: string, max: string) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const modern = fc.oneof(
  between('1800-01-01', '2200-01-01'),
  between('2021-11-07T07:30Z', '2021-11-07T10:30Z'),
  between('2021-10-30T23:30Z', '2021-10-31T02:30Z'),
);

function stored(date: Date, kind: DateKind): string {
  const iso = date.toISOString();
  if (kind === 'dateTime') return iso;
  if (kind === 'time') return iso.slice(11, [16, 19, 23][date.getUTCMinutes() % 3]);
  return fromPickerValue(iso.slice(0, 10), kind)!;
}

for (const locale of LOCALES) {
  describe(`text in ${locale}`, () => {
    it('reads an edited number back exactly', () => {
      const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
      const values = fc.oneof(
        doubles,
        fc.integer().map((n) => n / 1000),
      );
      const property = fc.property(values, styles, (any, style) => {
        const value = (style.kind === 'integer' ? Math.trunc(any) : any) + 0;
        expect(parseNumber(editNumber(value, locale, style), locale, style)).toEqual({
          ok: true,
          value,
        });
      });
      fc.assert(property, RUNS);
    });

    it('reads a displayed number as what it shows', () => {
      const property = fc.property(fc.integer(), fc.nat(7), styles, (digits, decimals, style) => {
        const shown = formatNumber(digits / 10 ** decimals, locale, style);
        const read = parseNumber(shown, locale, style);
        expect(read.ok && formatNumber(read.value, locale, style)).toBe(shown);
      });
      fc.assert(property, RUNS);
    });

    it('reads an edited date back exactly', () => {
      const dates = fc.oneof(modern, between('0001-01-01', '9999-12-31'));
      const property = fc.property(dates, kinds, zones, (date, kind, zone) => {
        const value = stored(date, kind);
        const text = editDate(value, locale, kind, zone);
        expect(parseDate(text, locale, kind, zone))
          .withContext(text)
          .toEqual({ ok: true, value });
      });
      fc.assert(property, RUNS);
    });

    it('reads a displayed date as what it shows', () => {
      const property = fc.property(modern, kinds, zones, (date, kind, timeZone) => {
        const shown = formatDate(stored(date, kind), locale, kind, { timeZone });
        const read = parseDate(shown, locale, kind, timeZone);
        expect(read.ok && formatDate(read.value, locale, kind, { timeZone })).toBe(shown);
      });
      fc.assert(property, RUNS);
    });

    it('gives any text a valid value or a problem', () => {
      const pieces = fc.constantFrom(
        ...'0 1 12 2021 9999 . , : - / ( ) e T Z W pm mar 月 $ % ٫'.split(' '),
        ' ',
      );
      const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces }));
      const property = fc.property(texts, styles, kinds, (text, style, kind) => {
        const number = parseNumber(text, locale, style);
        const date = parseDate(text, locale, kind);
        expect(!number.ok || Number.isFinite(number.value))
          .withContext(text)
          .toBeTrue();
        expect(!date.ok || isDateValue(kind, date.value))
          .withContext(text)
          .toBeTrue();
      });
      fc.assert(property, RUNS);
    });
  });
}
