import { Model } from 'ngx-holdfast/model';
import { Aggregate, Query, Sort } from 'ngx-holdfast/query';
import { split, unescape } from '../url/escaping';
import { spellingIn } from '../url/names';
import { param } from '../url/param-types';
import { fieldNamesOf, readFilter, readName, writeFilter, writeName } from './filter-text';

/** A link must not make a page render any number of rows. */
const MAX_PAGE_SIZE = 1000;
const FUNCTIONS = ['count', 'countDistinct', 'sum', 'average', 'min', 'max'];

export interface QueryForm {
  readonly model: Model<object>;
  readonly initial: Query;
  /** Throws for a query that does not fit. */
  check(query: Query): void;
}

/** One parameter, and the part of a query that it holds. Empty text is an empty part. */
interface QueryParam {
  readonly name: string;
  readonly part: keyof Query;
  write(query: Query, form: QueryForm): string;
  /** `query` has the parts that come earlier in the list. It may throw. */
  read(text: string, form: QueryForm, query: Query): unknown;
}

const isOnPage = ({ skip = 0, take }: Query) => !!take && skip % take === 0;
const usualName = (fn: string, field = '') => (field ? `${fn}Of${field}` : fn);

export const QUERY_PARAMS: readonly QueryParam[] = [
  { name: 'search', part: 'search', write: ({ search = '' }) => search, read: (text) => text },
  {
    name: 'filter',
    part: 'filter',
    write: ({ filter }, { model }) => (filter ? writeFilter(filter, model) : ''),
    read: (text, { model }) => readFilter(text, model),
  },
  {
    name: 'group',
    part: 'groupBy',
    write: ({ groupBy = [] }) => groupBy.map(writeName).join(),
    read: (text, { model }) => split(text).map((name) => readName(name, fieldNamesOf(model))),
  },
  {
    name: 'total',
    part: 'aggregates',
    write: ({ aggregates = [] }) => aggregates.map(writeTotal).join(),
    read: (text, { model }) => split(text).map((total) => readTotal(total, model)),
  },
  {
    name: 'sort',
    part: 'sort',
    write: ({ sort = [] }) =>
      sort.map(({ field, descending }) => (descending ? '-' : '') + writeName(field)).join(),
    read(text, { model }, { aggregates = [] }) {
      const names = [...fieldNamesOf(model), ...aggregates.map(({ as }) => as)];
      return split(text).map((key): Sort => {
        const field = readName(key.replace(/^-/, ''), names);
        return key.startsWith('-') ? { field, descending: true } : { field };
      });
    },
  },
  {
    name: 'size',
    part: 'take',
    write: ({ take }) => String(take ?? ''),
    read(text, { initial }) {
      const size = param.integer.parse(text) ?? NaN;
      return size > 0 && size <= Math.max(MAX_PAGE_SIZE, initial.take ?? 0) ? size : NaN;
    },
  },
  {
    name: 'page',
    part: 'skip',
    write: (query) => (query.skip && isOnPage(query) ? String(query.skip / query.take! + 1) : ''),
    read: (text, _, { take = NaN }) => ((param.integer.parse(text) ?? NaN) - 1) * take,
  },
  {
    name: 'skip',
    part: 'skip',
    write: (query) => (query.skip && !isOnPage(query) ? String(query.skip) : ''),
    read: (text) => param.integer.parse(text) ?? NaN,
  },
];

/** The text of each parameter, or nothing where the initial query has the same. */
export function writeQuery(query: Query, form: QueryForm): (string | undefined)[] {
  return QUERY_PARAMS.map(({ write }) => {
    const text = write(query, form);
    return text === write(form.initial, form) ? undefined : text;
  });
}

/** A part that is missing or bad is the initial query's, if that goes with the parts before it. */
export function readQuery(texts: readonly (string | undefined)[], form: QueryForm): Query {
  let query: Query = {};
  const add = (part: keyof Query, valueOf: () => unknown) => {
    try {
      const value = valueOf();
      const next = value === undefined ? query : { ...query, [part]: value };
      form.check(next);
      query = next;
      return true;
    } catch {
      return false;
    }
  };
  QUERY_PARAMS.forEach(({ part, read, write }, at) => {
    const text = texts[at];
    if (text === '' || (text && add(part, () => read(text, form, query)))) return;
    if (write(form.initial, form)) add(part, () => query[part] ?? form.initial[part]);
  });
  for (const part of ['count', 'select', 'expand'] as const) add(part, () => form.initial[part]);
  return query;
}

/** As in `sum:Freight`, or `sum:Freight:total` with a name of its own. */
function writeTotal({ as, fn, field }: Aggregate): string {
  const parts = [fn, field ? writeName(field) : '', as === usualName(fn, field) ? '' : as];
  while (!parts.at(-1)) parts.pop();
  return parts.join(':');
}

function readTotal(text: string, model: Model<object>): Aggregate {
  const [given, name, alias] = split(text, ':');
  const fn = spellingIn(FUNCTIONS, given) as Aggregate['fn'];
  const field = name ? readName(name, fieldNamesOf(model)) : undefined;
  return { as: alias ? unescape(alias) : usualName(fn, field), fn, ...(field && { field }) };
}
