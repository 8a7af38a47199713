import { Model } from 'ngx-holdfast/model';
import { checkQuery } from './check-query';
import { Aggregate, Comparison, FieldOf, Filter, Query, TextFunction } from './query';

type Value<Row, Name extends keyof Row> = NonNullable<Row[Name]>;
type Flat<T> = { [Name in keyof T]: T[Name] } & {};

/** Makes the parts of a filter, with field names and value types checked. */
export type Conditions<Row> = Record<
  Comparison,
  <Name extends FieldOf<Row>>(field: Name, value: Value<Row, Name>) => Filter
> &
  Record<
    TextFunction,
    (field: FieldOf<Row, string>, text: string, options?: { matchCase?: boolean }) => Filter
  > & {
    in<Name extends FieldOf<Row>>(
      field: Name,
      values: readonly (Value<Row, Name> | null)[],
    ): Filter;
    isNull(field: FieldOf<Row>): Filter;
    and(...filters: Filter[]): Filter;
    or(...filters: Filter[]): Filter;
    not(filter: Filter): Filter;
  };

const comparison = (op: Comparison) => (field: string, value: unknown) =>
  ({ field, op, value }) as Filter;
const textFunction =
  (op: TextFunction) =>
  (field: string, value: string, { matchCase = false } = {}): Filter =>
    matchCase ? { field, op, value, matchCase } : { field, op, value };

const CONDITIONS = {
  eq: comparison('eq'),
  ne: comparison('ne'),
  lt: comparison('lt'),
  le: comparison('le'),
  gt: comparison('gt'),
  ge: comparison('ge'),
  contains: textFunction('contains'),
  startsWith: textFunction('startsWith'),
  endsWith: textFunction('endsWith'),
  in: (field: string, values: readonly unknown[]) =>
    ({ field, op: 'in', values: [...values] }) as Filter,
  isNull: (field: string): Filter => ({ field, op: 'isNull' }),
  and: (...and: Filter[]): Filter => ({ and }),
  or: (...or: Filter[]): Filter => ({ or }),
  not: (not: Filter): Filter => ({ not }),
};

/** Each step returns a new builder. `Grouped` is what groups and aggregates have put in the result. */
export class QueryBuilder<Row extends object, Result = Row, Grouped = object> {
  /** Builders come from {@link queryOf}. */
  constructor(
    private readonly model: Model<Row>,
    private readonly parts: Query,
  ) {}

  /** Adds to the filter: all parts must hold. */
  where(make: (conditions: Conditions<Row>) => Filter): QueryBuilder<Row, Result, Grouped> {
    const [known, added] = [this.parts.filter, make(CONDITIONS)];
    const before = known && 'and' in known ? known.and : known ? [known] : undefined;
    return this.with({ filter: before ? { and: [...before, added] } : added });
  }

  search(search: string): QueryBuilder<Row, Result, Grouped> {
    return this.with({ search });
  }

  /** Adds a key to sort by, after those given before. */
  sortBy(
    field: keyof Grouped extends never ? FieldOf<Row> : keyof Grouped & string,
    direction: 'ascending' | 'descending' = 'ascending',
  ): QueryBuilder<Row, Result, Grouped> {
    const key = direction === 'descending' ? ({ field, descending: true } as const) : { field };
    return this.with({ sort: [...(this.parts.sort ?? []), key] });
  }

  /** One page, numbered from 0, with the count of all rows. */
  page(index: number, size: number): QueryBuilder<Row, Result, Grouped> {
    return this.with({ skip: index * size, take: size, count: true });
  }

  take(take: number): QueryBuilder<Row, Result, Grouped> {
    return this.with({ take });
  }

  select<Name extends FieldOf<Row>>(
    ...select: Name[]
  ): QueryBuilder<Row, Pick<Row, Name>, Grouped> {
    return this.with({ select });
  }

  /** The model does not know relations, so their types are yours to give: `expand<{ Customer: Customer }>('Customer')`. */
  expand<Related extends object>(
    ...names: (keyof Related & string)[]
  ): QueryBuilder<Row, Flat<Result & Related>, Grouped> {
    return this.with({ expand: [...(this.parts.expand ?? []), ...names] });
  }

  groupBy<Name extends FieldOf<Row>>(...fields: Name[]): Grouping<Row, Grouped & Pick<Row, Name>> {
    return this.with({ groupBy: [...(this.parts.groupBy ?? []), ...fields] });
  }

  /** Adds an aggregate to each group, or with no groups gives one row of totals. */
  aggregate<As extends string>(as: As, fn: 'count'): Grouping<Row, Grouped & Record<As, number>>;
  aggregate<As extends string>(
    as: As,
    fn: 'countDistinct',
    field: FieldOf<Row>,
  ): Grouping<Row, Grouped & Record<As, number>>;
  aggregate<As extends string>(
    as: As,
    fn: 'sum' | 'average',
    field: FieldOf<Row, number>,
  ): Grouping<Row, Grouped & Record<As, number | null>>;
  aggregate<As extends string, Name extends FieldOf<Row, string | number>>(
    as: As,
    fn: 'min' | 'max',
    field: Name,
  ): Grouping<Row, Grouped & Record<As, Row[Name] | null>>;
  aggregate(as: string, fn: Aggregate['fn'], field?: string): unknown {
    return this.with({
      aggregates: [...(this.parts.aggregates ?? []), field ? { as, fn, field } : { as, fn }],
    });
  }

  /** The query as plain JSON. Throws if the model does not allow it. */
  build(): Query<Result> {
    checkQuery(this.parts, this.model);
    return this.parts as Query<Result>;
  }

  private with<NewResult, NewGrouped>(changes: Query): QueryBuilder<Row, NewResult, NewGrouped> {
    return new QueryBuilder(this.model, { ...this.parts, ...changes });
  }
}

type Grouping<Row extends object, Grouped> = QueryBuilder<Row, Flat<Grouped>, Flat<Grouped>>;

/**
 * Builds a query whose field names and value types the compiler checks.
 *
 * ```ts
 * queryOf(ORDER)
 *   .where(({ or, gt, isNull }) => or(gt('Freight', 100), isNull('ShippedDate')))
 *   .sortBy('OrderDate', 'descending')
 *   .page(0, 20)
 *   .build();
 * ```
 */
export function queryOf<Row extends object>(model: Model<Row>): QueryBuilder<Row> {
  return new QueryBuilder(model, {});
}
