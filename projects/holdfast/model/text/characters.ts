import { numberFormatter } from './formatters';
import { memoize } from './memoize';

/** Longer text is refused unread, which also bounds the work of every pattern. */
export const MAX_TEXT_LENGTH = 120;

const DIGIT = /^\p{Nd}$/u;

/** Drops invisible marks, and gives digits, spaces, dashes and apostrophes their ASCII form. */
export function plainText(text: string): string {
  return (
    text
      .replace(/\p{Cf}/gu, '')
      // Normalizing everything would turn 10² into 102.
      .replace(/[\ufe50-\ufe6b\uff01-\uffee]/g, (wide) => wide.normalize('NFKC'))
      .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      // A Japanese input method gives these for the hyphen and full stop keys.
      .replace(/(?<!\p{Script=Katakana})ー/gu, '-')
      .replace(/。/g, '.')
      .replace(/[،、]/g, ',')
      .replace(/[‘’ʼ´]/g, "'")
      .replace(/٪/g, '%')
      .replace(/\s+/g, ' ')
      .trim()
  );
}

/** Plain text in lower case and without accents, for comparing words. */
export function foldedText(text: string): string {
  return plainText(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u064b-\u0655]/g, '')
    .normalize('NFC');
}

/** Writes the ASCII digits of a text as the locale does. */
export function localDigits(text: string, locale: string): string {
  const zero = zeroOf(locale);
  return text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** A pattern that matches any of the words literally, the longest first. */
export function anyOf(words: Iterable<string>): string {
  return [...words]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'))
    .join('|');
}

const zeroOf = /* @__PURE__ */ memoize((locale: string) => {
  const zero = numberFormatter(locale, {}).format(0);
  return (DIGIT.test(zero) ? zero : '0').codePointAt(0)!;
});

function asciiDigit(digit: string): string {
  // Unicode encodes every set of digits as a run from zero to nine.
  const code = digit.codePointAt(0)!;
  let start = code;
  while (DIGIT.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}
