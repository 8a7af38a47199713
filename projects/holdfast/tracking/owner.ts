import { proxyNodes } from './graph-node';
import type { TrackedState } from './tracked-state';

/** For each row that only stands for tracked state, a proxy of that state. */
export const standIns = new WeakMap<object, object>();

export function isTracked(object: object): boolean {
  return !!proxyNodes.get(standIns.get(object) ?? object)?.graph.observer;
}

/** The state that a proxy is a part of now. It is another after each restore, so never keep it. */
export function ownerOf(proxy: object): TrackedState {
  const owner = proxyNodes.get(standIns.get(proxy) ?? proxy)?.graph.observer;
  if (owner) return owner as TrackedState;
  throw new TypeError(
    '[holdfast] This object is not tracked. Put it into the state of a task or page, and read it back from there.',
  );
}

/** Keeps one field of one row out of storage from now on. */
export function excludeField(row: object, field: string): void {
  const { graph, paths } = ownerOf(row);
  paths.excluded.mark(graph.unwrap(row), field);
}
