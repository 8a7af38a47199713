import { Row, saveToArray } from 'ngx-holdfast/collection';
import { Model } from 'ngx-holdfast/model';
import { keyIn, MOST_NODES, NO_CHILDREN, Node, Nodes, positionIn, sortByPosition } from './nodes';
import { checkSource, Source, TreeSource } from './source';

export interface FlatTreeOptions<T> {
  /** The field that holds the parent's key. It is empty at the top. */
  readonly parent: keyof T & string;
  /** A number that orders siblings. Without it, nodes can change their parent but not their order. */
  readonly order?: keyof T & string;
}

/**
 * A tree of rows that name their parents. A row whose parent is missing is shown at the top.
 *
 * @param rows A function may read signals.
 */
export function flatTree<T extends object>(
  model: Model<T>,
  rows: readonly T[] | (() => readonly T[]),
  { parent, order }: NoInfer<FlatTreeOptions<T>>,
): TreeSource<T> {
  checkSource(model, parent, order);
  const shape = model as unknown as Model<Row>;
  const rowsNow = () => (typeof rows === 'function' ? rows() : rows) as Row[];
  const source: Source = {
    model: shape,
    parent,
    order,
    read: () => link(new Nodes(shape), rowsNow(), parent, order),
    intoArray: (_, missing) => async (changes) => saveToArray(shape, rowsNow(), changes, missing),
  };
  return source as TreeSource<object> as TreeSource<T>;
}

function link(
  nodes: Nodes,
  rows: readonly Row[],
  parentField: string,
  order: string | undefined,
): Nodes {
  if (rows.length > MOST_NODES) nodes.refuse(`has more than ${MOST_NODES} nodes`);
  const all = rows.map((row) => new Node(nodes.keyOf(row), row, undefined, positionIn(row, order)));
  for (const node of all) nodes.register(node);
  for (const node of all) {
    const key = keyIn(node.row[parentField]);
    const parent = (node.parent = (key === null ? undefined : nodes.find(key)) ?? nodes.root);
    if (parent.children === NO_CHILDREN) parent.children = [node];
    else (parent.children as Node[]).push(node);
  }

  const reached = [nodes.root];
  for (const { children = NO_CHILDREN } of reached) {
    if (order !== undefined) sortByPosition(children as Node[]);
    for (const child of children) reached.push(child);
  }
  if (reached.length > all.length) return nodes;
  const seen = new Set(reached);
  let lost = all.find((node) => !seen.has(node)) as Node;
  for (; !seen.has(lost); lost = lost.parent as Node) seen.add(lost);
  return nodes.refuse(`has the node ${JSON.stringify(lost.key)} below itself`);
}
