import { Fields } from '../contents';
import { ownerOf } from '../owner';

/** For each stand-in for a loaded row, or for a part of one, what it stands for. */
export const loadedOf = new WeakMap<object, () => object>();

/** The fields of a row before the person changed them. A new row gives those that it has now. */
export function originalRow(row: object): Readonly<Fields> {
  const { baseline, graph } = ownerOf(row);
  return (loadedOf.get(row)?.() ?? baseline.contentsOf(graph.unwrap(row))) as Fields;
}
