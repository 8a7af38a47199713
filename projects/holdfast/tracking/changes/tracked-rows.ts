import { Fields, isObject } from '../contents';
import { ownerOf } from '../owner';
import { pathOf, walk } from '../walk';

/** What code that saves for a tracker has to know of it, and applications do not. */
export interface TrackedRows {
  readonly holder: object;
  readonly field?: string;
  /** The list, the single row, or the map of pending changes. */
  value(): unknown;
  /** The rows at the top as they were before their changes. Only to be read. */
  before(): readonly Fields[];
}

export const trackedRows = new WeakMap<object, TrackedRows>();

export function trackedRowsOf(tracker: object): TrackedRows {
  const rows = trackedRows.get(tracker);
  if (rows) return rows;
  throw new TypeError(
    '[holdfast] This is no tracker from trackChanges() or trackPendingChanges().',
  );
}

/** The names of what the task may keep out of storage in these rows. Nothing if it stores none of them. */
export function excludedNames(rows: TrackedRows): Set<unknown> | undefined {
  const { graph, paths, root } = ownerOf(rows.holder);
  const value = graph.unwrap(rows.value() ?? rows.holder);
  if (!isObject(value)) return undefined;
  if (
    !walk(graph, [root], {
      until: value,
      skip: (holder, key) => paths.excluded.has(holder, key),
    }).has(value)
  )
    return undefined;
  // Patterns also cover rows that have been deleted.
  const names = new Set<unknown>(paths.excluded.patterns.map((path) => path.split('.').at(-1)));
  for (const [each] of walk(graph, [value]))
    paths.excluded.keysOf(each)?.forEach((key) => names.add(key));
  return names;
}

/** Tells a tracker's rows from others in their task, in every tab and after a restore. */
export function nameOfTracked({ holder, field }: TrackedRows): string {
  const { graph, root } = ownerOf(holder);
  const raw = graph.unwrap(holder);
  const path = pathOf(graph, root, raw);
  // What is in a list may move, and keeps its id.
  return [path.includes('[') ? `#${graph.ids.idOf(raw)}` : path, field].filter(Boolean).join('.');
}
