import { GraphNode, proxyNodes, track } from './graph-node';

type Collection = Map<unknown, unknown> | Set<unknown>;
type Method = (this: object, ...args: unknown[]) => unknown;
type Implementation = (node: GraphNode, collection: Collection, ...args: unknown[]) => unknown;

function* entries(node: GraphNode, collection: Collection): Generator<[unknown, unknown]> {
  track(node);
  for (const [key, value] of collection.entries()) {
    yield [node.graph.wrap(key), node.graph.wrap(value)];
  }
}

function* column(node: GraphNode, collection: Collection, index: 0 | 1): Generator {
  for (const entry of entries(node, collection)) yield entry[index];
}

function set({ graph, proxy }: GraphNode, target: Collection, given: unknown, value?: unknown) {
  const key = graph.keyIn(target, given);
  if (!target.has(key)) {
    graph.apply({ op: 'set', target, key: graph.adopt(given), value: graph.adopt(value) });
  } else if (target instanceof Map && !graph.same(target.get(key), value)) {
    graph.apply({ op: 'set', target, key, value: graph.adopt(value) });
  }
  return proxy;
}

function has(node: GraphNode, collection: Collection, key: unknown): boolean {
  track(node);
  return collection.has(node.graph.keyIn(collection, key));
}

function get(node: GraphNode, map: Collection, key: unknown): unknown {
  // What reads one entry of thousands must not run again for each of the others. A key that is
  // absent gets no cell of its own, as any number of those may be asked for.
  track(node, typeof key === 'string' && map.has(key) ? key : undefined);
  return node.graph.wrap((map as Map<unknown, unknown>).get(node.graph.keyIn(map, key)));
}

const implementations = new Map<string | symbol, Implementation>(
  Object.entries<Implementation>({
    has,
    get,
    set,
    entries,
    add: (node, collection, member) => set(node, collection, member),
    keys: (node, collection) => column(node, collection, 0),
    values: (node, collection) => column(node, collection, 1),
    getOrInsert(node, map, key, value) {
      if (!has(node, map, key)) set(node, map, key, value);
      return get(node, map, key);
    },
    getOrInsertComputed(node, map, key, compute) {
      if (!has(node, map, key)) set(node, map, key, (compute as (key: unknown) => unknown)(key));
      return get(node, map, key);
    },
    delete({ graph }, target, given) {
      const key = graph.keyIn(target, given);
      if (!target.has(key)) return false;
      graph.apply({ op: 'delete', target, key });
      return true;
    },
    clear({ graph }, target) {
      if (!target.size) return;
      graph.apply({ op: 'replace', target, value: target instanceof Map ? new Map() : new Set() });
    },
    forEach(node, collection, visit, self) {
      for (const [key, value] of entries(node, collection)) {
        (visit as Method).call(self as object, value, key, node.proxy);
      }
    },
  }),
).set(Symbol.iterator, (node, collection) =>
  collection instanceof Map ? entries(node, collection) : column(node, collection, 0),
);

const methods = new Map<string | symbol, Method>();

/** The tracked version of a method of `Map` or `Set`. The native ones refuse a proxy. */
export function collectionMethod(collection: Collection, key: string | symbol): Method | undefined {
  const prototype = Object.getPrototypeOf(collection) as Record<string | symbol, unknown>;
  if (key in Object.prototype || key === 'size' || typeof prototype[key] !== 'function') {
    return undefined;
  }
  let method = methods.get(key);
  if (!method) methods.set(key, (method = createMethod(key)));
  return method;
}

function createMethod(key: string | symbol): Method {
  const implementation = implementations.get(key);
  return function (...args) {
    const node = proxyNodes.get(this) as GraphNode;
    const collection = node.raw as Collection;
    if (implementation) return implementation(node, collection, ...args);
    // The rest only read, such as `union`, and run on a copy.
    const copy =
      collection instanceof Map
        ? new Map(entries(node, collection))
        : new Set(column(node, collection, 0));
    return (Reflect.get(copy, key) as Method).apply(copy, args);
  };
}
