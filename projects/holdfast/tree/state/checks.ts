import { Node } from '../data/nodes';
import { Shape } from '../data/shape';
import { NodeKey } from './tree-task';

/** Which boxes are checked, given the keys of the checked branches. It costs their number and depth. */
export class Checks {
  private readonly whole = new Set<Node>();
  /** The ancestors of checked nodes. */
  private readonly holding = new Set<Node>();
  /** Keys of nodes that are not loaded, under the nearest ancestor that is. */
  private readonly unloaded = new Map<Node, NodeKey[]>();

  /** @param parents What is remembered of nodes that are not loaded. */
  constructor(
    private readonly shape: Shape,
    private readonly keys: ReadonlySet<NodeKey>,
    parents: ReadonlyMap<NodeKey, NodeKey>,
  ) {
    const counts = new Map<Node, number>();
    for (const key of keys) {
      let node = shape.nodes.find(key);
      if (!node && shape.nodes.isLazy) this.noteUnloaded(key, parents);
      if (!node || !this.hold(shape.parentOf(node))) continue;
      // A parent is checked once all its children are.
      while (node && node !== shape.root && !this.whole.has(node)) {
        this.whole.add(node);
        const parent = shape.parentOf(node) as Node;
        counts.set(parent, (counts.get(parent) ?? 0) + 1);
        node =
          parent.children && counts.get(parent) === shape.childrenOf(parent).length
            ? parent
            : undefined;
      }
    }
  }

  stateOf(node: Node): boolean | 'mixed' {
    if (this.topWhole(node)) return true;
    return this.holding.has(node) ? 'mixed' : false;
  }

  /** The keys of the largest checked branches. */
  tops(): NodeKey[] {
    const [tops, queue]: [NodeKey[], Node[]] = [[], [this.shape.root]];
    for (const node of queue) {
      for (const key of this.unloaded.get(node) ?? []) tops.push(key);
      for (const child of this.shape.childrenOf(node)) {
        if (this.whole.has(child)) tops.push(child.key);
        else if (this.holding.has(child)) queue.push(child);
      }
    }
    return tops;
  }

  /** The keys once a node's whole branch has been checked or unchecked. */
  toggled(node: Node, isOn: boolean): Set<NodeKey> {
    const { shape } = this;
    const keys = new Set(this.keys);
    const below = [node];
    for (const each of below) {
      for (const key of [each.key, ...(this.unloaded.get(each) ?? [])]) keys.delete(key);
      if (this.holding.has(each)) for (const child of shape.childrenOf(each)) below.push(child);
    }
    if (isOn) return keys.add(node.key);
    // A checked ancestor gives way to all its other branches.
    const top = this.topWhole(node) ?? node;
    for (let at = node; at !== top;) {
      const parent = shape.parentOf(at) as Node;
      for (const sibling of shape.childrenOf(parent)) if (sibling !== at) keys.add(sibling.key);
      keys.delete((at = parent).key);
    }
    return keys;
  }

  private topWhole(node: Node): Node | undefined {
    let top: Node | undefined;
    for (let at: Node | undefined = node; at && this.whole.size; at = this.shape.parentOf(at)) {
      if (this.whole.has(at)) top = at;
    }
    return top;
  }

  /** Notes a node and its ancestors as holding something checked. False if it is not in the tree. */
  private hold(node: Node | undefined): boolean {
    const path: Node[] = [];
    let at = node;
    for (; at && at !== this.shape.root && !this.holding.has(at); at = this.shape.parentOf(at))
      path.push(at);
    if (at) path.forEach((each) => this.holding.add(each));
    return !!at;
  }

  private noteUnloaded(key: NodeKey, parents: ReadonlyMap<NodeKey, NodeKey>): void {
    let above = parents.get(key);
    for (
      let steps = parents.size;
      above !== undefined && !this.shape.nodes.find(above) && steps;
      steps--
    )
      above = parents.get(above);
    const node =
      (above === undefined ? undefined : this.shape.nodes.find(above)) ?? this.shape.root;
    // Once the children are loaded and none leads to it, it is gone.
    if (node.children || !this.hold(node)) return;
    if (!this.unloaded.get(node)?.push(key)) this.unloaded.set(node, [key]);
  }
}
