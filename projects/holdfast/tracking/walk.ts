import { forEachChild, isObject } from './contents';
import type { Graph } from './graph';
import { proxyNodes } from './graph-node';
import { fieldOfKey } from './text-keys';

type Step = { holder: object; key: unknown } | undefined;

/** Each object below `roots`, with the step that first led to it. Stops once `until` is found. */
export function walk(
  graph: Graph,
  roots: Iterable<object>,
  { until, skip }: { until?: object; skip?: (holder: object, key: unknown) => boolean } = {},
): Map<object, Step> {
  const steps = new Map<object, Step>();
  for (const root of roots) steps.set(graph.unwrap(root), undefined);
  for (const [holder] of steps) {
    if (until && steps.has(until)) break;
    if (!graph.types.isContainer(holder)) continue;
    forEachChild(graph.recorded(holder), (value, key) => {
      const child = graph.unwrap(value);
      if (isObject(child) && !steps.has(child) && !skip?.(holder, key)) {
        steps.set(child, { holder, key });
      }
    });
  }
  return steps;
}

/** Names a place for people, as in `lines[2].price`. */
export function pathOf(graph: Graph, root: object, holder: object, key?: unknown): string {
  const steps = walk(graph, [root], { until: holder });
  let path = key === undefined ? '' : segment(holder, key);
  for (let step = steps.get(holder); step; step = steps.get(step.holder)) {
    path = segment(step.holder, step.key) + path;
  }
  return path.replace(/^\./, '');
}

/** One step of a path. */
export function segment(holder: object, key: unknown): string {
  const name = isObject(key) || typeof key === 'function' ? '…' : fieldOfKey(String(key));
  return Array.isArray(holder) || holder instanceof Map || holder instanceof Set
    ? `[${name}]`
    : `.${name}`;
}

/** Whether `value` is tracked state that holds `target`, at any depth. */
export function holds(value: unknown, target: object): boolean {
  const node = isObject(value) ? proxyNodes.get(value) : undefined;
  if (!node) return value === target;
  return walk(node.graph, [node.raw], { until: target }).has(target);
}
