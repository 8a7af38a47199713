import { Row } from 'ngx-holdfast/collection';
import { isTemporaryKey } from 'ngx-holdfast/model';
import { NodeKey } from '../state/tree-task';
import { comparePositions, NO_CHILDREN, Node, Nodes } from './nodes';

/** Where a pending change has a row. */
export interface Placement {
  readonly key: NodeKey;
  readonly row: Row;
  readonly change: 'added' | 'moved' | 'edited' | 'deleted';
  readonly parent: NodeKey | null;
  readonly keepsParent: boolean;
  readonly position: number | null;
}

/** The nodes in the places that the pending changes give them. It costs the size of those changes. */
export class Shape {
  readonly root: Node;
  /** Those whose parent is gone, or is below them. They are shown at the top, so that none is lost. */
  readonly misplaced = new Set<Node>();

  private readonly parents = new Map<Node, Node | undefined>();
  private readonly positions = new Map<Node, number | null>();
  private readonly children = new Map<Node, readonly Node[]>();

  constructor(
    readonly nodes: Nodes,
    placements: readonly Placement[],
    isOrdered: boolean,
  ) {
    this.root = nodes.root;
    const deleted = new Set(
      placements.filter(({ change }) => change === 'deleted').map(({ key }) => key),
    );
    // An edited row is where its source has it, unless that has lost it.
    const placed = placements
      .filter(({ key, change }) =>
        change === 'edited' ? !nodes.isLazy && !nodes.find(key)?.parent : change !== 'deleted',
      )
      .map((placement) => ({ ...placement, node: this.nodeFor(placement) }));
    for (const key of deleted) {
      const node = nodes.find(key);
      if (node) this.parents.set(node, undefined);
    }
    for (const { node, parent: key, keepsParent, position } of placed) {
      // The source has a row at the top also when its parent is missing, such as 0.
      const isTop = key === null || (keepsParent && node.parent === this.root);
      const parent = isTop ? this.root : nodes.find(key);
      const mayCome = nodes.isLazy && key !== null && !isTemporaryKey(key) && !deleted.has(key);
      this.positions.set(node, position);
      this.parents.set(node, parent);
      if (!parent && !mayCome) this.misplace(node);
    }
    this.breakLoops(
      placed.map(({ node }) => node),
      deleted,
    );
    this.arrange(isOrdered);
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.has(node) ? this.parents.get(node) : node.parent;
  }

  childrenOf(node: Node): readonly Node[] {
    return (
      (this.children.size ? this.children.get(node) : undefined) ?? node.children ?? NO_CHILDREN
    );
  }

  positionOf(node: Node): number | null {
    return this.positions.has(node) ? (this.positions.get(node) ?? null) : node.position;
  }

  /** The nodes whose children the changes have added to, taken from or reordered. */
  rearranged(): Iterable<Node> {
    return this.children.keys();
  }

  /** From the parent upwards, without the root. Nothing for a node that is not in the tree. */
  ancestorsOf(node: Node): Node[] | undefined {
    const ancestors: Node[] = [];
    let at = this.parentOf(node);
    for (; at && at !== this.root; at = this.parentOf(at)) ancestors.push(at);
    return at && ancestors;
  }

  /** Nothing for a node that is deleted, or is not loaded. */
  find(key: NodeKey | null | undefined): Node | undefined {
    const node = key === null || key === undefined ? undefined : this.nodes.find(key);
    return node && this.ancestorsOf(node) && node;
  }

  /** These nodes and all that are loaded below them, parents first. */
  withDescendants(tops: readonly Node[]): Node[] {
    const all = [...tops];
    for (const node of all) for (const child of this.childrenOf(node)) all.push(child);
    return all;
  }

  /** Those that are not below another of them. */
  topmost(nodes: readonly Node[]): Node[] {
    const all = new Set(nodes);
    return [...all].filter((node) => this.ancestorsOf(node)?.every((above) => !all.has(above)));
  }

  private nodeFor({ key, row, change }: Placement): Node {
    const isKnown = !!this.nodes.find(key);
    const node = this.nodes.adopt(row);
    if (!isKnown && change === 'moved' && this.nodes.isLazy) node.children = undefined;
    return node;
  }

  private misplace(node: Node): void {
    this.parents.set(node, this.root);
    this.misplaced.add(node);
  }

  /** A source may have changed since a move, and a row can be reverted alone. */
  private breakLoops(placed: readonly Node[], deleted: ReadonlySet<NodeKey>): void {
    const sound = new Set([this.root]);
    for (const node of placed) {
      const path = new Set<Node>();
      let [last, at]: [Node, Node | undefined] = [node, node];
      for (
        ;
        at && !sound.has(at) && !path.has(at) && !deleted.has(at.key);
        at = this.parentOf(at)
      ) {
        path.add(at);
        if (this.parents.has(at)) last = at;
      }
      const isLost = at ? !sound.has(at) : !this.nodes.isLazy;
      if (isLost) this.misplace(last);
      path.forEach((each) => sound.add(each));
    }
  }

  private arrange(isOrdered: boolean): void {
    const lists = new Map<Node, Node[]>();
    const listOf = (parent: Node) => {
      const stays = (child: Node) => !this.parents.has(child);
      return (
        lists.get(parent) ??
        (lists.set(parent, (parent.children ?? NO_CHILDREN).filter(stays)).get(parent) as Node[])
      );
    };
    for (const [node, parent] of this.parents) {
      if (node.parent) listOf(node.parent);
      if (parent) listOf(parent).push(node);
    }
    for (const [parent, list] of lists) {
      if (isOrdered) list.sort((a, b) => comparePositions(this.positionOf(a), this.positionOf(b)));
      this.children.set(parent, list);
    }
  }
}
