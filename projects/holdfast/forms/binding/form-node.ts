import { isObject, snapshot } from 'ngx-holdfast/tracking';

export type Path = readonly (string | number)[];
export type TextInput = HTMLInputElement | HTMLTextAreaElement;

/** What is known of a control that is in the form now. None of it is stored. */
export interface Live {
  /** The control or field. A bare model has none. */
  readonly handle?: object;
  /** Changes when code sets the value, even to the same one. */
  readonly writes: number;
  /** Changes when the value comes from the view. */
  readonly edits: number;
  readonly inputs: readonly TextInput[];
}

export interface Leaf {
  value?: unknown;
  /** What the control's inputs show, where the value does not tell. */
  text?: readonly string[];
  /** The value is neither stored nor written. */
  withheld?: true;
  /** A withheld value that is written after all, since its row has moved. */
  readonly isMoved?: true;
  readonly live?: Live;
}

export interface List {
  readonly rows: readonly FormNode[];
  /** In a draft whose rows have moved: the index of each in the base, or -1 for a new one. */
  readonly origins?: readonly number[];
  readonly handle?: object;
}

export interface Group {
  /** In a draft, only the fields that differ. `null` is a field that was removed. */
  readonly fields: Readonly<Record<string, Slot>>;
  readonly handle?: object;
  /** In a base: only the draft had this group, and these are the fields that code has since set. */
  readonly isPartial?: true;
}

/** One shape for a reading of any kind of form, and for a draft of it. */
export type FormNode = Leaf | List | Group;
export type Slot = FormNode | null | undefined;

export const isList = (node: Slot): node is List => !!node && 'rows' in node;
export const isGroup = (node: Slot): node is Group => !!node && 'fields' in node;
export const isLeaf = (node: Slot): node is Leaf => !!node && !isList(node) && !isGroup(node);

export const handleOf = (node: Slot): object | undefined =>
  isLeaf(node) ? node.live?.handle : node?.handle;

export function childOf(node: Slot, key: string | number): Slot {
  if (isList(node)) return node.rows[Number(key)];
  return isGroup(node) && Object.hasOwn(node.fields, key) ? node.fields[key] : undefined;
}

export const namesOf = (...nodes: Slot[]): string[] => [
  ...new Set(nodes.flatMap((node) => (isGroup(node) ? Object.keys(node.fields) : []))),
];

export function groupOf(names: string[], child: (name: string) => Slot, handle?: object): Group {
  const entries = names.map((name) => [name, child(name)] as const);
  const fields = Object.fromEntries(entries.filter(([, node]) => node !== undefined));
  return handle ? { fields, handle } : { fields };
}

/** A copy of `node` with each leaf replaced. `twin` is what `other` has in the same place. */
export function mapLeaves(
  node: FormNode,
  other: Slot,
  map: (leaf: Leaf, twin: Slot, path: Path) => FormNode,
  path: Path = [],
): FormNode {
  const below = (child: FormNode, key: string | number) =>
    mapLeaves(child, childOf(other, key), map, [...path, key]);
  if (isList(node)) return { ...node, rows: node.rows.map(below) };
  if (!isGroup(node)) return map(node, other, path);
  const field = (name: string) => node.fields[name] && below(node.fields[name], name);
  return groupOf(namesOf(node), field, node.handle);
}

export function forEachLeaf(
  node: Slot,
  other: Slot,
  visit: (leaf: Leaf, twin: Slot, path: Path) => void,
  path: Path = [],
): void {
  if (isLeaf(node)) return visit(node, other, path);
  for (const key of isList(node) ? node.rows.keys() : namesOf(node)) {
    forEachLeaf(childOf(node, key), childOf(other, key), visit, [...path, key]);
  }
}

export function valueOf(node: Slot): unknown {
  if (isList(node)) return node.rows.map(valueOf);
  if (!isGroup(node)) return node?.value;
  const present = Object.entries(node.fields).filter(([, child]) => child);
  return Object.fromEntries(present.map(([name, child]) => [name, valueOf(child)]));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && [Object.prototype, null].includes(Reflect.getPrototypeOf(value));
}

/** The node as it is stored: without secrets, and sharing no plain object with the form. */
export function storedForm(node: FormNode): FormNode {
  if (isList(node)) return { rows: node.rows.map(storedForm) };
  if (isGroup(node)) {
    return groupOf(namesOf(node), (name) => node.fields[name] && storedForm(node.fields[name]));
  }
  if (node.withheld) return { withheld: true };
  const isData = Array.isArray(node.value) || isPlainObject(node.value);
  const value = isData ? snapshot(node.value) : node.value;
  return node.text ? { value, text: [...node.text] } : { value };
}
