import { ɵtimeOf } from 'ngx-holdfast/model';
import { escape, split, unescape } from './escaping';
import { spellingIn } from './names';

/** How a value is written in a URL. Write your own for a type that `param` lacks. */
export interface ParamType<T> {
  /** `undefined` for text that is no such value. */
  parse(text: string): T | undefined;
  format(value: T): string;
}

const MAX_BIG_DIGITS = 1000;
const INTEGER = /^-?\d+$/;
const DECIMAL = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GUID = /^([\da-f]{8})(-?)([\da-f]{4})\2([\da-f]{4})\2([\da-f]{4})\2([\da-f]{12})$/;

const lists = new WeakSet<object>();

/** A list also reads `tag=a&tag=b`. Any other type reads the first. */
export function parseTexts<T>(type: ParamType<T>, texts: readonly string[]): T | undefined {
  if (!texts.length) return undefined;
  try {
    return type.parse(lists.has(type) ? texts.join() : texts[0]);
  } catch {
    // An application's own type may refuse text by throwing, as `JSON.parse` does.
    return undefined;
  }
}

function typeOf<T>(
  parse: (text: string) => T | undefined,
  format: (value: T) => string = String,
): ParamType<T> {
  return { parse, format };
}

function parseInstant(text: string): string | undefined {
  // In a link that was typed by hand, the plus of an offset arrives as a space.
  const time = ɵtimeOf('dateTime', text.toUpperCase().replace(/ (?=\d\d(?::?\d\d)?$)/, '+'));
  return time === undefined ? undefined : new Date(time).toISOString();
}

function parseGuid(text: string): string | undefined {
  const match = GUID.exec(text.toLowerCase().replace(/^\{(.*)\}$/, '$1'));
  return match ? [match[1], ...match.slice(3)].join('-') : undefined;
}

function oneOf<const T extends string | number>(
  choices: readonly T[] | Readonly<Record<string, T>>,
): ParamType<T> {
  const entries: [string, T][] = Array.isArray(choices)
    ? choices.map((value: T) => [String(value), value])
    : Object.entries(choices).filter(([name, value], _, all) =>
        // A numeric enum also maps each of its numbers back to the name.
        all.every(([other, number]) => other !== value || number !== Number(name)),
      );
  const [names, values] = [entries.map(([name]) => name), entries.map(([, value]) => value)];
  return typeOf(
    (text) => values[names.indexOf(spellingIn(names, text) ?? text)],
    (value) => names[values.indexOf(value)] ?? String(value),
  );
}

function listOf<T>(item: ParamType<T>): ParamType<readonly T[]> {
  const type = typeOf<readonly T[]>(
    (text) => {
      const values = split(text).map((part) => item.parse(unescape(part)));
      return values.includes(undefined) ? undefined : (values as T[]);
    },
    (values) => values.map((value) => escape(item.format(value))).join(),
  );
  lists.add(type);
  return type;
}

/** The types of parameters. None depends on the locale. */
export const param = {
  text: typeOf((text) => text),
  /** `true` or `false`. It also reads `1`, `0`, and a name with no value as true. */
  boolean: typeOf((text) =>
    /^(?:true|1|)$/i.test(text) ? true : /^(?:false|0)$/i.test(text) ? false : undefined,
  ),
  integer: typeOf((text) =>
    INTEGER.test(text) && Number.isSafeInteger(+text) ? +text || 0 : undefined,
  ),
  bigInteger: typeOf((text) =>
    text.length <= MAX_BIG_DIGITS && INTEGER.test(text) ? BigInt(text) : undefined,
  ),
  decimal: typeOf((text) => (DECIMAL.test(text) && isFinite(+text) ? +text || 0 : undefined)),
  /** Text such as `2021-04-20`, as in a model. */
  date: typeOf((text) => (ɵtimeOf('date', text) === undefined ? undefined : text)),
  /** An instant as text, such as `2021-04-20T13:30:00.000Z`, as in a model. */
  dateTime: typeOf(parseInstant, (value) => (parseInstant(value) ?? value).replace('.000Z', 'Z')),
  /** In lower case, with hyphens. */
  guid: typeOf(parseGuid, (value) => parseGuid(value) ?? value),
  /** One of a list of values, or a member of an enum, which is written by its name. */
  oneOf,
  /** Values between commas. */
  listOf,
} as const;
