import { Model } from 'ngx-holdfast/model';
import { isGrouped } from '../check-query';
import { Query } from '../query';
import { isSearchable } from '../search-terms';
import { Column, columnOf, numberColumn, Rows } from './column';
import { matching } from './filtering';
import { grouped } from './grouping';
import { KeptWork } from './kept-work';
import { radixOrder } from './radix-order';
import { Sliced } from './slices';
import { sortWords } from './sort-words';

/** All that a query gives, before paging. */
export interface Ordered {
  readonly rows: Rows;
  /** Indexes into `rows`. Absent when they are in order as they are. */
  readonly order?: Uint32Array;
}

/** Answers queries on rows that do not change, and keeps its latest answers. */
export class Table {
  private readonly matches = new KeptWork<Rows>(1);
  private readonly orders = new KeptWork<Ordered>(1);
  /** Apart from the order of rows, since a grid asks for totals, groups and distinct values between its blocks. */
  private readonly groups = new KeptWork<Ordered>(3);

  constructor(
    private readonly model: Model<object>,
    readonly rows: Rows,
    readonly locale: string,
  ) {}

  answer(query: Query): Sliced<Ordered> {
    const { filter, search, groupBy, aggregates, sort } = query;
    const kept = isGrouped(query) ? this.groups : this.orders;
    return kept.get([filter, search, groupBy, aggregates, sort], () => this.arrange(query));
  }

  private *arrange(query: Query): Sliced<Ordered> {
    const { filter, search, groupBy = [], aggregates = [], sort = [] } = query;
    const column = (name: string) =>
      columnOf(this.model.field(name as never), this.locale, this.rows);
    const searched = this.model.fields.filter(isSearchable).map(({ name }) => name);
    let rows = yield* this.matches.get([filter, search], () =>
      matching(this.rows, query, column, searched),
    );
    if (isGrouped(query)) {
      const totalled = aggregates.map((each) => ({
        ...each,
        column: each.field === undefined ? undefined : column(each.field),
      }));
      rows = yield* grouped(rows, groupBy.map(column), totalled);
    }
    if (!sort.length) return { rows };
    const resultColumn = (name: string): Column => {
      const { fn, field } = aggregates.find(({ as }) => as === name) ?? {};
      if (!fn) return column(name);
      return field !== undefined && (fn === 'min' || fn === 'max')
        ? { ...column(field), name }
        : numberColumn(name);
    };
    const keys = sort.map(({ field, descending }) => ({ column: resultColumn(field), descending }));
    return { rows, order: yield* radixOrder(rows.length, yield* sortWords(rows, keys)) };
  }
}
