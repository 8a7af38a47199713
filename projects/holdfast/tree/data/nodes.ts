import { Row } from 'ngx-holdfast/collection';
import { Model } from 'ngx-holdfast/model';
import { NodeKey } from '../state/tree-task';

export const MOST_NODES = 2_000_000;
export const NO_CHILDREN: readonly Node[] = [];

/** A row in the place that its source gives it. */
export class Node {
  /** `undefined` until they are loaded. */
  children: readonly Node[] | undefined = NO_CHILDREN;

  /** @param position Among its siblings. */
  constructor(
    readonly key: NodeKey,
    public row: Row,
    public parent: Node | undefined,
    public position: number | null,
  ) {}
}

export function keyIn(value: unknown): NodeKey | null {
  return value === undefined || value === '' ? null : (value as NodeKey | null);
}

/** The nodes of a source, without pending changes. Nothing here recurses, so any depth will do. */
export class Nodes {
  /** The parent of the top nodes. */
  readonly root = new Node(null as never, {}, undefined, null);
  private byKey?: Map<NodeKey, Node>;

  /** @param describe Gives a node's row with its parent and position, where the row lacks those. */
  constructor(
    readonly model: Model<Row>,
    readonly isLazy = false,
    readonly describe: (node: Node) => Row = ({ row }) => row,
  ) {}

  find(key: NodeKey): Node | undefined {
    return this.index().get(key);
  }

  /** The node of a row's key, which is in no place if it is new. */
  adopt(row: Row): Node {
    const key = this.keyOf(row);
    const node = this.find(key) ?? new Node(key, row, undefined, null);
    if (!node.parent) node.row = row;
    this.index().set(key, node);
    return node;
  }

  keyOf(row: Row): NodeKey {
    const key = keyIn(row[this.model.key[0]]);
    return key ?? this.refuse(`has a row with no "${this.model.key[0]}"`);
  }

  /** For a source that needs the index anyway. */
  register(node: Node): void {
    const byKey = (this.byKey ??= new Map());
    const { size } = byKey;
    if (byKey.set(node.key, node).size === size)
      this.refuse(`has the key ${JSON.stringify(node.key)} twice`);
  }

  refuse(fault: string): never {
    throw new Error(`[holdfast] The tree of "${this.model.name}" ${fault}.`);
  }

  /** Made when first needed, which a first paint does not. */
  private index(): Map<NodeKey, Node> {
    if (this.byKey) return this.byKey;
    this.byKey = new Map();
    const queue = [this.root];
    for (const { children = NO_CHILDREN } of queue) {
      for (const child of children) {
        this.register(child);
        queue.push(child);
      }
    }
    return this.byKey;
  }
}

/** Rows with no position come first, as in a query. */
export function comparePositions(a: number | null, b: number | null): number {
  return a === b ? 0 : (a ?? -Infinity) - (b ?? -Infinity);
}

export function sortByPosition(nodes: Node[]): void {
  const isSorted = nodes.every(
    (node, at) => !at || comparePositions(nodes[at - 1].position, node.position) <= 0,
  );
  if (!isSorted) nodes.sort((a, b) => comparePositions(a.position, b.position));
}

export function positionIn(row: Row, order: string | undefined): number | null {
  return order === undefined ? null : ((row[order] as number | undefined) ?? null);
}
