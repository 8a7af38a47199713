import { spliceBetween } from './edit';
import { GraphNode, proxyNodes, track } from './graph-node';

type Method = (this: object, ...args: unknown[]) => unknown;
type Implementation = (node: GraphNode, array: unknown[], args: unknown[]) => unknown;

const native = Array.prototype as unknown as Record<string, Method>;

function splice(node: GraphNode, index: number, remove: number, added: unknown[]): unknown[] {
  const { graph, raw } = node;
  const removed = (raw as unknown[]).slice(index, index + remove).map((item) => graph.wrap(item));
  if (removed.length || added.length) {
    const items = added.map((item) => graph.adopt(item));
    graph.apply({ op: 'splice', target: raw, index, remove: removed.length, items });
  }
  return removed;
}

function integer(value: unknown): number {
  return Math.trunc(Number(value)) || 0;
}

/** Runs a native method on a copy, and records what it did as one edit. */
function rearranging(name: string): Implementation {
  return ({ graph, proxy }, array, args) => {
    const result = array.map((item) => graph.wrap(item));
    if (name === 'fill') args[0] = graph.adopt(args[0]);
    native[name].apply(result, args);
    const edit = spliceBetween(array, array, result, (a, b) => graph.same(a, b));
    if (edit) graph.apply(edit);
    return proxy;
  };
}

/** Finds an object whether the caller or the array holds the original or its proxy. */
function searching(name: string): Implementation {
  return (node, array, [sought, ...rest]) => {
    track(node);
    const results = node.graph
      .aliases(sought, array)
      .map((alias) => native[name].call(array, alias, ...rest));
    if (name === 'includes') return results.includes(true);
    const found = (results as number[]).filter((index) => index >= 0);
    return found.length ? (name === 'indexOf' ? Math.min : Math.max)(...found) : -1;
  };
}

const implementations: Record<string, Implementation> = {
  push: (node, array, items) => (splice(node, array.length, 0, items), array.length),
  unshift: (node, array, items) => (splice(node, 0, 0, items), array.length),
  pop: (node, array) => splice(node, Math.max(array.length - 1, 0), 1, [])[0],
  shift: (node) => splice(node, 0, 1, [])[0],
  splice(node, { length }, args) {
    const start = integer(args[0]);
    const index = start < 0 ? Math.max(length + start, 0) : Math.min(start, length);
    const remove = args.length === 1 ? length : Math.max(integer(args[1]), 0);
    return splice(node, index, remove, args.slice(2));
  },
};
for (const name of ['sort', 'reverse', 'fill', 'copyWithin']) {
  implementations[name] = rearranging(name);
}
for (const name of ['includes', 'indexOf', 'lastIndexOf']) implementations[name] = searching(name);

const methods = new Map<string | symbol, Method>();
for (const [name, implementation] of Object.entries(implementations)) {
  methods.set(name, function (...args) {
    const node = proxyNodes.get(this);
    return node
      ? implementation(node, node.raw as unknown[], args)
      : native[name].apply(this, args);
  });
}

/** The tracked version of an array method. Others work through the proxy as they are. */
export function arrayMethod(key: string | symbol): Method | undefined {
  return methods.get(key);
}
