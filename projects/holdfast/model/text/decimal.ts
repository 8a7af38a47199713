import { accept, type Parsed, refuse } from './parsed';

/** An unsigned decimal number, held exactly: 0.`digits` × 10^`point`. Zero has no digits. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

/** Takes unsigned digits with an optional `.`, and a power of ten to multiply them by. */
export function decimalFrom(plain: string, exponent: number): Decimal {
  const [whole, fraction = ''] = plain.split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const digits = significant.replace(/0+$/, '');
  return { digits, point: digits ? significant.length - fraction.length + exponent : 0 };
}

/** The shortest decimal that identifies the magnitude of a number, times a power of ten. */
export function decimalOf(value: number, exponent = 0): Decimal {
  const [plain, power] = Math.abs(value).toExponential().split('e');
  return decimalFrom(plain, Number(power) + exponent);
}

/** The number, provided that it would be written with the same digits again. */
export function exactNumber({ digits, point }: Decimal): Parsed<number> {
  const value = Number(`0.${digits}e${point}`);
  if (!Number.isFinite(value)) return refuse('tooManyDigits');
  const held = decimalOf(value);
  return held.digits === digits && held.point === point ? accept(value) : refuse('tooManyDigits');
}

/** Writes every digit, in scientific notation where the zeros would be too many to count. */
export function writeDecimal(
  { digits, point }: Decimal,
  sign: string,
  minDecimals: number,
): string {
  const join = (whole: string, fraction: string) => (fraction ? whole + sign + fraction : whole);
  if (Math.abs(point) > 21) return `${join(digits[0], digits.slice(1))}E${point - 1}`;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return join(whole, fraction.padEnd(minDecimals, '0'));
}
