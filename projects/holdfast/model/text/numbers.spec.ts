import { editNumber, formatNumber, type NumberStyle, parseNumber } from './numbers';
import type { ParseProblem } from './parsed';

const DECIMAL: NumberStyle = { kind: 'decimal' };
const PERCENT: NumberStyle = { kind: 'percent' };
const money = (currency?: string): NumberStyle => ({ kind: 'currency', currency });

function reads(style: NumberStyle, locale: string, cases: Record<string, number | ParseProblem>) {
  for (const [text, expected] of Object.entries(cases)) {
    const result = parseNumber(text, locale, style);
    expect(result.ok ? result.value : result.problem)
      .withContext(`${text} in ${locale}`)
      .toBe(expected);
  }
}

describe('parseNumber', () => {
  it('lets the locale decide where it has a valid reading', () => {
    reads(DECIMAL, 'de', {
      '1.234,56': 1234.56,
      '1.234': 1234,
      '1,234': 1.234,
      '12,': 12,
      ',5': 0.5,
    });
    reads(DECIMAL, 'en-US', { '1,234': 1234, '1.234': 1.234, '12.': 12, '.5': 0.5, '007': 7 });
    reads(DECIMAL, 'es', { '1.234': 1234 });
  });

  it('reads a form with one meaning in any locale', () => {
    reads(DECIMAL, 'de', {
      '1,234.56': 1234.56,
      '12.5': 12.5,
      '0.123': 0.123,
      '1234.567': 1234.567,
    });
    reads(DECIMAL, 'en-US', { '1.234,56': 1234.56, '1.234.567': 1234567, '1 234,5': 1234.5 });
  });

  it('refuses two readings that the locale does not decide', () => {
    reads(DECIMAL, 'fr', { '1.234': 'ambiguousNumber' });
    reads(DECIMAL, 'de-CH', { '1,234': 'ambiguousNumber' });
  });

  it('checks grouping', () => {
    reads(DECIMAL, 'en-IN', { '12,34,567.8': 1234567.8, '1,234,567': 1234567, '1,2,3': 'number' });
    reads(DECIMAL, 'de-CH', { '1’234.5': 1234.5, "1'234": 1234, "12'34": 'number' });
    reads(DECIMAL, 'fr', {
      '1\u202f234\u00a0567,8': 1234567.8,
      '12 34': 'number',
      '0,123 45': 0.12345,
    });
    reads(DECIMAL, 'de', { '20.04.2021': 'number', '1.234 567': 'number', '1,234.': 'number' });
  });

  it('reads other digits and ignores invisible marks', () => {
    reads(DECIMAL, 'ja', { '－１，２３４．５': -1234.5, 'ー１。５': -1.5 });
    reads(DECIMAL, 'ar-EG', { '\u061c-١٬٢٣٤٫٥': -1234.5, '۱۲٫۵': 12.5, '1.234': 1.234 });
  });

  it('reads one sign, however it is written', () => {
    reads(DECIMAL, 'en-US', { '−5': -5, '5-': -5, '(5)': -5, '+5': 5, '-0': 0 });
    reads(DECIMAL, 'en-US', { '--5': 'number', '(-5)': 'number', '(5': 'number', '5-3': 'number' });
  });

  it('takes a dash after the decimal sign for no cents', () => {
    reads(money('CHF'), 'de-CH', { 'Fr. 12.–': 12, '-12.-': -12, '12.50-': -12.5 });
  });

  it('reads scientific notation', () => {
    reads(DECIMAL, 'de', {
      '1,5E+03': 1500,
      '1.5e-3': 0.0015,
      '1e': 'number',
      '1,234E+05': 123400,
    });
    reads(DECIMAL, 'de', { '1.234E+05': 123400 });
    reads(DECIMAL, 'en-US', { '1,234E+05': 123400 });
  });

  it('tells the currency of the field from others', () => {
    reads(money('USD'), 'en-US', {
      '($1,234.50)': -1234.5,
      '$-.5': -0.5,
      'US$ 5': 5,
      '5 usd': 5,
      '$5 USD': 5,
    });
    reads(money('USD'), 'en-US', {
      '€5': 'otherCurrency',
      CA$5: 'otherCurrency',
      '$5 CAD': 'otherCurrency',
    });
    reads(money('EUR'), 'de', { '5EUR': 5, '5 Euro': 5, '5 kg': 'number', '5 %': 'number' });
    reads(money('INR'), 'en-IN', { 'Rs.500': 500 });
    reads(money('JPY'), 'ja', { '1,000円': 1000, '￥5': 5, '5元': 'otherCurrency' });
  });

  it('accepts any currency sign where the field names none', () => {
    reads(money(), 'en-US', { '€5': 5, '5 CHF': 5, '$5€': 'number' });
  });

  it('stores a percentage as an exact fraction', () => {
    reads(PERCENT, 'en-US', { '15': 0.15, '15 %': 0.15, '7.1%': 0.071, '٥٪': 0.05, $5: 'number' });
  });

  it('refuses a fraction in an integer', () => {
    reads({ kind: 'integer' }, 'en-US', {
      '12.0': 12,
      '1.5e1': 15,
      '1.5': 'integer',
      x: 'integer',
    });
  });

  it('refuses digits that would be lost', () => {
    for (const text of ['9007199254740993', '0.12345678901234567890', '1e999', '1e-999']) {
      reads(DECIMAL, 'en-US', { [text]: 'tooManyDigits' });
    }
  });

  it('refuses what only resembles a number', () => {
    for (const text of ['10²', '1½', '0x10', 'NaN', 'Infinity', '-', '.', '5k', '1'.repeat(1e6)]) {
      expect(parseNumber(text, 'en-US', DECIMAL)).toEqual({ ok: false, problem: 'number' });
    }
  });
});

describe('formatNumber', () => {
  it('rounds, and shows no negative zero', () => {
    expect(formatNumber(1234.567, 'en-US', money('USD'))).toBe('$1,234.57');
    expect(formatNumber(-0.001, 'en-US', money())).toBe('0.00');
    expect(formatNumber(0.071, 'en-US', PERCENT)).toBe('7.1%');
  });

  it('lets a format replace the default digits', () => {
    expect(formatNumber(0.5, 'en-US', { ...PERCENT, format: { minimumFractionDigits: 3 } })).toBe(
      '50.000%',
    );
  });
});

describe('editNumber', () => {
  it('writes every digit, and the usual decimals of a currency', () => {
    expect(editNumber(1234.5, 'de', money('EUR'))).toBe('1234,50');
    expect(editNumber(1.005, 'en-US', money('USD'))).toBe('1.005');
    expect(editNumber(1234, 'ja', money('JPY'))).toBe('1234');
    expect(editNumber(0.071, 'fr', PERCENT)).toBe('7,1');
  });
});
