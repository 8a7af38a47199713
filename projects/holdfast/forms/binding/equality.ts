import { isObject } from 'ngx-holdfast/tracking';
import {
  childOf,
  isGroup,
  isLeaf,
  isList,
  isPlainObject,
  namesOf,
  Slot,
  valueOf,
} from './form-node';

/** Compares data by value. An object whose state cannot be seen, such as a file, equals only itself. */
export function sameValue(a: unknown, b: unknown, seen?: Map<object, object>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Reflect.getPrototypeOf(a) !== Reflect.getPrototypeOf(b)) return false;
  if (a instanceof Blob) return false;
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (seen?.get(a) === b) return true;
  const pairs = (seen ?? new Map<object, object>()).set(a, b);
  if (a instanceof Map || a instanceof Set) return sameValue([...a], [...(b as typeof a)], pairs);
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  if (!keys.length) return Array.isArray(a) || isPlainObject(a);
  return keys.every(
    (key) => Object.hasOwn(b, key) && sameValue(Reflect.get(a, key), Reflect.get(b, key), pairs),
  );
}

/** Emptying an input gives `''` or `null`, whichever of the three the control began with. */
const isBlank = (value: unknown) => value === '' || value === null || value === undefined;

/** Whether two nodes hold the same work. Withheld values do not count. */
export function sameWork(a: Slot, b: Slot): boolean {
  if (a === b) return true;
  if (!a || !b) return !a && !b;
  if (isList(a) && isList(b)) {
    return a.rows.length === b.rows.length && a.rows.every((row, i) => sameWork(row, b.rows[i]));
  }
  if (isGroup(a) && isGroup(b)) {
    return namesOf(a, b).every((name) => sameWork(childOf(a, name), childOf(b, name)));
  }
  if (!isLeaf(a) || !isLeaf(b)) return sameValue(valueOf(a), valueOf(b));
  if (a.withheld || b.withheld) return true;
  if (!sameValue(a.text, b.text)) return false;
  const isCleared = isBlank(a.value) && isBlank(b.value) && hasInput(a, b);
  return isCleared || sameValue(a.value, b.value);
}

const hasInput = (...nodes: Slot[]) =>
  nodes.some((node) => isLeaf(node) && node.live?.inputs.length);
