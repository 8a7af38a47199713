import { type Field, parseText, ɵeditText } from 'ngx-holdfast/model';

/** Up to this many digits, a double keeps them all when its decimal point moves. */
const SAFE_DIGITS = 15;

export function decimalMarkOf(locale: string): string {
  return new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(0.5).includes(',')
    ? ','
    : '.';
}

/** Writes finite numbers with every digit, and nothing that a spreadsheet would take for text. */
export function numberWriter(field: Field, locale: string): (value: number) => string {
  const mark = decimalMarkOf(locale);
  if (field.kind === 'percent') {
    return (value) => {
      const text = String(value);
      // Multiplying by 100 would turn 0.07 into 7.000000000000001. Moving the digits is slower.
      const isShort = text.length <= SAFE_DIGITS && !text.includes('e');
      const hundredths = isShort ? String(Number(`${text}e2`)) : ɵeditText(field, value, 'en');
      return `${hundredths.replace('.', mark)}%`;
    };
  }
  // Where money has a decimal mark of its own, as in fr-CH, 1,234 is ambiguous and 1,2340 is not.
  const pads = field.kind === 'currency' && !parseText(field, `1${mark}234`, locale).ok;
  return (value) => {
    const text = String(value).toUpperCase();
    return (pads && /\.\d{3}$/.test(text) ? `${text}0` : text).replace('.', mark);
  };
}
