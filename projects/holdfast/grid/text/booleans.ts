import { fold } from './matching';
import type { TextContext } from './text-context';

/** Spreadsheets in Japanese, Chinese and Arabic use the English words. */
const WORDS: Readonly<Record<string, readonly [string, string]>> = {
  en: ['TRUE', 'FALSE'],
  de: ['WAHR', 'FALSCH'],
  fr: ['VRAI', 'FAUX'],
  es: ['VERDADERO', 'FALSO'],
  it: ['VERO', 'FALSO'],
  pt: ['VERDADEIRO', 'FALSO'],
};

/** What a spreadsheet in the locale calls true and false. */
export function booleanWords(locale: string): readonly [string, string] {
  return WORDS[new Intl.Locale(locale).language] ?? WORDS['en'];
}

export function booleanReader({ yes, no }: TextContext): (text: string) => boolean | undefined {
  const meanings = new Map([['x', true]]);
  for (const [on, off] of [['1', '0'], [yes, no], ...Object.values(WORDS)])
    meanings.set(fold(on), true).set(fold(off), false);
  return (text) => meanings.get(fold(text.normalize('NFKC')));
}
