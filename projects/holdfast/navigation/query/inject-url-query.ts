import { assertInInjectionContext, WritableSignal } from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { Query, ɵcheckQuery } from 'ngx-holdfast/query';
import { injectUrlParams, Texts, urlSignal } from '../url/url-signal';
import { injectGestureCheck } from './gesture-check';
import { QUERY_PARAMS, QueryForm, readQuery, writeQuery } from './query-params';

export interface UrlQueryOptions<Result = unknown> {
  /** The query of a URL with no parameters. A link holds only the parts that differ from it. */
  readonly default?: Query<Result>;
  /** For several queries on one page: `'orders'` gives `orders.sort`. */
  readonly prefix?: string;
  /** Default: `'push'`, which makes each change a step for Back. */
  readonly history?: 'push' | 'replace';
}

/**
 * A list's query as a signal that lives in the URL, as in `?filter=Freight:gt:50&sort=-OrderDate&page=2`.
 *
 * ```ts
 * readonly query = injectUrlQuery(ORDER, { default: { take: 25, count: true } });
 * ```
 */
export function injectUrlQuery<Result = unknown>(
  model: Model<object>,
  options: UrlQueryOptions<Result> = {},
): WritableSignal<Query<Result>> {
  assertInInjectionContext(injectUrlQuery);
  const { params, read, write } = injectBinding(model, options, (query) =>
    ɵcheckQuery(query, model),
  );
  return urlSignal(params, (texts) => read(texts) as Query<Result>, write);
}

/**
 * The same for a grid's `[(query)]`. On a page that opens with no such parameters it is `undefined`, so
 * the grid's stored query applies. Give as `default` what the grid starts with, its totals included.
 *
 * ```ts
 * readonly query = injectUrlGridQuery(ORDER);
 * ```
 */
export function injectUrlGridQuery(
  model: Model<object>,
  options: UrlQueryOptions = {},
): WritableSignal<Query | undefined> {
  assertInInjectionContext(injectUrlGridQuery);
  const { params, read, write } = injectBinding(model, options, (query) => {
    // A grid sorts the rows inside its groups.
    const { groupBy, aggregates, ...rows } = query;
    [rows, { groupBy, aggregates }].forEach((half) => ɵcheckQuery(half, model));
  });
  const hasActed = injectGestureCheck();
  let isUntouched = true;
  return urlSignal<Query | undefined>(
    params,
    (texts) => {
      // Back to the plain URL must undo the person's change, which by then is the stored query.
      isUntouched &&= !texts.flat().length;
      return isUntouched ? undefined : read(texts);
    },
    (query, previous) => {
      isUntouched = false;
      // A grid also reports the query that it has restored, or that another tab has set.
      write(query ?? options.default ?? {}, previous ?? {}, hasActed());
    },
  );
}

function injectBinding(model: Model<object>, options: UrlQueryOptions, check: QueryForm['check']) {
  const { prefix, history = 'push' } = options;
  const form: QueryForm = { model, initial: options.default ?? {}, check };
  check(form.initial);
  const names = QUERY_PARAMS.map(({ name }) => (prefix ? `${prefix}.${name}` : name));
  const params = injectUrlParams('query', names);
  const besideSearch = (query: Query) => JSON.stringify(writeQuery({ ...query, search: '' }, form));
  return {
    params,
    read: (texts: Texts) =>
      readQuery(
        texts.map(([first]) => first),
        form,
      ),
    write(query: Query, previous: Query, isStep = true) {
      const isTypingOn =
        !!query.search && !!previous.search && besideSearch(query) === besideSearch(previous);
      params.write(writeQuery(query, form), history === 'push' && isStep && !isTypingOn);
    },
  };
}
