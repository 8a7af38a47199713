import {
  assertInInjectionContext,
  computed,
  effect,
  inject,
  PendingTasks,
  signal,
  Signal,
  untracked,
} from '@angular/core';
import { DataSource, Query, QueryResult } from 'ngx-holdfast/query';

/** The answer to a query, kept up to date. */
export interface QueryRef<Result> {
  /** The rows of the last answer. They stay while the next one loads, and when it fails. */
  readonly rows: Signal<readonly Result[]>;
  readonly count: Signal<number | undefined>;
  /** The query that `rows` answer. */
  readonly answered: Signal<Query<Result> | undefined>;
  readonly loading: Signal<boolean>;
  /** Why the last load failed. Its message can be shown. */
  readonly error: Signal<Error | undefined>;
  /** Loads again: to retry, or after a save. */
  refresh(): void;
}

/**
 * Loads a query, and again whenever it changes. An earlier request is aborted, and its answer dropped.
 *
 * ```ts
 * readonly orders = injectQuery(odataSource(ORDER, { url: '/odata/Orders' }), this.query);
 * ```
 *
 * @param query While it gives `undefined`, nothing is loaded.
 */
export function injectQuery<Row extends object, Result = Row>(
  source: DataSource<Row> | (() => DataSource<Row>),
  query: () => Query<Result> | undefined,
): QueryRef<unknown extends Result ? Row : Result> {
  assertInInjectionContext(injectQuery);
  const pendingTasks = inject(PendingTasks);
  // As text, an equal query is no change, and one in a task is followed at any depth.
  const text = computed(() => JSON.stringify(query()) as string | undefined);
  const attempt = signal(0);
  const answer = signal<QueryResult<never> & { query?: Query<never> }>({ rows: [] });
  const error = signal<Error | undefined>(undefined);
  const loading = signal(true);

  effect((onCleanup) => {
    const [from, json] = [typeof source === 'function' ? source() : source, text(), attempt()];
    loading.set(json !== undefined);
    error.set(undefined);
    if (json === undefined) return;
    const asked = JSON.parse(json) as Query<never>;
    const request = new AbortController();
    const done = untracked(() => pendingTasks.add());
    onCleanup(() => (request.abort(), done()));
    // Tracked on purpose: a source that reads signals as it starts is loaded again when they change.
    const load = async () => {
      try {
        const result = await from.load(asked, request.signal);
        if (!request.signal.aborted) answer.set({ ...result, query: asked });
      } catch (cause) {
        if (!request.signal.aborted)
          error.set(cause instanceof Error ? cause : new Error(String(cause), { cause }));
      }
      if (!request.signal.aborted) loading.set(false);
      done();
    };
    void load();
  });

  return {
    rows: computed(() => answer().rows),
    count: computed(() => answer().count),
    answered: computed(() => answer().query),
    loading: loading.asReadonly(),
    error: error.asReadonly(),
    refresh: () => attempt.update((count) => count + 1),
  };
}
