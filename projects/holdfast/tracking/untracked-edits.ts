import { Fields, hasDataField } from './contents';
import { sameValue } from './copy';
import { Edit, spliceBetween } from './edit';
import type { Graph } from './graph';

/** The edits that turn an object's shadow into what the object holds now. */
export function untrackedEdits(graph: Graph, shadow: object, target: object): Edit[] {
  const same = (a: unknown, b: unknown) => graph.same(a, b);
  if (Array.isArray(target)) {
    const edit = spliceBetween(target, shadow as unknown[], target, same);
    return edit ? [edit] : [];
  }
  if (graph.types.of(target).kind === 'object') {
    return fieldEdits(shadow as Fields, target as Fields, same);
  }
  const unchanged =
    target instanceof Map || target instanceof Set
      ? !spliceBetween(target, flatten(shadow as typeof target), flatten(target), same)
      : sameValue(shadow, target, graph.types);
  const value = unchanged ? undefined : graph.shallowCopy(target);
  return value ? [{ op: 'replace', target, value }] : [];
}

function flatten(collection: Map<unknown, unknown> | Set<unknown>): unknown[] {
  return collection instanceof Map ? [...collection].flat() : [...collection];
}

function fieldEdits(shadow: Fields, target: Fields, same: (a: unknown, b: unknown) => boolean) {
  const edits: Edit[] = [];
  for (const key of Object.keys(target)) {
    if (Object.hasOwn(shadow, key) ? !same(shadow[key], target[key]) : hasDataField(target, key)) {
      edits.push({ op: 'set', target, key, value: target[key] });
    }
  }
  for (const key of Object.keys(shadow)) {
    if (!Object.hasOwn(target, key)) edits.push({ op: 'delete', target, key });
  }
  return edits;
}
