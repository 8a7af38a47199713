import { Node } from './nodes';
import { Shape } from './shape';

/** Siblings that follow each other among the lines. */
export interface Run {
  readonly siblings: readonly Node[];
  readonly level: number;
  /** The index of its first node among the siblings, and among the lines. */
  readonly from: number;
  line: number;
}

/** The nodes that are shown, in order. `kept` holds the children that a search leaves. */
export function flatten(
  shape: Shape,
  kept: ReadonlyMap<Node, readonly Node[]> | undefined,
  isOpen: (node: Node) => boolean,
): { nodes: Node[]; runs: Run[] } {
  const [nodes, runs]: [Node[], Run[]] = [[], []];
  const tops = kept?.get(shape.root) ?? shape.childrenOf(shape.root);
  const waiting: Run[] = [{ siblings: tops, level: 1, from: 0, line: 0 }];
  for (let run = waiting.pop(); run; run = waiting.pop()) {
    const { siblings, level } = run;
    run.line = nodes.length;
    runs.push(run);
    for (let at = run.from; at < siblings.length;) {
      const node = siblings[at++];
      const children = shape.childrenOf(node);
      nodes.push(node);
      if (!children.length || !isOpen(node)) continue;
      if (at < siblings.length) waiting.push({ siblings, level, from: at, line: 0 });
      waiting.push({ siblings: kept?.get(node) ?? children, level: level + 1, from: 0, line: 0 });
      break;
    }
  }
  return { nodes, runs };
}

export function runAt(runs: readonly Run[], line: number): Run {
  let [low, high] = [0, runs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (runs[middle].line <= line) low = middle;
    else high = middle - 1;
  }
  return runs[low];
}
