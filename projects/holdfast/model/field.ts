import {
  AggregateFunction,
  BooleanOptions,
  ChoiceOptions,
  CommonOptions,
  FieldKind,
  FieldOptions,
  FileOptions,
  FilterOperator,
  Label,
  LengthRules,
  Lookup,
  Option,
  RangeRules,
  TextOptions,
  Widths,
} from './field-options';
import type { Model } from './model';

/** What a kind's values are. */
export type ValueType =
  'text' | 'number' | 'boolean' | 'date' | 'file' | 'choice' | 'choices' | 'list';

/** A field of a model, with all defaults filled in. */
export interface Field
  extends
    CommonOptions<unknown>,
    LengthRules,
    RangeRules<number | string>,
    Pick<TextOptions, 'guid' | 'pattern' | 'patternMessage'>,
    Pick<FileOptions, 'accept' | 'maxBytes'> {
  readonly name: string;
  readonly kind: FieldKind;
  readonly type: ValueType;
  readonly label: Label;
  readonly width: Widths;
  readonly readOnly: boolean;
  readonly secret: boolean;
  readonly filters: readonly FilterOperator[];
  readonly sortable: boolean;
  readonly aggregates: readonly AggregateFunction[];
  readonly currency?: string;
  readonly step?: number;
  readonly format?: object | ((value: never, locale: string) => string);
  readonly options?: readonly Option[];
  readonly lookup?: Lookup;
  /** Of a child collection. */
  readonly model?: Model<object>;
}

const KINDS: Record<ValueType, readonly FieldKind[]> = {
  text: ['text', 'multiline', 'password', 'search', 'email', 'tel', 'url', 'color'],
  number: ['integer', 'decimal', 'currency', 'percent', 'range'],
  date: ['date', 'time', 'dateTime', 'month', 'week'],
  boolean: ['checkbox', 'switch'] satisfies BooleanOptions['kind'][],
  file: ['file'],
  choice: ['select', 'radio', 'autocomplete'] satisfies ChoiceOptions['kind'][],
  choices: ['multiSelect'],
  list: ['list'],
};

const EQUALITY: FilterOperator[] = ['eq', 'ne', 'in', 'isNull'];
const ORDERING: FilterOperator[] = [...EQUALITY, 'lt', 'le', 'gt', 'ge'];
const COUNTS: AggregateFunction[] = ['count', 'countDistinct'];
const EXTREMES: AggregateFunction[] = [...COUNTS, 'min', 'max'];

const QUERYING: Partial<Record<ValueType, [FilterOperator[], AggregateFunction[]]>> = {
  text: [[...ORDERING, 'contains', 'startsWith', 'endsWith'], EXTREMES],
  number: [ORDERING, [...EXTREMES, 'sum', 'average']],
  date: [ORDERING, EXTREMES],
  boolean: [EQUALITY, COUNTS],
  choice: [EQUALITY, COUNTS],
};

/** Finds a token in an `autocomplete` attribute that marks a secret. */
export const SECRET_AUTOCOMPLETE = /\b(cc-|one-time-code|(current|new)-password)/i;

/** A label, hint or other text of a field, in the present language. */
export function labelText(label: Label): string;
export function labelText(label: Label | undefined): string | undefined;
export function labelText(label: Label | undefined): string | undefined {
  return typeof label === 'function' ? label() : label;
}

/** `ShipCity`, `shipCity` and `ship_city` all give "Ship city". `ID` stays as it is. */
function inWords(name: string): string {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [name];
  const text = words
    .map((word) => (/^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase()))
    .join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function describeField(name: string, given: FieldOptions, modelName?: string): Field {
  const refuse = (text: string): never => {
    throw new Error(`[holdfast] The field "${modelName ? `${modelName}.` : ''}${name}" ${text}`);
  };
  const { kind, width = 12, generated, autocomplete = '' } = given;
  const type =
    (Object.keys(KINDS) as ValueType[]).find((each) => KINDS[each].includes(kind)) ??
    refuse(`has the kind "${kind}". Use one of: ${Object.values(KINDS).flat().join(', ')}.`);
  const { currency, guid, lookup, min, max } = given as Partial<Field>;
  const options = 'options' in given ? given.options : undefined;
  const child = 'model' in given ? given.model : undefined;
  if (kind === 'currency' && !/^[A-Za-z]{3}$/.test(currency ?? ''))
    refuse(`needs a \`currency\`, such as 'EUR'.`);
  if (type.startsWith('choice') && !options && !lookup) refuse('needs `options` or a `lookup`.');
  if (type === 'list' && !child) refuse('needs the `model` of its rows.');
  if (generated && kind !== 'integer' && kind !== 'text')
    refuse('is `generated`, so its kind must be integer or text.');
  if (min !== undefined && max !== undefined && min > max) refuse('has a `min` above its `max`.');

  const secret = given.secret ?? (kind === 'password' || SECRET_AUTOCOMPLETE.test(autocomplete));
  const [filters, aggregates] = (!secret && QUERYING[guid ? 'choice' : type]) || [[], []];
  const field = {
    filters,
    aggregates,
    sortable: filters.length > 0,
    ...given,
    name,
    type,
    secret,
    label: given.label ?? inWords(name),
    readOnly: given.readOnly ?? !!generated,
    width: typeof width === 'number' ? { sm: width } : width,
    options: options?.map((each) =>
      typeof each === 'object' ? each : { value: each, label: String(each) },
    ),
  };
  const model = () => (typeof child === 'function' ? child() : child);
  return Object.defineProperty(field, 'model', { get: model, enumerable: true }) as Field;
}
