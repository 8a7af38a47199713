import { Fields, isObject } from '../contents';
import { Edit } from '../edit';
import type { Graph } from '../graph';
import { standIns } from '../owner';
import { TrackedState } from '../tracked-state';
import { walk } from '../walk';
import { Marker } from './history-log';

export type Scope = Pick<Marker, 'scope' | 'key' | 'row'>;

/** For each loaded row with pending changes: the key of its entry, and a copy of it to store. */
export const entryRows = new WeakMap<object, { readonly key: string; copy(): Fields }>();

/** For each map of pending changes, what turns such a copy into the row again. */
export const rowMakers = new WeakMap<object, (key: string, copy: Fields) => object>();

/** The stored form of a transaction's scope. */
export function scopeOf(graph: Graph, object: object | undefined): Scope {
  const entries = object && standIns.get(object);
  if (!object || !entries) return { scope: graph.unwrap(object) };
  const entry = entryRows.get(object);
  if (entry) return { scope: graph.unwrap(entries), key: entry.key, row: entry.copy() };
  throw new TypeError(
    '[holdfast] The scope of a transaction cannot be a child of a loaded row. Give the row itself.',
  );
}

export function objectOf(graph: Graph, { scope, key, row }: Scope): object | undefined {
  const object = graph.wrap(scope) as object | undefined;
  if (!object || key === undefined) return object;
  return rowMakers.get(object)?.(key, graph.unwrap(row) as Fields);
}

export function hasScope(graph: Graph, { scope, key }: Scope, object: object): boolean {
  const entry = entryRows.get(object);
  return key === entry?.key && graph.same(scope, entry ? standIns.get(object) : object);
}

/** Tests for what belongs to a scope, or did before an edit that has been taken back. */
export function insideOf(
  { graph, root }: TrackedState,
  { scope, key }: Scope,
): (entry: Edit | Marker) => boolean {
  if (!scope) return () => true;
  // A row's reference back to its parent must not draw the parent in.
  const steps = walk(graph, [root], { until: scope });
  const above = new Set<unknown>();
  for (let step = steps.get(scope); step; step = steps.get(step.holder)) above.add(step.holder);
  const skip = (holder: object, name: unknown) =>
    above.has(graph.unwrap(Reflect.get(holder, name as string)));
  const top = () => (key === undefined ? scope : (scope as Map<string, object>).get(key));
  const inside = new Set<object>();
  let mayHaveGrown = true;
  return (entry) => {
    const raw = graph.unwrap(entry.op === 'begin' ? entry.scope : entry.target);
    if (!raw) return false;
    if (key !== undefined && raw === scope) {
      mayHaveGrown = true;
      return 'key' in entry && entry.key === key;
    }
    if (mayHaveGrown && !inside.has(raw)) {
      for (const [each] of walk(graph, [top()].filter(isObject), { skip })) inside.add(each);
    }
    return (mayHaveGrown = inside.has(raw));
  };
}
