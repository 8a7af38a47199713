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
  /** A form of 500 fields on one object must not render 500 times for a keystroke. */
  fieldCells?: Map<unknown, Cell>;
}

/** The node behind each proxy, of whichever graph. */
export const proxyNodes = new WeakMap<object, GraphNode>();

/** Makes the running computation depend on a whole object, or on one of its fields. */
export function track(node: GraphNode, field?: string): void {
  const { runtime } = node.graph;
  if (!runtime.isObserving()) return;
  if (field === undefined) return (node.cell ??= runtime.createCell()).read();
  const cells = (node.fieldCells ??= new Map<unknown, Cell>());
  const cell = cells.get(field) ?? runtime.createCell();
  cells.set(field, cell);
  cell.read();
}

/** Tells what depends on one field, or without one, on any part of the object. */
export function notify(node: GraphNode, field?: unknown): void {
  node.cell?.changed();
  if (field === undefined) node.fieldCells?.forEach((cell) => cell.changed());
  else node.fieldCells?.get(field)?.changed();
}
