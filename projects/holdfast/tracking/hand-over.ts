import { Fields, isObject, putField } from './contents';
import { GraphNode, notify } from './graph-node';
import type { TrackedState } from './tracked-state';

/**
 * Points the proxies of `previous` at the objects of `next`, so that components go on working with
 * the references they hold. Objects are paired by their path through fields. When both states come
 * from one history they are paired by id first, which covers rows too, and excluded values stay.
 *
 * @returns A function that updates the views, to call once `next` is in place.
 */
export function handOver(
  previous: TrackedState,
  next: TrackedState,
  sameHistory: boolean,
): () => void {
  const moved: GraphNode[] = [];
  const pair = (from: object, to: object) => {
    const node = next.graph.inherit(previous.graph, from, to);
    if (node) moved.push(node);
    if (sameHistory) keepExcluded(previous, from, next, to);
  };

  pair(previous.root, next.root);
  if (sameHistory) {
    for (const [from, id] of previous.graph.ids.entries()) {
      const to = next.graph.ids.objectOf(id);
      if (to) pair(from, to);
    }
  }

  const places = new Map<object, object>([[previous.root, next.root]]);
  for (const [from, to] of places) {
    if (!previous.graph.types.isContainer(from)) continue;
    pair(from, to);
    if (previous.graph.types.of(from).kind !== 'object') continue;
    for (const [key, value] of Object.entries(previous.graph.recorded(from))) {
      const child: unknown = previous.graph.unwrap(value);
      const twin = Object.hasOwn(to, key) && next.graph.unwrap((to as Fields)[key]);
      if (isObject(child) && isObject(twin) && !places.has(child)) places.set(child, twin);
    }
  }
  next.recorder = previous.recorder;
  if (sameHistory) next.lineage = previous.lineage;
  return () => {
    moved.forEach((node) => notify(node));
    previous.revision.changed();
    previous.baselineRevision.changed();
  };
}

function keepExcluded(previous: TrackedState, from: object, next: TrackedState, to: object): void {
  for (const key of (previous.paths.excluded.keysOf(from) ?? []) as Iterable<string>) {
    if (!Object.hasOwn(from, key)) continue;
    const value = previous.graph.unwrap((from as Fields)[key]);
    next.paths.excluded.mark(to, key);
    for (const holder of [to, next.graph.recorded(to)]) putField(holder, key, value);
  }
}
