import { Field, labelText } from './field';
import { Finding } from './issue';
import { DateKind, isDateValue } from './text/dates';

/** Longer text is not given to a pattern, which might take very long over it. */
const MAX_PATTERN_INPUT = 10_000;

export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return value === null || value === undefined || (Array.isArray(value) && !value.length);
}

/** Puts values of one field in order. Instants with different offsets compare rightly. */
export function rankOf({ kind }: Field, value: unknown): number | string {
  if (kind === 'dateTime') return Date.parse(value as string);
  return kind === 'time' ? (value as string).padEnd(8, ':00') : (value as number | string);
}

/** The first declarative rule that a value breaks. The value may be anything, as on a server. */
export function breachOf(field: Field, value: unknown): Finding | undefined {
  if (value !== null && value !== undefined && !hasType(field, value)) {
    return { code: field.kind === 'integer' && Number.isFinite(value) ? 'integer' : 'type' };
  }
  if (field.type === 'boolean')
    return field.required && !value ? { code: 'requiredOn' } : undefined;
  if (isBlank(value) && field.required) return { code: 'required' };
  if (Array.isArray(value)) {
    const isOffered = field.type === 'list' || value.every((item) => isOption(field, item));
    return isOffered
      ? lengthBreach(field, value.length, 'minItems', 'maxItems')
      : { code: 'option' };
  }
  if (value === null || value === undefined || value === '') return undefined;
  switch (field.type) {
    case 'text':
      return textBreach(field, value as string);
    case 'number':
      return rangeBreach(field, value, 'min', 'max');
    case 'date':
      return rangeBreach(field, value, 'earliest', 'latest');
    case 'file':
      return fileBreach(field, value as File);
    default:
      return isOption(field, value) ? undefined : { code: 'option' };
  }
}

export function hasType({ type, kind }: Field, value: unknown): boolean {
  const isChoice = (item: unknown) => ['string', 'number', 'boolean'].includes(typeof item);
  switch (type) {
    case 'text':
      return typeof value === 'string' && (kind !== 'color' || /^(#[\da-f]{6})?$/i.test(value));
    case 'number':
      return kind === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
    case 'boolean':
      return typeof value === 'boolean';
    case 'date':
      return value === '' || isDateValue(kind as DateKind, value);
    case 'file':
      return value instanceof Blob;
    case 'choice':
      return isChoice(value);
    default: {
      const isRow = (item: unknown) => typeof item === 'object' && item !== null;
      return Array.isArray(value) && value.every(type === 'list' ? isRow : isChoice);
    }
  }
}

function isOption({ options }: Field, value: unknown): boolean {
  return options?.some((option) => option.value === value) ?? true;
}

type Code = Finding['code'];

function lengthBreach({ minLength, maxLength }: Field, length: number, low: Code, high: Code) {
  if (minLength !== undefined && length < minLength) return { code: low, limit: minLength };
  return maxLength !== undefined && length > maxLength
    ? { code: high, limit: maxLength }
    : undefined;
}

function rangeBreach(field: Field, value: unknown, low: Code, high: Code): Finding | undefined {
  const { min, max } = field;
  const rank = rankOf(field, value);
  if (min !== undefined && rank < rankOf(field, min)) return { code: low, limit: min };
  return max !== undefined && rank > rankOf(field, max) ? { code: high, limit: max } : undefined;
}

function textBreach(field: Field, text: string): Finding | undefined {
  const { kind, pattern, patternMessage, minLength, maxLength } = field;
  // In code points, as databases count them.
  const isLimited = minLength !== undefined || maxLength !== undefined;
  const pairs = isLimited ? (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0) : 0;
  const breach = lengthBreach(field, text.length - pairs, 'minLength', 'maxLength');
  if (breach) return breach;
  if (kind === 'email' && !isEmail(text)) return { code: 'email' };
  if (kind === 'url' && !isWebAddress(text)) return { code: 'url' };
  if (!pattern) return undefined;
  if (text.length > MAX_PATTERN_INPUT) return { code: 'maxLength', limit: MAX_PATTERN_INPUT };
  const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ''));
  return whole.test(text) ? undefined : { code: 'pattern', message: labelText(patternMessage) };
}

function isEmail(text: string): boolean {
  return text.length <= 254 && /^[^\s@<>,;]+@[^\s@<>,;.]+(\.[^\s@<>,;.]+)+$/.test(text);
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

function fileBreach({ accept, maxBytes }: Field, file: File): Finding | undefined {
  if (maxBytes !== undefined && file.size > maxBytes) return { code: 'fileSize', limit: maxBytes };
  const fits = (pattern: string) =>
    pattern.startsWith('.')
      ? String(file.name).toLowerCase().endsWith(pattern)
      : file.type === pattern ||
        (pattern.endsWith('/*') && file.type.startsWith(pattern.slice(0, -1)));
  const patterns = accept
    ?.toLowerCase()
    .split(',')
    .map((each) => each.trim());
  return !patterns || patterns.some(fits) ? undefined : { code: 'fileType', limit: accept };
}
