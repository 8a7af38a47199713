import { applyKeys, generateKeys, Row } from 'ngx-holdfast/collection';
import { applyChangeSet, ChangeSet, SavedRow } from 'ngx-holdfast/forms';
import { Field, Model, ɵdescribeField } from 'ngx-holdfast/model';
import { NodeKey } from '../state/tree-task';
import { MOST_NODES, NO_CHILDREN, Node, Nodes } from './nodes';
import { Shape } from './shape';
import { checkSource, Source, TreeSource } from './source';

/** A row of a nested tree as templates and change sets have it: with its place, in two more fields. */
export type Placed<T> = T & { parentKey: NodeKey | null; position: number };

const [PARENT, ORDER] = ['parentKey', 'position'];

/**
 * A tree of rows that hold their children. The model need not describe that field.
 *
 * @param roots A function may read signals.
 */
export function nestedTree<T extends object, Nested extends T>(
  model: Model<T>,
  roots: readonly Nested[] | (() => readonly Nested[]),
  { children }: { readonly children: keyof NoInfer<Nested> & string },
): TreeSource<Placed<T>> {
  const placed = withPlace(model as unknown as Model<Row>, children);
  checkSource(placed, PARENT, ORDER);
  const rootsNow = () =>
    (typeof roots === 'function' ? roots() : roots) as readonly object[] as Row[];
  const source: Source = {
    model: placed,
    parent: PARENT,
    order: ORDER,
    nested: { model, children },
    read: () => walk(placed, rootsNow(), children),
    intoArray: (shape, missing) => async (changes) =>
      save(shape(), changes, rootsNow(), children, missing),
  };
  return source as TreeSource<object> as TreeSource<Placed<T>>;
}

function withPlace(model: Model<Row>, children: string): Model<Row> {
  const taken = model.fields.find(({ name }) => name === PARENT || name === ORDER);
  if (taken) {
    throw new Error(
      `[holdfast] A nested tree adds the field "${taken.name}" to "${model.name}". Rename the model's own.`,
    );
  }
  const isNumbered = model.fields.some(
    ({ name, type }) => name === model.key[0] && type === 'number',
  );
  const added: Field[] = [
    ɵdescribeField(PARENT, { kind: isNumbered ? 'decimal' : 'text', hidden: true }),
    ɵdescribeField(ORDER, { kind: 'decimal', hidden: true }),
  ];
  return {
    ...model,
    fields: [...model.fields.filter(({ name }) => name !== children), ...added],
    field: (name) => added.find((field) => field.name === name) ?? model.field(name),
  };
}

function walk(model: Model<Row>, roots: readonly Row[], field: string): Nodes {
  const described = new WeakMap<Node, Row>();
  const nodes = new Nodes(model, false, (node) => {
    const { row, parent, position } = node;
    const copy = () => Object.assign(Object.create(Reflect.getPrototypeOf(row)) as Row, row);
    if (parent && !described.has(node))
      described.set(node, Object.assign(copy(), { [PARENT]: parent.key, [ORDER]: position }));
    return described.get(node) ?? row;
  });
  const queue = [nodes.root];
  let count = 0;
  for (const node of queue) {
    const rows = node === nodes.root ? roots : (node.row[field] as readonly Row[]);
    if (!Array.isArray(rows))
      nodes.refuse(`has no array as "${field}" of the node ${JSON.stringify(node.key)}`);
    if ((count += rows.length) > MOST_NODES)
      nodes.refuse(`has more than ${MOST_NODES} nodes, or a node below itself`);
    node.children = rows.map((row: Row, at) => {
      const child = new Node(nodes.keyOf(row), row, node, at);
      if (row[field]) queue.push(child);
      return child;
    });
  }
  return nodes;
}

/** Makes the arrays what the tree shows. */
function save(
  shape: Shape,
  { added, modified }: ChangeSet<Row>,
  roots: Row[],
  field: string,
  missing: string,
): SavedRow[] {
  const { nodes } = shape;
  const { model, root } = nodes;
  const nodeOf = (row: Row) => nodes.find(nodes.keyOf(row));
  const issues = [
    ...modified
      .filter(({ key }) => !nodeOf(key)?.parent)
      .map(({ key }) => ({ key, message: missing })),
    ...added.filter((row) => nodeOf(row)?.parent).map((key) => ({ key, code: 'duplicateKey' })),
  ];
  if (issues.length) throw Object.assign(new Error(missing), { issues });

  const own = (row: Row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => name !== PARENT && name !== ORDER));
  const existing = [root];
  for (const { children = NO_CHILDREN } of existing)
    for (const child of children) existing.push(child);
  const saved = generateKeys(
    model,
    existing.slice(1).map(({ row }) => row),
    added,
  );
  const inserted = new Map(
    added.map((row) => [nodeOf(row), model.instantiate({ ...own(row), [field]: [] })]),
  );
  const changed = applyChangeSet(
    model,
    modified.map(({ key }) => (nodeOf(key) as Node).row),
    {
      added: [],
      modified: modified.map((each) => ({ ...each, changes: own(each.changes) })),
      deleted: [],
    },
  );
  applyKeys(model, saved, [...changed, ...inserted.values()]);
  const rowOf = (node: Node) => inserted.get(node) ?? node.row;
  for (const parent of shape.rearranged()) {
    if (parent !== root) rowOf(parent)[field] ??= [];
    const list = parent === root ? roots : (rowOf(parent)[field] as Row[]);
    const rows = shape.childrenOf(parent).map(rowOf);
    list.length = 0;
    for (const row of rows) list.push(row);
  }
  return saved;
}
