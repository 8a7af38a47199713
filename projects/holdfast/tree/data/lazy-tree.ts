import { Row } from 'ngx-holdfast/collection';
import { Model } from 'ngx-holdfast/model';
import { DataSource, Filter, Query } from 'ngx-holdfast/query';
import { FlatTreeOptions } from './flat-tree';
import { keyIn, Nodes } from './nodes';
import { checkSource, Lazy, Source, TreeSource } from './source';

export const MOST_FOUND = 100;
/** Keeps the URL of a request short. */
const KEYS_PER_LOAD = 40;

export interface LazyTreeOptions<T> extends FlatTreeOptions<T> {
  /** Without it, every node can be expanded until it turns out to be empty. */
  readonly hasChildren?: (row: T) => boolean;
}

/** A back end of your own, for {@link lazyTree}. */
export interface TreeLoader<T extends object> {
  readonly model: Model<T>;
  /** @param parent `undefined` for the top nodes. */
  children(parent: T | undefined, signal: AbortSignal): Promise<readonly T[]>;
  /** The matching rows and all their ancestors. Without it, only what is loaded or changed is searched. */
  search?(text: string, signal: AbortSignal): Promise<readonly T[]>;
}

/** A tree whose children are loaded when their parent is expanded. An `odataSource` also saves it. */
export function lazyTree<T extends object>(
  from: DataSource<T> | TreeLoader<T>,
  { parent, order, hasChildren }: NoInfer<LazyTreeOptions<T>>,
): TreeSource<T> {
  checkSource(from.model, parent, order);
  const origin = from as unknown as DataSource<Row> | TreeLoader<Row>;
  const loader = 'load' in origin ? loaderOf(origin, parent, order) : origin;
  const source: Source = {
    // What it has beyond loading, such as `save` and `conflicts`.
    ...origin,
    model: origin.model,
    parent,
    order,
    lazy: {
      children: (row, signal) => loader.children(row, signal),
      search: loader.search?.bind(loader),
      hasChildren: hasChildren as Lazy['hasChildren'],
    },
    read() {
      const nodes = new Nodes(origin.model, true);
      nodes.root.children = undefined;
      return nodes;
    },
  };
  return source as TreeSource<object> as TreeSource<T>;
}

function loaderOf(
  source: DataSource<Row>,
  parent: string,
  order: string | undefined,
): TreeLoader<Row> {
  const [key] = source.model.key;
  const load = async (query: Query, signal: AbortSignal) =>
    (await source.load(query as Query<Row>, signal)).rows;
  const is = (field: string, value: unknown): Filter =>
    value === undefined ? { field, op: 'isNull' } : { field, op: 'eq', value: value as string };
  return {
    model: source.model,
    children: (row, signal) =>
      load(
        { filter: is(parent, row?.[key]), sort: order ? [{ field: order }] : undefined },
        signal,
      ),
    async search(search, signal) {
      const rows = [...(await load({ search, take: MOST_FOUND }, signal))];
      const asked = new Set<unknown>([null, ...rows.map((row) => row[key])]);
      for (;;) {
        const parents = new Set(rows.map((row) => keyIn(row[parent])));
        const missing = [...parents].filter((each) => !asked.has(each)).slice(0, KEYS_PER_LOAD);
        if (!missing.length) return rows;
        missing.forEach((each) => asked.add(each));
        rows.push(
          ...(await load({ filter: { or: missing.map((each) => is(key, each)) } }, signal)),
        );
      }
    },
  };
}
