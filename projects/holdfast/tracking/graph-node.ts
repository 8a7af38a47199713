import type { Graph } from './graph';
import { Cell } from './runtime';

/**
 * What a graph keeps for an object that has been read. A proxy works on its node, not on the
 * object, so it can be pointed at a restored object while the application goes on holding it.
 */
export interface GraphNode {
  graph: Graph;
  raw: object;
  proxy?: object;
  cell?: Cell;
}

/** The node behind each proxy, of whichever graph. */
export const proxyNodes = new WeakMap<object, GraphNode>();

export function track(node: GraphNode): void {
  (node.cell ??= node.graph.runtime.createCell()).read();
}
