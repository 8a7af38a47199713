import { excerpt } from './refusals';
import { QUALIFIED_NAME, Scanner } from './scanner';
import { Literal } from './tree';

const word = (source: string, flags = 'i') =>
  new RegExp(`(?:${source})(?![\\p{L}\\p{N}\\p{M}_.])`, `uy${flags}`);

const DAY = '-?(?:0\\d{3}|[1-9]\\d{3,})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])';
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const CLOCK = `${MINUTE}(?::(?:[0-5]\\d|60)(?:\\.\\d{1,12})?)?`;

const GUID_DIGITS = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const WHOLE_GUID = new RegExp(`^${GUID_DIGITS}$`, 'i');

const NULL = word('null', '');
const BOOLEAN = word('true|false');
const GUID = word(GUID_DIGITS);
const NUMBER = word('[+-]?\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?');
const NOT_FINITE = word('-?INF|NaN', '');
const TYPE_PREFIX = /(?:binary|duration|geography|geometry)(?=')/iy;
const ENUM_PREFIX = new RegExp(`${QUALIFIED_NAME.source}(?=')`, 'uy');
const MOMENTS = [
  ['dateTime', word(`${DAY}T${CLOCK}(?:Z|[+-]${MINUTE})`)],
  ['date', word(DAY)],
  ['time', word(CLOCK)],
] as const;

export const isGuid = (text: string): boolean => WHOLE_GUID.test(text);

/** Takes nothing, and gives undefined, where no literal starts. */
export function readLiteral(scanner: Scanner): Literal | undefined {
  const kind = 'literal';
  if (scanner.peek("'")) return { kind, type: 'string', value: readQuoted(scanner) };
  if (scanner.take(NULL)) return { kind, type: 'null', value: null };
  const truth = scanner.take(BOOLEAN);
  if (truth) return { kind, type: 'boolean', value: truth.toLowerCase() === 'true' };
  const guid = scanner.take(GUID);
  if (guid) return { kind, type: 'guid', value: guid };
  for (const [type, pattern] of MOMENTS) {
    const value = scanner.take(pattern)?.toUpperCase();
    if (!value) continue;
    if (type !== 'time') checkDay(scanner, value);
    if (/:\d\d:60/.test(value)) scanner.unsupported(`The leap second ${value}`);
    return { kind, type, value };
  }
  const digits = scanner.take(NUMBER);
  if (digits) return numberOf(scanner, digits);

  const special = scanner.peek(NOT_FINITE);
  if (special) scanner.unsupported(`The non-finite number ${special}`);
  const prefix = scanner.peek(TYPE_PREFIX);
  if (prefix) scanner.unsupported(`A ${prefix.toLowerCase()} literal`);
  const enumeration = scanner.peek(ENUM_PREFIX);
  if (enumeration) scanner.unsupported(`The enumeration literal ${enumeration}`);
  return undefined;
}

/** Text in single quotes, in which two of them stand for one. */
export function readQuoted(scanner: Scanner): string {
  const parts: string[] = [];
  while (scanner.take("'")) {
    parts.push(scanner.need(/[^']*/y));
    scanner.need("'", 'a closing quote');
  }
  return parts.join("'");
}

function checkDay(scanner: Scanner, text: string): void {
  if (!/^(?!0000)\d{4}-/.test(text))
    scanner.unsupported(`A year outside 0001 to 9999, as in ${excerpt(text)},`);
  const day = text.slice(0, 10);
  if (!new Date(day).toJSON()?.startsWith(day)) scanner.invalid(`There is no day ${day}.`);
}

function numberOf(scanner: Scanner, digits: string): Literal {
  const value = Number(digits);
  const type = /[.e]/i.test(digits) ? 'decimal' : 'integer';
  // Rounding it would find, or change, another row.
  if (type === 'integer' && !Number.isSafeInteger(value))
    scanner.unsupported(`An integer beyond 53 bits, such as ${excerpt(digits)},`);
  if (!Number.isFinite(value)) scanner.invalid(`The number ${excerpt(digits)} is too large.`);
  return { kind: 'literal', type, value };
}

export function printLiteral({ type, value }: Literal): string {
  if (type === 'string') return `'${value.replaceAll("'", "''")}'`;
  const isHuge = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return isHuge ? value.toExponential() : String(value);
}
