import { Field, labelText } from './field';
import { DateKind, editDate, formatDate, parseDate } from './text/dates';
import { editNumber, formatNumber, NumberStyle, parseNumber } from './text/numbers';
import { Parsed } from './text/parsed';

function styleOf({ kind, currency, format }: Field): NumberStyle {
  return {
    kind: kind === 'range' ? 'decimal' : (kind as NumberStyle['kind']),
    currency,
    format: typeof format === 'object' ? format : undefined,
  };
}

/** Reads what a person has typed or pasted into a number or date field. The text is not blank. */
export function parseText(field: Field, text: string, locale: string): Parsed<unknown> {
  if (field.type === 'number') return parseNumber(text, locale, styleOf(field));
  if (field.type === 'date') return parseDate(text, locale, field.kind as DateKind);
  return { ok: true, value: text };
}

/** A value as an input shows it. {@link parseText} reads it back exactly. */
export function editText(field: Field, value: unknown, locale: string): string {
  if (value === null || value === undefined || value === '') return '';
  if (field.type === 'number' && Number.isFinite(value))
    return editNumber(value as number, locale, styleOf(field));
  if (field.type === 'date' && typeof value === 'string')
    return editDate(value, locale, field.kind as DateKind);
  return String(value);
}

/** A value as people read it. Empty for no value. Items of a `lookup` have to be asked for. */
export function formatValue(field: Field, value: unknown, locale: string): string {
  const { format, type, options } = field;
  if (value === null || value === undefined || value === '') return '';
  if (typeof format === 'function')
    return (format as (value: unknown, locale: string) => string)(value, locale);
  if (type === 'number' && Number.isFinite(value))
    return formatNumber(value as number, locale, styleOf(field));
  if (type === 'date' && typeof value === 'string')
    return formatDate(value, locale, field.kind as DateKind, format);
  if (type === 'file') return (value as File).name ?? '';
  if (type === 'list') return String((value as unknown[]).length);
  if (field.kind === 'password') return '••••••••';
  const labelOf = (item: unknown) =>
    labelText(options?.find((each) => each.value === item)?.label) ?? String(item);
  return Array.isArray(value) ? joinLabels(value.map(labelOf), locale) : labelOf(value);
}

export function joinLabels(labels: readonly string[], locale: string): string {
  return new Intl.ListFormat(locale, { style: 'narrow' }).format(labels);
}
