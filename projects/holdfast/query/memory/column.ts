import { Field } from 'ngx-holdfast/model';

export type Rows = readonly Readonly<Record<string, unknown>>[];
export type Key = string | number;

/** How the values of one field compare. */
export interface Column {
  readonly name: string;
  /** Gives equal values the same key, and null for no value. */
  keyOf(value: unknown): Key | null;
  /** Present when keys are text. Otherwise they are numbers. */
  readonly text?: TextOrder;
}

export interface TextOrder {
  readonly locale: string;
  /** Gives 0 only for the same text. */
  compare(a: string, b: string): number;
}

/** By code point, as databases do. JavaScript's `<` goes by UTF-16 units. */
function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function textOrder(locale: string): TextOrder {
  // A page's first collator takes milliseconds to make, and most filters need none.
  let collate: TextOrder['compare'] | undefined;
  return {
    locale,
    compare: (a, b) =>
      a === b ? 0 : (collate ??= new Intl.Collator(locale).compare)(a, b) || byCodePoint(a, b),
  };
}

function textKey(value: unknown): string | null {
  if (typeof value === 'string') return value;
  return value === null || value === undefined ? null : String(value);
}

function numberKey(value: unknown): number | null {
  // Adding 0 turns -0 into 0.
  const number = value === null || value === undefined ? NaN : Number(value) + 0;
  return Number.isNaN(number) ? null : number;
}

/** `2021-04-20`, `2021-04` and `2021-W16` are in the order of their digits. */
function digitsKey(value: unknown): number | null {
  if (typeof value !== 'string' || !value) return null;
  let number = 0;
  for (let at = 0; at < value.length; at++) {
    const digit = value.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) number = number * 10 + digit;
  }
  return number;
}

const instantKey = (value: unknown) =>
  typeof value === 'string' ? numberKey(Date.parse(value)) : null;
const timeKey = (value: unknown) => (value ? instantKey(`1970-01-01T${String(value)}Z`) : null);

export function numberColumn(name: string): Column {
  return { name, keyOf: numberKey };
}

/** @param rows Show whether a lookup's values are numbers, which its field does not say. */
export function columnOf(field: Field, locale: string, rows: Rows): Column {
  const { name, kind, type, options } = field;
  if (type === 'date')
    return {
      name,
      keyOf: kind === 'dateTime' ? instantKey : kind === 'time' ? timeKey : digitsKey,
    };
  const hasValue = (row: Rows[number]) => row[name] !== null && row[name] !== undefined;
  const example =
    type === 'choice' ? (options?.[0]?.value ?? rows.find(hasValue)?.[name] ?? '') : undefined;
  if (type !== 'text' && typeof example !== 'string') return numberColumn(name);
  return { name, keyOf: textKey, text: textOrder(locale) };
}

export function compareKeys({ text }: Column, a: Key, b: Key): number {
  return text ? text.compare(a as string, b as string) : (a as number) - (b as number);
}
