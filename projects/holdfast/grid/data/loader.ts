import {
  computed,
  DestroyRef,
  effect,
  inject,
  Injectable,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { DataSource, Filter, Query } from 'ngx-holdfast/query';
import { GridInputs, Row } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Blocks } from './blocks';
import { Group, loadGroups, MOST_GROUPS, rowOrder } from './groups';

const BLOCK_SIZE = 100;

/** What one query has found. */
export interface Result {
  /** Names its rows and their order. */
  readonly key: string;
  readonly query: Query;
  readonly blocks: Blocks;
  readonly groups?: readonly Group[];
  readonly totals?: Row;
}

function keyOf({ filter, search, sort, groupBy }: Query): string {
  return JSON.stringify({ filter, search, sort, groupBy });
}

function filtered(source: DataSource<Row>, fixed: Filter | null): DataSource<Row> {
  if (!fixed) return source;
  return {
    model: source.model,
    load: ({ filter, ...query }, signal) =>
      source.load({ ...query, filter: filter ? { and: [fixed, filter] } : fixed }, signal),
  };
}

/** Loads the query. The last result stays on screen until the next is there, and when that fails. */
@Injectable()
export class Loader {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly wording = inject(Wording);
  private readonly pendingTasks = inject(PendingTasks);
  private readonly attempt = signal(0);
  private readonly loaded = signal<Result | undefined>(undefined);
  private readonly failure = signal<unknown>(undefined);
  private shownRequest?: AbortController;

  readonly source = computed(() => {
    const [source] = [this.inputs.source(), this.attempt()];
    const snapshot = source.snapshot?.(this.wording.locale()) ?? source;
    return filtered(snapshot, JSON.parse(this.query.fixedFilter()) as Filter | null);
  });

  readonly result = computed(() =>
    this.loaded()?.blocks.source.model === this.store.model() ? this.loaded() : undefined,
  );

  readonly wantedKey = computed(() => keyOf(this.query.current()) + this.query.fixedFilter());
  readonly loading = signal(true);
  readonly error = computed(() => this.failure() ?? this.result()?.blocks.error());

  constructor() {
    // Turning a page stays within one result.
    const text = computed(() => JSON.stringify({ ...this.query.current(), skip: undefined }));
    const size = computed(() => this.query.page()?.take ?? BLOCK_SIZE);
    effect((onCleanup) => {
      const [source] = [this.source(), text(), size(), this.attempt()];
      if (!this.store.ready()) return;
      const request = new AbortController();
      onCleanup(() => request !== this.shownRequest && request.abort());
      untracked(() => void this.load(source, size(), request));
    });
    inject(DestroyRef).onDestroy(() => this.shownRequest?.abort());
  }

  refresh(): void {
    this.attempt.update((count) => count + 1);
  }

  retry(): void {
    if (this.failure()) this.refresh();
    else this.result()?.blocks.retry();
  }

  private async load(source: DataSource<Row>, size: number, request: AbortController) {
    const done = this.pendingTasks.add();
    this.loading.set(true);
    this.failure.set(undefined);
    try {
      const result = await this.open(source, size, request.signal);
      request.signal.throwIfAborted();
      this.shownRequest?.abort();
      this.shownRequest = request;
      this.loaded.set(result);
    } catch (error) {
      if (!request.signal.aborted) this.failure.set(error);
    }
    if (!request.signal.aborted) this.loading.set(false);
    done();
  }

  private async open(source: DataSource<Row>, size: number, signal: AbortSignal): Promise<Result> {
    const [query, key, last] = [this.query.current(), this.wantedKey(), this.result()];
    const { filter, search, select, expand, groupBy, aggregates } = query;
    const rows = { filter, search, select, expand, sort: rowOrder(query) };
    const blocks = new Blocks(source, rows, size, signal);
    const skip = groupBy?.length ? 0 : (this.query.page()?.skip ?? 0);
    // After a refresh, what was on screen is there at once.
    const isSame = last?.key === key && last.blocks.size === size;
    const [groups, totals] = await Promise.all([
      groupBy?.length ? this.groupsOf(source, query, signal) : undefined,
      aggregates?.length ? source.load<Row>({ filter, search, aggregates }, signal) : undefined,
      blocks.open(isSame ? last.blocks.wanted : [Math.floor(skip / size)]),
    ]);
    return { key, query, blocks, groups, totals: totals?.rows[0] };
  }

  private async groupsOf(source: DataSource<Row>, query: Query, signal: AbortSignal) {
    const groups = await loadGroups(source, query, signal);
    if (groups) return groups;
    throw new RangeError(this.wording.texts().tooManyGroups(this.wording.number(MOST_GROUPS)));
  }
}
