import { Fields, isObject, putField } from './contents';
import type { TrackedState } from './tracked-state';

/**
 * Gives restored state the fields that its factory makes and it lacks, without making it dirty.
 * A field that the person deleted stays deleted, since the baseline shows that it was there.
 *
 * @param only `'unstored'` limits this to what is never stored: excluded fields and functions.
 * @returns Whether anything was added that has to be stored.
 */
export function fillDefaults(tracked: TrackedState, defaults: object, only?: 'unstored'): boolean {
  const { graph, baseline, paths } = tracked;
  const isRecord = (value: unknown): value is Fields =>
    isObject(value) && graph.types.of(value).kind === 'object';
  const seen = new Set<object>([defaults]);
  const places: [unknown, unknown, unknown][] = [[defaults, tracked.root, tracked.root]];
  let added = false;

  for (const [source, now, earlier] of places) {
    if (!isRecord(source) || !isRecord(now)) continue;
    const original = isRecord(earlier) ? (baseline.contentsOf(earlier) as Fields) : {};
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
      const value: unknown = descriptor.value;
      if (Object.hasOwn(now, key)) {
        if (!isObject(value) || seen.has(value)) continue;
        seen.add(value);
        places.push([value, graph.unwrap(now[key]), graph.unwrap(original[key])]);
      } else if (!('value' in descriptor) || !descriptor.enumerable) {
        Object.defineProperty(now, key, descriptor);
        graph.shadow(now);
      } else {
        const unstored = paths.excluded.has(now, key) || isUnstorable(tracked, value);
        if (!unstored && (only || Object.hasOwn(original, key))) continue;
        const own = graph.adopt(value);
        for (const holder of [now, graph.recorded(now), original]) putField(holder, key, own);
        if (!unstored) tracked.addToBaseline(own);
        added ||= !unstored;
      }
    }
  }
  paths.resolve();
  return added;
}

function isUnstorable({ graph }: TrackedState, value: unknown): boolean {
  if (isObject(value)) return graph.types.of(value).kind === 'unstorable';
  return typeof value === 'function' || typeof value === 'symbol';
}
