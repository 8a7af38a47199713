import {
  BooleanOptions,
  ChoiceOptions,
  ChoiceValue,
  DateOptions,
  FieldOptions,
  FileOptions,
  ListOptions,
  MultiChoiceOptions,
  NumberOptions,
  TextOptions,
} from './field-options';
import type { Model } from './model';

/** The type of a model's rows: `type Order = RowOf<typeof ORDER>`. */
export type RowOf<M> = M extends { create(): infer Row } ? Row : never;

type OptionValue<O> = O extends { readonly value: infer Value } ? Value : O;

type ChoiceOf<F> = F extends { readonly options: readonly (infer O)[] }
  ? OptionValue<O>
  : F extends { readonly lookup: { search(...args: never[]): Promise<readonly (infer O)[]> } }
    ? OptionValue<O>
    : ChoiceValue;

type ChildOf<M> = M extends () => infer Inner ? RowOf<Inner> : RowOf<M>;

/** A field can be empty while it is edited, so `required` does not take `null` out of its type. */
type OrNull<F, Value> = F extends { readonly generated: true } ? Value : Value | null;

export type ValueOf<F extends FieldOptions> = F extends { readonly model: infer M }
  ? ChildOf<M>[]
  : F['kind'] extends BooleanOptions['kind']
    ? boolean
    : F['kind'] extends 'multiSelect'
      ? ChoiceOf<F>[]
      : OrNull<
          F,
          F['kind'] extends NumberOptions['kind']
            ? number
            : F['kind'] extends ChoiceOptions['kind']
              ? ChoiceOf<F>
              : F['kind'] extends 'file'
                ? File
                : string
        >;

export type InferRow<Fields extends Record<string, FieldOptions>> = {
  -readonly [Name in keyof Fields]: ValueOf<Fields[Name]>;
} & {};

/** The kinds that can describe a property of a class. */
export type OptionsFor<Value> = [NonNullable<Value>] extends [string]
  ? TextOptions | DateOptions | ChoiceOptions
  : [NonNullable<Value>] extends [number]
    ? NumberOptions | ChoiceOptions
    : [NonNullable<Value>] extends [boolean]
      ? BooleanOptions | ChoiceOptions
      : [NonNullable<Value>] extends [Blob]
        ? FileOptions
        : [NonNullable<Value>] extends [readonly (infer Item)[]]
          ? [Item] extends [object]
            ? ListOptions & { readonly model: Model<Item> | (() => Model<Item>) }
            : MultiChoiceOptions
          : never;
