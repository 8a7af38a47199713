/** A typed number, taken apart but not yet interpreted. */
export interface NumberParts {
  readonly negative: boolean;
  /** The digits and their separators. */
  readonly figures: string;
  readonly exponent: number;
  /** Whatever else stands before and after the digits, such as a currency or percent sign. */
  readonly units: readonly string[];
}

// A full stop after a letter ends an abbreviation, as in "Rs.500".
const FIGURES = /((?:(?<!\p{L})[.,٫])?\d(?:[\d.,٫٬' ]*\d)?[.,٫]?)(?:e([+-]?\d{1,4}))?/u;

/** Takes folded text. */
export function splitNumber(text: string): NumberParts | undefined {
  const match = FIGURES.exec(text);
  if (!match) return undefined;
  const [all, figures, exponent] = match;
  let before = text.slice(0, match.index);
  let after = text.slice(match.index + all.length);

  // The dash in a price such as "12,–" stands for no cents, not for a minus.
  if (/\D$/.test(figures)) after = after.replace(/^--?/, '');

  const bracketed = before.includes('(') && after.includes(')');
  if (bracketed) {
    before = before.replace('(', '');
    after = after.replace(')', '');
  }
  const signs = `${before}${after}`.match(/[-+]/g) ?? [];
  if (signs.length > (bracketed ? 0 : 1) || after.includes('+')) return undefined;

  return {
    negative: bracketed || signs.some((sign) => sign !== '+'),
    // A mantissa is never grouped. A leading zero rules that reading out for 1.234E+05.
    figures: exponent && /^\d[.,]\d+$/.test(figures) ? `0${figures}` : figures,
    exponent: Number(exponent ?? 0),
    units: [before, after].map((side) => side.replace(/[-+]/, '').trim()).filter(Boolean),
  };
}
