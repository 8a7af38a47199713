import fc from 'fast-check';

export class Row {
  name = '';
  greet() {
    return `Hello, ${this.name}`;
  }
}

const KEYS = ['a', 'b', 'c', '', '0', '$ref', '__proto__', 'constructor', 'length', 'line\nbreak'];
const PRIMITIVES = [0, -0, 1, 2.5, NaN, Infinity, -Infinity, 10n ** 30n, true, null, undefined];
const TEXTS = [
  '',
  'x',
  '$undefined',
  '3.5.0',
  '2021-04-20T00:00:00.000Z',
  '\ud800',
  '日本語\u2028',
];

const MAKERS = [
  () => ({}),
  () => [],
  () => new Map(),
  () => new Set(),
  () => new Row(),
  () => Object.create(null),
  () => new Date(86_400_000),
  () => new Uint8Array([1, 2, 3]),
  () => new Float64Array([0.5, NaN]),
  (inner) => ({ a: inner, b: [inner, { c: 1 }] }),
  (inner) => ['$map', inner],
  (inner) => Array.from({ length: 16 }, (_, b) => ({ a: inner, b })),
  (inner) => Array.from({ length: 16 }, () => Object.assign(new Row(), { name: inner })),
  (inner) => new Map([[inner, [inner]]]),
];

/** Random steps. What they do depends on the graph, so that equal graphs get equal mutations. */
export const steps = (maxLength = 40) =>
  fc.array(fc.array(fc.nat(1000), { minLength: 6, maxLength: 6 }), { maxLength, size: 'max' });

const pick = (list, n) => list[n % list.length];
const isObject = (value) => typeof value === 'object' && value !== null;
const isLeaf = (value) => value instanceof Date || ArrayBuffer.isView(value);

function childrenOf(object) {
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Set) return [...object];
  return isLeaf(object) ? [] : Object.values(object);
}

export function objectsOf(root) {
  const found = new Set<object>([root]);
  for (const object of found)
    childrenOf(object)
      .filter(isObject)
      .forEach((child) => found.add(child));
  return [...found];
}

/**
 * Performs one step on `root`, through ordinary JavaScript.
 *
 * @param removed Objects seen earlier, which a step may put back.
 */
export function mutate(root, [where, what, which, kind, detail, count], removed = []) {
  const objects = objectsOf(root);
  const target = pick(objects, where);
  const simple = pick([...PRIMITIVES, ...TEXTS], detail);
  const existing = pick(count % 3 || !removed.length ? objects : removed, detail);
  const value = pick(
    [simple, simple, existing, pick(MAKERS, detail)(count % 2 ? existing : simple)],
    kind,
  );
  removed.push(target);

  if (target instanceof Date) return void target.setUTCDate(1 + (detail % 28));
  if (ArrayBuffer.isView(target)) return void (target[which % 2] = detail % 200);
  pick(actionsOn(target, value, which, count, existing), what)();
}

function actionsOn(target, value, which, count, existing) {
  if (target instanceof Map) {
    const key = pick([...KEYS, 1, NaN, existing, ...target.keys()], which);
    const set = () => target.set(key, value);
    return [set, set, set, () => target.delete(key), () => count % 4 || target.clear()];
  }
  if (target instanceof Set) {
    const add = () => target.add(value);
    return [
      add,
      add,
      () => target.delete(pick([value, ...target], which)),
      () => count % 4 || target.clear(),
    ];
  }
  if (Array.isArray(target)) {
    const index = which % (target.length + 2);
    const rank = (item) => (isObject(item) ? 'object' : typeof item + String(item));
    return [
      () => target.push(value),
      () => target.push(value, count),
      () => target.unshift(value),
      () => target.pop(),
      () => target.shift(),
      () => (target[index] = value),
      () => delete target[index],
      () => (target.length = index),
      () => target.splice(index - 1, count % 3, value),
      () => target.splice(index),
      () => target.reverse(),
      () => target.sort((a, b) => rank(a).localeCompare(rank(b))),
      () => target.fill(value, index),
      () => target.copyWithin(0, index),
    ];
  }
  const key = pick(KEYS, which);
  const set = () =>
    key === '__proto__'
      ? Object.defineProperty(target, key, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        })
      : (target[key] = value);
  const filter = () =>
    Array.isArray(target.a) && (target.a = target.a.filter((_, i) => i !== count % 3));
  return [set, set, set, set, () => delete target[key], filter];
}

/** Describes a graph with its identities, prototypes, holes and order, for a strict comparison. */
export function describeGraph(root) {
  const objects = objectsOf(root);
  const name = (value) =>
    isObject(value)
      ? `#${objects.indexOf(value)}`
      : `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  return objects.map((object) => {
    const type = Object.getPrototypeOf(object)?.constructor.name ?? 'bare';
    if (object instanceof Date) return `Date ${object.getTime()}`;
    if (ArrayBuffer.isView(object)) return `${type} ${String(object)}`;
    if (object instanceof Map || object instanceof Set)
      return `${type} ${childrenOf(object).map(name)}`;
    const fields = Object.entries(object).map(([key, value]) => `${key}=${name(value)}`);
    return `${type} ${Array.isArray(object) ? object.length : ''} ${fields}`;
  });
}

export const newGraph = () => ({
  a: [1, { b: 2 }],
  b: new Map([['c', new Set([1])]]),
  c: new Row(),
});

/** Compares two graphs with their shared references, but not the order of fields. */
export function sameShape(a, b, pairs = new Map()) {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (pairs.has(a)) return pairs.get(a) === b;
  pairs.set(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return +a === +b;
  const parts = (each) => {
    if (!(each instanceof Map || each instanceof Set)) {
      return [
        Array.isArray(each) && each.length,
        ...Object.keys(each)
          .sort()
          .flatMap((key) => [key, each[key]]),
      ];
    }
    return [...each.entries()].flat();
  };
  const [first, second] = [parts(a), parts(b)];
  return (
    first.length === second.length && first.every((part, i) => sameShape(part, second[i], pairs))
  );
}
