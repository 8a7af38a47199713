import { computed, effect, inject, Injectable, untracked } from '@angular/core';
import { marks } from 'ngx-holdfast/collection';
import { ɵchangedQuery } from 'ngx-holdfast/controls';
import { Model } from 'ngx-holdfast/model';
import { Aggregate, Query, ɵcheckQuery } from 'ngx-holdfast/query';
import { clearAsides, FieldPlace } from 'ngx-holdfast/tracking';
import { GridInputs } from '../grid-inputs';
import { Store } from './store';

const textOf = (value: unknown) => JSON.stringify(value ?? null);

export function totalOf(field: string, fn: Aggregate['fn']): Aggregate {
  const as = `${fn}Of${field.replace(/[^\p{L}\p{N}]/gu, '_')}`;
  return fn === 'count' ? { as, fn } : { as, fn, field };
}

/** A grid's query sorts the rows inside its groups, so its two halves are checked apart. */
function problemOf({ groupBy, aggregates, ...rows }: Query, model: Model<object>): string {
  try {
    ɵcheckQuery(rows, model);
    ɵcheckQuery({ groupBy, aggregates }, model);
    return '';
  } catch (error) {
    return (error as Error).message;
  }
}

/** The query that the person sees and changes. */
@Injectable()
export class GridQuery {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);

  private readonly initial = computed((): Query => {
    const aggregates = (this.inputs.columns() ?? []).flatMap((column) =>
      typeof column === 'object' && column.field && column.total
        ? [totalOf(column.field, column.total)]
        : [],
    );
    const query = ɵchangedQuery({ aggregates }, this.inputs.initialQuery() ?? {});
    const problem = problemOf(query, this.store.model());
    if (problem) throw new Error(problem);
    return query;
  });

  /** What this grid has stored last. */
  private own = '';
  private readonly stored = computed(() => textOf(this.store.view().query));
  private readonly wanted = computed(() => JSON.parse(this.stored()) as Query | null);

  /** Why the query does not fit the model. It may come from a link, or from an older release. */
  readonly problem = computed(() => problemOf(this.wanted() ?? {}, this.store.model()));
  readonly current = computed(() => (this.problem() ? null : this.wanted()) ?? this.initial());

  /** The field that orders the rows where the person's sort keys tie. */
  readonly order = computed(() => {
    const name = this.inputs.orderField();
    if (name === undefined || this.store.model().field(name).kind === 'decimal') return name;
    throw new Error(
      `[holdfast] A grid's orderField needs room between its values. Make "${name}" a decimal.`,
    );
  });

  /** The application's, as JSON. */
  readonly fixedFilter = computed(() => textOf(this.inputs.filter()));

  /** Nothing when the rows are scrolled through. */
  readonly page = computed(
    () => {
      const [{ skip = 0, take }, size] = [this.current(), this.inputs.pageSize()];
      if (size !== undefined && !(Number.isInteger(size) && size > 0)) {
        throw new RangeError(`[holdfast] A grid's pageSize is ${size}. Use a whole number from 1.`);
      }
      return size === undefined ? undefined : { skip, take: take || size };
    },
    { equal: (a, b) => textOf(a) === textOf(b) },
  );

  constructor() {
    let fixed: string | undefined;
    effect(() => {
      const [before, now] = [fixed, (fixed = this.fixedFilter())];
      if (before !== undefined && before !== now) untracked(() => this.endSelectionOfAll());
    });
    const given = computed(() => textOf(this.inputs.query()));
    effect(() => {
      const [text] = [given(), this.store.generation()];
      if (text === 'null' || !this.store.ready()) return;
      untracked(() => text !== textOf(this.current()) && this.put(JSON.parse(text) as Query));
    });
    effect(() => {
      const query = this.current();
      if (!this.store.ready() || this.problem() || textOf(query) === untracked(given)) return;
      if (this.wanted() || untracked(this.inputs.query))
        untracked(() => this.inputs.queryChange.emit(query));
    });
  }

  /** False for a query that was restored, or that another tab has set. */
  isOwn(): boolean {
    return this.stored() === this.own;
  }

  /** Where a column's filter panel, or else the search box, keeps what is not in the query. */
  draftPlace(field?: string): FieldPlace {
    const row = this.store.view() as unknown as FieldPlace['row'];
    return { row, name: field === undefined ? 'query' : `query.${field}` };
  }

  /** Forgets the unfinished conditions of a column, or else the search that is being typed. */
  discardDraft(field?: string): void {
    clearAsides(this.draftPlace(field));
  }

  /** Goes back to the initial query, with nothing unfinished. */
  reset(): void {
    this.set(null);
    this.discardDraft();
    for (const { name } of this.store.model().fields) this.discardDraft(name);
  }

  /** For the person's own changes, which end an edit. `null` is the initial query. */
  set(query: Query | null): void {
    this.store.commitEdit();
    this.store.view().reviewing = false;
    this.put(query);
  }

  /** Changes some parts, and goes to the first page. */
  change(parts: Query): void {
    this.set(ɵchangedQuery(this.current(), parts));
  }

  /** Ascending, descending, off. With `isAdded` the other sort keys stay. */
  cycleSort(field: string, isAdded: boolean): void {
    const key = this.current().sort?.find((each) => each.field === field);
    this.sortBy(field, !key ? 'ascending' : key.descending ? undefined : 'descending', isAdded);
  }

  sortBy(field: string, direction: 'ascending' | 'descending' | undefined, isAdded = false): void {
    const { sort = [] } = this.current();
    const key = direction === 'descending' ? { field, descending: true as const } : { field };
    const keys = !isAdded
      ? [key]
      : sort.some((each) => each.field === field)
        ? sort
        : [...sort, key];
    this.change({
      sort: keys.flatMap((each) => (each.field !== field ? [each] : direction ? [key] : [])),
    });
  }

  toggleGroup(field: string): void {
    const { groupBy = [] } = this.current();
    const others = groupBy.filter((name) => name !== field);
    this.change({ groupBy: others.length < groupBy.length ? others : [...groupBy, field] });
  }

  setTotal(field: string, fn: Aggregate['fn'] | undefined): void {
    const others = (this.current().aggregates ?? []).filter((each) => each.field !== field);
    const { skip } = this.current();
    this.change({ skip, aggregates: fn ? [...others, totalOf(field, fn)] : others });
  }

  private put(query: Query | null): void {
    const [view, before] = [this.store.view(), this.current()];
    this.own = textOf(query);
    view.query = JSON.parse(this.own) as Query | null;
    const differs = (part: keyof Query) => textOf(before[part]) !== textOf(this.current()[part]);
    if (differs('filter') || differs('search')) this.endSelectionOfAll();
    if (differs('groupBy')) view.expanded = marks();
  }

  /** "All" meant the rows that passed the old filter. */
  private endSelectionOfAll(): void {
    if (this.store.view().selection.all) this.store.view().selection = marks();
  }
}
