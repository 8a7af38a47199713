import { Fields } from '../contents';
import { Edit } from '../edit';
import type { Graph } from '../graph';

/** In a larger map or set, finding a key's place at each deletion would be too slow. It comes back last. */
const MOST_KEPT_IN_ORDER = 1000;

/** `place` is where a deleted key of a map or set stood. */
type Inverse = Edit & { readonly place?: number };

/** The edit that takes back `edit`, which has not been applied yet. */
export function inverseOf(edit: Edit, graph: Graph): Inverse {
  const { target } = edit;
  const contents = graph.recorded(target);
  if (edit.op === 'replace') {
    return { op: 'replace', target, value: graph.shallowCopy(contents) ?? contents };
  }
  if (edit.op === 'splice') {
    const array = contents as unknown[];
    const index = Math.min(edit.index, array.length);
    const items = array.slice(index, index + edit.remove);
    return { op: 'splice', target, index, remove: edit.items.length, items };
  }
  const { key } = edit;
  if (contents instanceof Map || contents instanceof Set) {
    if (!contents.has(key)) return { op: 'delete', target, key };
    const value: unknown = contents instanceof Map ? contents.get(key) : undefined;
    const keepsPlace = edit.op === 'delete' && contents.size <= MOST_KEPT_IN_ORDER;
    const place = keepsPlace
      ? [...contents.keys()].findIndex((each) => each === key || Object.is(each, key))
      : undefined;
    return place === undefined
      ? { op: 'set', target, key, value }
      : { op: 'set', target, key, value, place };
  }
  if (Array.isArray(contents) && edit.op === 'set') {
    const { length } = contents;
    const next = key === 'length' ? Number(edit.value) : Math.max(Number(key) + 1, length);
    const index = Math.min(next, length);
    if (next !== length)
      return { op: 'splice', target, index, remove: next - index, items: contents.slice(index) };
  }
  return Object.hasOwn(contents, key as string)
    ? { op: 'set', target, key, value: (contents as Fields)[key as string] }
    : { op: 'delete', target, key };
}

/** Applies an edit from the history, whose objects may since have been restored or replaced. */
export function applyInverse(entry: Inverse, graph: Graph): void {
  const target = graph.unwrap(entry.target);
  if (entry.op === 'replace') {
    graph.apply({ op: 'replace', target, value: graph.shallowCopy(entry.value) ?? entry.value });
  } else if (entry.op !== 'splice' && (target instanceof Map || target instanceof Set)) {
    graph.apply({ ...entry, target, key: graph.keyIn(target, entry.key) });
    if (entry.place === undefined || entry.place >= target.size - 1) return;
    const entries = [...target.entries()];
    entries.splice(entry.place, 0, ...entries.splice(-1));
    const value = target instanceof Map ? new Map(entries) : new Set(entries.map(([key]) => key));
    graph.apply({ op: 'replace', target, value });
  } else {
    graph.apply({ ...entry, target });
  }
}
