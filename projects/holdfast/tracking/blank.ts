import { Fields, isFields, isObject, putField } from './contents';
import type { TrackedState } from './tracked-state';

/** A state with the same fields and nothing in them, so that a template which reads it shows nothing and does not throw. */
export function blankOf({ graph, root }: TrackedState): object {
  const blanks = new Map<object, object>();
  const blank = (value: unknown): unknown => {
    if (!isObject(value)) return typeof value === 'string' ? '' : null;
    const raw = graph.unwrap(value);
    if (!graph.types.isContainer(raw)) return null;
    if (!isFields(raw)) return Array.isArray(raw) ? [] : raw instanceof Map ? new Map() : new Set();
    if (!blanks.has(raw)) blanks.set(raw, {});
    return blanks.get(raw);
  };
  const result = blank(root) as object;
  for (const [raw, copy] of blanks) {
    for (const key of Object.keys(graph.wrap(raw) as object))
      putField(copy, key, blank((raw as Fields)[key]));
  }
  return result;
}
