import { Container, isObject, mapChildren, putField } from './contents';

/** One mutation of one object. Values are live: they may be objects or their proxies. */
export type Edit =
  | { op: 'set'; target: object; key: unknown; value: unknown }
  | { op: 'delete'; target: object; key: unknown }
  | { op: 'splice'; target: object; index: number; remove: number; items: unknown[] }
  /** New contents for a map or set, or a new value for a date, typed array or codec type. */
  | { op: 'replace'; target: object; value: object };

const SPREAD_LIMIT = 8192;

/** Performs an edit on `container`, which is the edit's target or a copy of it. */
export function applyEdit(container: Container, edit: Edit): void {
  switch (edit.op) {
    case 'set':
      if (container instanceof Map) container.set(edit.key, edit.value);
      else if (container instanceof Set) container.add(edit.key);
      else putField(container, edit.key as string, edit.value);
      break;
    case 'delete':
      if (container instanceof Map || container instanceof Set) container.delete(edit.key);
      else delete (container as Record<string, unknown>)[edit.key as string];
      break;
    case 'splice':
      splice(container as unknown[], edit.index, edit.remove, edit.items);
      break;
    case 'replace':
      mapChildren(edit.value as Container, container, (child) => child);
  }
}

function splice(array: unknown[], index: number, remove: number, items: unknown[]): void {
  const start = Math.min(index, array.length);
  array.splice(start, remove, ...items.slice(0, SPREAD_LIMIT));
  for (let done = SPREAD_LIMIT; done < items.length; done += SPREAD_LIMIT) {
    array.splice(start + done, 0, ...items.slice(done, done + SPREAD_LIMIT));
  }
  for (let i = 0; i < items.length; i++) {
    if (!(i in items)) Reflect.deleteProperty(array, start + i);
  }
}

/** The one splice that turns `before` into `after`, or nothing when they are alike. */
export function spliceBetween(
  target: object,
  before: unknown[],
  after: unknown[],
  same: (a: unknown, b: unknown) => boolean,
): Edit | undefined {
  const alike = (i: number, j: number) => same(before[i], after[j]) && i in before === j in after;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && alike(head, head)) head++;
  if (head === before.length && head === after.length) return undefined;
  let tail = 0;
  while (tail < shorter - head && alike(before.length - tail - 1, after.length - tail - 1)) tail++;
  const items = after.slice(head, after.length - tail);
  return { op: 'splice', target, index: head, remove: before.length - head - tail, items };
}

/** Whether an edit may change which objects hold which. `contents` is its target before the edit. */
export function isStructural(edit: Edit, contents: object): boolean {
  if (edit.op === 'splice' || edit.op === 'replace' || isObject(edit.key)) return true;
  if (edit.op === 'set' && isObject(edit.value)) return true;
  if (contents instanceof Map) return isObject(contents.get(edit.key));
  if (contents instanceof Set) return false;
  if (Array.isArray(contents) && edit.key === 'length') return true;
  return isObject((contents as Record<string, unknown>)[edit.key as string]);
}
