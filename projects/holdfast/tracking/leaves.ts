import { Container, forEachChild, isObject } from './contents';
import type { TrackedState } from './tracked-state';
import { segment } from './walk';

/** One value of a person's work that holds no others. */
export interface Leaf {
  /** As in `lines[2].price`. */
  readonly path: string;
  readonly holder: object;
  readonly key: unknown;
  readonly value: unknown;
}

/**
 * The values of a state, without view state and what is excluded, nearest to the root first.
 *
 * @param contentsOf That of a baseline gives the values as they were then.
 */
export function leavesOf(
  { graph, root, paths }: TrackedState,
  contentsOf: (raw: object) => object = graph.recorded,
): Leaf[] {
  const leaves: Leaf[] = [];
  const holders = new Map<object, string>([[root, '']]);
  for (const [holder, holderPath] of holders) {
    forEachChild(contentsOf(holder) as Container, (child, key) => {
      if (paths.isIgnored(holder, key)) return;
      const step = segment(holder, key);
      const path = holderPath ? holderPath + step : step.replace(/^\./, '');
      const value = graph.unwrap(child);
      if (!isObject(value)) leaves.push({ path, holder, key, value });
      else if (!graph.types.isContainer(value))
        leaves.push({ path, holder, key, value: contentsOf(value) });
      else if (!holders.has(value)) holders.set(value, path);
    });
  }
  return leaves;
}
