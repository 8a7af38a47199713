import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Model } from './model';

/** Text for people. A function is called at each use, so it can follow the language. */
export type Label = string | (() => string);

/** Nothing when the value is fine, and otherwise what to tell the person. */
export type Verdict = string | null | undefined | false;

export interface Option<Value = unknown> {
  readonly value: Value;
  readonly label: Label;
}

/** Items that are too many to list, or on a server. */
export interface Lookup<Value = unknown> {
  /** The items that fit what was typed. With empty text, those to offer first. */
  search(text: string, signal: AbortSignal): Promise<readonly Option<Value>[]>;
  /** The label of a stored value. */
  labelOf(value: Value): Promise<string | undefined>;
}

export type FilterOperator =
  | 'eq'
  | 'ne'
  | 'lt'
  | 'le'
  | 'gt'
  | 'ge'
  | 'in'
  | 'isNull'
  | 'contains'
  | 'startsWith'
  | 'endsWith';

export type AggregateFunction = 'count' | 'countDistinct' | 'sum' | 'average' | 'min' | 'max';

/** Columns out of 12, from the width of the form at which each applies: 0, 30, 45 and 60 rem. */
export interface Widths {
  readonly base?: number;
  readonly sm?: number;
  readonly md?: number;
  readonly lg?: number;
}

export interface CommonOptions<Value> {
  /** Default: the field's name, in words. */
  readonly label?: Label;
  readonly hint?: Label;
  readonly placeholder?: Label;
  /** What a display shows for no value. */
  readonly nullText?: Label;
  /** Lower comes first. Default: 0, and then as declared. */
  readonly order?: number;
  /** Fields with the same group are shown together, under it. */
  readonly group?: Label;
  /** A number is the width from `sm` on. Default: 12. */
  readonly width?: number | Widths;
  readonly readOnly?: boolean;
  readonly hidden?: boolean;
  /** The server assigns it. A new row has a temporary key here. It implies `readOnly`. */
  readonly generated?: boolean;
  /** Never stored in a draft. Default: for passwords, cards and one-time codes. */
  readonly secret?: boolean;
  /** The input's `autocomplete` attribute. */
  readonly autocomplete?: string;
  /** The name of an editor that the application has registered. */
  readonly editor?: string;
  readonly default?: Value | null | (() => Value | null);

  readonly required?: boolean;
  /** Runs when there is a value, and the rules above pass. */
  check?(value: Value): Verdict;
  /** Runs after a pause in typing, and before a save. */
  checkAsync?(value: Value, signal: AbortSignal): Promise<Verdict>;
  /** Any Standard Schema: Zod, Valibot, ArkType. It runs when there is a value. */
  readonly schema?: StandardSchemaV1;

  /** Default: all that suit the kind. */
  readonly filters?: readonly FilterOperator[];
  readonly sortable?: boolean;
  readonly aggregates?: readonly AggregateFunction[];
}

export interface LengthRules {
  readonly minLength?: number;
  readonly maxLength?: number;
}

export interface RangeRules<Value> {
  readonly min?: Value;
  readonly max?: Value;
}

export interface TextOptions extends CommonOptions<string>, LengthRules {
  readonly kind: 'text' | 'multiline' | 'password' | 'search' | 'email' | 'tel' | 'url' | 'color';
  /** It is an `Edm.Guid` in OData, and is filtered only by equality. */
  readonly guid?: boolean;
  /** Must match the whole text. */
  readonly pattern?: RegExp;
  /** What to say when it does not. */
  readonly patternMessage?: Label;
  readonly format?: (value: string, locale: string) => string;
}

export interface NumberOptions extends CommonOptions<number>, RangeRules<number> {
  /** A `percent` is stored as a fraction. A `range` is a slider. */
  readonly kind: 'integer' | 'decimal' | 'currency' | 'percent' | 'range';
  /** An ISO 4217 code. The kind `currency` needs it. */
  readonly currency?: string;
  /** Of a slider. */
  readonly step?: number;
  readonly format?: Intl.NumberFormatOptions | ((value: number, locale: string) => string);
}

/** Stored as ISO text: `2021-04-20`, `13:30`, an instant in UTC, `2021-04`, `2021-W16`. */
export interface DateOptions extends CommonOptions<string>, RangeRules<string> {
  readonly kind: 'date' | 'time' | 'dateTime' | 'month' | 'week';
  readonly format?: Intl.DateTimeFormatOptions | ((value: string, locale: string) => string);
}

export interface BooleanOptions extends CommonOptions<boolean> {
  /** With `required`, it must be on. */
  readonly kind: 'checkbox' | 'switch';
  readonly format?: (value: boolean, locale: string) => string;
}

export interface FileOptions extends CommonOptions<File> {
  readonly kind: 'file';
  /** As the input's attribute: `'.pdf,image/*'`. */
  readonly accept?: string;
  readonly maxBytes?: number;
}

export type ChoiceValue = string | number | boolean;

export interface Choices {
  readonly options?: readonly (ChoiceValue | Option<ChoiceValue>)[];
  readonly lookup?: Lookup<ChoiceValue>;
}

export interface ChoiceOptions
  extends CommonOptions<ChoiceValue>, Choices, Pick<TextOptions, 'guid'> {
  readonly kind: 'select' | 'radio' | 'autocomplete';
}

export interface MultiChoiceOptions
  extends CommonOptions<readonly ChoiceValue[]>, Choices, LengthRules {
  readonly kind: 'multiSelect';
}

/** A child collection. */
export interface ListOptions extends CommonOptions<readonly object[]>, LengthRules {
  readonly kind: 'list';
  /** A function, for a model that holds itself. */
  readonly model: Model<object> | (() => Model<object>);
}

export type FieldOptions =
  | TextOptions
  | NumberOptions
  | DateOptions
  | BooleanOptions
  | FileOptions
  | ChoiceOptions
  | MultiChoiceOptions
  | ListOptions;

export type FieldKind = FieldOptions['kind'];
