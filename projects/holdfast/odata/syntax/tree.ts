// What the parser makes of a URL's query options. It knows syntax only: no name has been checked.

export type Literal =
  | { readonly kind: 'literal'; readonly type: 'null'; readonly value: null }
  | { readonly kind: 'literal'; readonly type: 'boolean'; readonly value: boolean }
  | { readonly kind: 'literal'; readonly type: 'integer' | 'decimal'; readonly value: number }
  /** The value is the text itself, without quotes or escapes. */
  | {
      readonly kind: 'literal';
      readonly type: 'string' | 'date' | 'dateTime' | 'time' | 'guid';
      readonly value: string;
    };

export type BinaryOperator =
  | 'and'
  | 'or'
  | 'eq'
  | 'ne'
  | 'lt'
  | 'le'
  | 'gt'
  | 'ge'
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'divby'
  | 'mod';

export type Expression =
  | Literal
  /** `Customer/City`. It may start with a lambda's variable or `$it`, and end with `$count`. */
  | { readonly kind: 'path'; readonly segments: readonly string[] }
  | {
      readonly kind: 'binary';
      readonly op: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'not' | 'negate'; readonly operand: Expression }
  | { readonly kind: 'in'; readonly operand: Expression; readonly values: readonly Literal[] }
  /** The name is in lower case, and is one of OData's functions with a right number of arguments. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  /** `any()` alone has no variable and no body. */
  | {
      readonly kind: 'any' | 'all';
      readonly collection: readonly string[];
      readonly variable?: string;
      readonly body?: Expression;
    };

export type Search =
  | { readonly kind: 'term'; readonly text: string }
  | { readonly kind: 'and' | 'or'; readonly left: Search; readonly right: Search }
  | { readonly kind: 'not'; readonly operand: Search };

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
}

export type AggregateItem =
  | { readonly method: '$count'; readonly alias: string }
  | {
      readonly method: 'sum' | 'average' | 'min' | 'max' | 'countdistinct';
      readonly expression: Expression;
      readonly alias: string;
    };

/** One step of `$apply`. */
export type Transformation =
  | { readonly kind: 'filter'; readonly expression: Expression }
  | { readonly kind: 'search'; readonly search: Search }
  /** `aggregate(...)` alone has no paths, and `groupby((...))` alone no aggregates. */
  | {
      readonly kind: 'group';
      readonly paths: readonly (readonly string[])[];
      readonly aggregates: readonly AggregateItem[];
    };

export interface ExpandItem {
  /** The name of a navigation property, or `*`. */
  readonly name: string;
  readonly options: QueryOptions;
}

/** Parameter aliases have been replaced by their values, and custom options left out. */
export interface QueryOptions {
  readonly filter?: Expression;
  readonly search?: Search;
  readonly apply?: readonly Transformation[];
  readonly orderby?: readonly OrderItem[];
  readonly top?: number;
  readonly skip?: number;
  readonly count?: boolean;
  /** Names, or `*`. */
  readonly select?: readonly string[];
  readonly expand?: readonly ExpandItem[];
  readonly skiptoken?: string;
  readonly format?: string;
}

/** `Orders(5)` has a key with no name, and `Lines(OrderID=5,ProductID=7)` two with names. */
export interface PathSegment {
  readonly name: string;
  readonly key?: readonly { readonly name?: string; readonly value: Literal }[];
}
