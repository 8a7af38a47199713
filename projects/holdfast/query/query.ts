import { AggregateFunction } from 'ngx-holdfast/model';

export type Scalar = string | number | boolean;

/** The fields whose values are of one type, or null. */
export type FieldOf<Row, Type = Scalar> = {
  [Name in keyof Row & string]-?: NonNullable<Row[Name]> extends Type ? Name : never;
}[keyof Row & string];

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type TextFunction = 'contains' | 'startsWith' | 'endsWith';

/** A test of one field. */
export type Condition =
  | { readonly field: string; readonly op: Comparison; readonly value: Scalar }
  | { readonly field: string; readonly op: 'in'; readonly values: readonly (Scalar | null)[] }
  | { readonly field: string; readonly op: 'isNull' }
  /** Letter case is ignored, unless `matchCase` is set. */
  | {
      readonly field: string;
      readonly op: TextFunction;
      readonly value: string;
      readonly matchCase?: true;
    };

/** An empty `and` is true, and an empty `or` is false. */
export type Filter =
  | Condition
  | { readonly and: readonly Filter[] }
  | { readonly or: readonly Filter[] }
  | { readonly not: Filter };

export interface Sort {
  /** In a grouped query, a grouping field or the name of an aggregate. */
  readonly field: string;
  readonly descending?: true;
}

export interface Aggregate {
  /** Its name in the result. */
  readonly as: string;
  readonly fn: AggregateFunction;
  /** `count` counts rows, and has none. */
  readonly field?: string;
}

/**
 * What to fetch, as plain JSON. Rows are filtered and searched, then grouped, sorted and paged.
 * `Result` is the type of the rows that it gives.
 */
export interface Query<Result = unknown> {
  readonly filter?: Filter;
  /** Words and "quoted phrases", each of which must occur in some searchable text field. */
  readonly search?: string;
  /** With this or `aggregates`, the result has one row for each group. */
  readonly groupBy?: readonly string[];
  readonly aggregates?: readonly Aggregate[];
  readonly sort?: readonly Sort[];
  readonly skip?: number;
  readonly take?: number;
  /** Asks for the number of rows, or groups, before paging. */
  readonly count?: true;
  /** The fields to fetch. Default: all. */
  readonly select?: readonly string[];
  /** Related rows to fetch too, by the name of the relation. */
  readonly expand?: readonly string[];
  /** Never set. It carries the type. */
  readonly result?: Result;
}

export interface QueryResult<Row> {
  readonly rows: readonly Row[];
  /** Present when the query asked for it. */
  readonly count?: number;
}
