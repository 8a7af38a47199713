import { arrayMethod } from './array-methods';
import { collectionMethod } from './collection-methods';
import { Fields, isArrayIndex, MAX_ARRAY_LENGTH } from './contents';
import { noteRead, noteWrite } from './field-access';
import type { Graph } from './graph';
import { GraphNode, proxyNodes, track } from './graph-node';
import { isTextKey } from './text-keys';

export function createNode(graph: Graph, raw: object): GraphNode {
  // The node is the proxy's target, and `Array.isArray` looks at the target.
  const node: GraphNode = Array.isArray(raw) ? Object.assign([], { graph, raw }) : { graph, raw };
  node.proxy = new Proxy(node, handler);
  proxyNodes.set(node.proxy, node);
  return node;
}

function isCollection(raw: object): raw is Map<unknown, unknown> | Set<unknown> {
  return raw instanceof Map || raw instanceof Set;
}

/** Symbols, and names on an array, map or set, stay on the object and are not stored. */
function isStoredKey(raw: object, key: string | symbol): key is string {
  if (Array.isArray(raw)) return key === 'length' || isArrayIndex(key);
  return typeof key === 'string' && !isCollection(raw);
}

function findDescriptor(object: object, key: string): PropertyDescriptor | undefined {
  let at: object | null = object;
  for (; at && at !== Object.prototype; at = Reflect.getPrototypeOf(at)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(at, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

function write({ graph, raw }: GraphNode, key: string, value: unknown): boolean {
  if (Object.hasOwn(raw, key)) {
    if (graph.same((raw as Fields)[key], value)) return true;
  } else if (!Object.isExtensible(raw)) {
    return false;
  }
  if (Array.isArray(raw) && Number(key === 'length' ? value : key) > MAX_ARRAY_LENGTH) {
    throw new RangeError(`[holdfast] A tracked array holds at most ${MAX_ARRAY_LENGTH} items.`);
  }
  graph.apply({ op: 'set', target: raw, key, value: graph.adopt(value) });
  return true;
}

const handler: ProxyHandler<GraphNode> = {
  get(node, key, receiver) {
    const { raw, graph } = node;
    const collection = isCollection(raw);
    const method = collection ? collectionMethod(raw, key) : Array.isArray(raw) && arrayMethod(key);
    // Fetching a method is no read: an effect that only pushes must not depend on the array.
    if (method) return method;
    const field = collection || Array.isArray(raw) || typeof key !== 'string' ? undefined : key;
    track(node, field);
    if (field !== undefined) noteRead(receiver as object, field, graph.runtime);
    const value: unknown = Reflect.get(raw, key, collection ? raw : receiver);
    return typeof value === 'object' && Object.hasOwn(raw, key) ? graph.wrap(value) : value;
  },

  set(node, key, value, receiver) {
    const { raw } = node;
    if (receiver !== node.proxy) return Reflect.set(raw, key, value, receiver);
    if (!isStoredKey(raw, key)) return Reflect.set(raw, key, value);
    const descriptor = findDescriptor(raw, key);
    if (descriptor && !descriptor.writable) return Reflect.set(raw, key, value, receiver);
    if (Object.isExtensible(raw)) noteWrite(receiver as object, key, value);
    return write(node, key, value);
  },

  defineProperty(node, key, descriptor) {
    const { raw } = node;
    const known = Reflect.getOwnPropertyDescriptor(raw, key);
    if (known && !known.writable && !known.configurable) return false;
    const isData = 'value' in descriptor && (descriptor.enumerable ?? known?.enumerable);
    if (isData && isStoredKey(raw, key)) return write(node, key, descriptor.value);
    return Reflect.defineProperty(raw, key, descriptor);
  },

  deleteProperty({ graph, raw }, key) {
    const descriptor = Reflect.getOwnPropertyDescriptor(raw, key);
    if (!descriptor?.configurable || !isStoredKey(raw, key)) {
      return Reflect.deleteProperty(raw, key);
    }
    graph.apply({ op: 'delete', target: raw, key });
    return true;
  },

  has(node, key) {
    track(node);
    return key in node.raw;
  },

  ownKeys(node) {
    track(node);
    return Reflect.ownKeys(node.raw).filter((key) => !isTextKey(key));
  },

  getOwnPropertyDescriptor(node, key) {
    track(node);
    const descriptor = Reflect.getOwnPropertyDescriptor(node.raw, key);
    if (!descriptor) return undefined;
    // A proxy may call a property fixed only if it is fixed on the target, which is the node.
    if (Array.isArray(node) && key === 'length') return { ...descriptor, writable: true };
    if ('value' in descriptor) descriptor.value = node.graph.wrap(descriptor.value);
    return { ...descriptor, configurable: true };
  },

  getPrototypeOf: (node) => Reflect.getPrototypeOf(node.raw),
  setPrototypeOf: () => false,

  preventExtensions() {
    throw new TypeError('[holdfast] Task state cannot be frozen. Freeze snapshot(state) instead.');
  },
};
