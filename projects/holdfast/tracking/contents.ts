/** An object whose parts are tracked one by one. */
export type Container = Fields | unknown[] | Map<unknown, unknown> | Set<unknown>;
export type Fields = Record<string, unknown>;

/** Longer arrays are refused: walking a sparse array of billions would hang the page. */
export const MAX_ARRAY_LENGTH = 2 ** 25;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isFields(container: Container): container is Fields {
  return !(Array.isArray(container) || container instanceof Map || container instanceof Set);
}

export function isArrayIndex(key: unknown): boolean {
  return typeof key === 'string' && String(Number(key) >>> 0) === key;
}

export function hasDataField(target: object, key: string): boolean {
  return 'value' in (Object.getOwnPropertyDescriptor(target, key) ?? {});
}

/** Writes an own property without running inherited setters, so `__proto__` is a key like any other. */
export function putField(target: object, key: string, value: unknown): void {
  if (key in target && !Object.hasOwn(target, key)) {
    Object.defineProperty(target, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    (target as Fields)[key] = value;
  }
}

/** A shallow copy of the data in a container. Accessors are behaviour, and are left out. */
export function copyContents(source: Container): Container {
  if (Array.isArray(source)) return Array.prototype.slice.call(source) as unknown[];
  if (source instanceof Map) return new Map(source);
  if (source instanceof Set) return new Set(source);
  const copy: Fields = {};
  for (const key of Object.keys(source)) {
    if (hasDataField(source, key)) putField(copy, key, source[key]);
  }
  return copy;
}

/** Visits all that a container holds. A map's keys and a set's members are named by position. */
export function forEachChild(
  container: Container,
  visit: (child: unknown, key: unknown) => void,
): void {
  let position = 0;
  if (Array.isArray(container)) {
    container.forEach((item, index) => visit(item, index));
  } else if (container instanceof Map) {
    for (const [key, value] of container) {
      if (isObject(key)) visit(key, position);
      visit(value, isObject(key) ? position : key);
      position++;
    }
  } else if (container instanceof Set) {
    for (const member of container) visit(member, position++);
  } else {
    for (const key of Object.keys(container)) visit(container[key], key);
  }
}

/** Fills `target` with the children of `source`, each passed through `map`. They may be one object. */
export function mapChildren(
  source: Container,
  target: Container,
  map: (child: unknown) => unknown,
): void {
  if (source instanceof Map && target instanceof Map) {
    const entries = [...source];
    target.clear();
    for (const [key, value] of entries) target.set(map(key), map(value));
  } else if (source instanceof Set && target instanceof Set) {
    const members = [...source];
    target.clear();
    for (const member of members) target.add(map(member));
  } else {
    forEachChild(source, (child, key) => putField(target, String(key), map(child)));
  }
}
