import { type Field, formatValue, ɵisBlank, labelText } from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { booleanWords } from './booleans';
import { joinList } from './label-lists';
import { matcherOf } from './matching';
import { dateWriter } from './sheet-dates';
import { numberWriter } from './sheet-numbers';
import type { TextContext } from './text-context';

export interface SheetCell {
  readonly text: string;
  /** The number, date or boolean that the text spells. Without one, the text must stay text. */
  readonly value?: unknown;
}

const EMPTY: SheetCell = { text: '' };

export function valueIn(row: object, key: string): unknown {
  return (row as Record<string, unknown>)[key];
}

/** Prepares a column once, and gives the function that writes its cell of a row. */
export function cellWriter(field: Field, context: TextContext): (row: object) => SheetCell {
  if (field.secret) return () => EMPTY;
  const key = unparsedKey(field.name);
  const writeTyped = typedWriter(field, context.locale);
  const writeText = textWriter(field, context);
  return (row) => {
    const value = valueIn(row, field.name);
    const unparsed = ɵisBlank(value) && valueIn(row, key);
    if (typeof unparsed === 'string') return { text: unparsed };
    if (value === null || value === undefined || value === '') return EMPTY;
    const text = writeTyped(value);
    return text === undefined ? { text: writeText(value) } : { text, value };
  };
}

/** A value of the wrong type, as a server may send, gets nothing here and so counts as text. */
function typedWriter(field: Field, locale: string): (value: unknown) => string | undefined {
  switch (field.type) {
    case 'number': {
      const write = numberWriter(field, locale);
      return (value) => (Number.isFinite(value) ? write(value as number) : undefined);
    }
    case 'date': {
      const write = dateWriter(field, locale);
      return (value) => (typeof value === 'string' ? write(value) : undefined);
    }
    case 'boolean': {
      const [on, off] = booleanWords(locale);
      return (value) => (typeof value === 'boolean' ? (value ? on : off) : undefined);
    }
    default:
      return () => undefined;
  }
}

function textWriter(field: Field, context: TextContext): (value: unknown) => string {
  if (field.type === 'file' || field.type === 'list')
    return (value) => formatValue(field, value, context.locale);
  if (field.type !== 'choice' && field.type !== 'choices') return String;

  const { options = [] } = field;
  const match = matcherOf(options);
  const names = new Map(
    options.map(({ value, label }) => {
      const text = labelText(label);
      // A label that is blank, or that two options share, could not be read back.
      return [value, text.trim() && match(text).length === 1 ? text : String(value)];
    }),
  );
  const nameOf = (value: unknown) =>
    names.get(value) ?? (field.lookup ? context.labelOf(field, value) : String(value));
  return (value) => (Array.isArray(value) ? joinList(value.map(nameOf)) : nameOf(value));
}
