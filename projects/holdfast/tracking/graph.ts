import { Container, copyContents, forEachChild, isObject, mapChildren } from './contents';
import { copyGraph, copyValue } from './copy';
import { applyEdit, Edit } from './edit';
import { GraphNode, notify, proxyNodes, track } from './graph-node';
import { ObjectIds } from './object-ids';
import { createNode } from './proxy';
import { Runtime } from './runtime';
import { TypeRegistry } from './type-registry';
import { untrackedEdits } from './untracked-edits';

/** Through a proxy, through an original reference, or from a journal. */
export type EditOrigin = 'tracked' | 'untracked' | 'replayed';

export interface GraphObserver {
  /** `graph.recorded(edit.target)` still shows what the edit is about to change. */
  beforeEdit(edit: Edit, origin: EditOrigin): void;
  afterEdit(edit: Edit, origin: EditOrigin): void;
}

/** An object graph that hands out proxies, and turns each mutation into an {@link Edit}. */
export class Graph {
  observer?: GraphObserver;

  private readonly nodes = new WeakMap<object, GraphNode>();
  /** What the edits so far say of each object that the application can reach without a proxy. */
  private readonly shadows = new WeakMap<object, object>();
  /** For each copy of another graph's object, the proxy that it was made from. */
  private readonly sources = new WeakMap<object, object>();
  private suspects = new Set<object>();

  constructor(
    readonly types: TypeRegistry,
    readonly runtime: Runtime,
    public ids = new ObjectIds(),
  ) {}

  /** What the application gets for a value. Dates, files and the like stay real, for native code. */
  wrap(value: unknown): unknown {
    if (!isObject(value)) return value;
    let node = this.nodes.get(value);
    if (node?.proxy) return node.proxy;
    if (!node) {
      if (proxyNodes.has(value)) return value;
      if (this.types.isContainer(value)) return this.attach(createNode(this, value)).proxy;
      if (this.types.of(value).kind !== 'value') return value;
      node = this.attach({ graph: this, raw: value });
    }
    track(node);
    if (!this.shadows.has(node.raw)) this.shadow(node.raw);
    this.suspect(node.raw);
    return node.raw;
  }

  readonly unwrap = <T>(value: T): T =>
    isObject(value) ? ((this.nodes.get(value)?.raw as T | undefined) ?? value) : value;

  /** The contents of an object as the edits so far describe it. */
  readonly recorded = <T extends object>(raw: T): T =>
    (this.shadows.get(raw) as T | undefined) ?? raw;

  same(a: unknown, b: unknown): boolean {
    return Object.is(a, b) || (isObject(a) && this.unwrap(a) === this.unwrap(b));
  }

  /** Every form under which an array, map or set of this graph may hold a value. */
  aliases(value: unknown, holder: unknown[] | Map<unknown, unknown> | Set<unknown>): unknown[] {
    if (!isObject(value)) return [value];
    const raw = this.unwrap(value);
    const node = this.nodes.get(raw);
    if (node?.proxy) return [raw, node.proxy];
    if (!node && !this.isForeign(value)) return [raw];
    // A date may be held as any of the objects that it has taken the place of.
    const held = (Array.isArray(holder) ? holder : [...holder.keys()]).filter(isObject);
    return held.filter(
      (item) => this.same(item, raw) || this.sources.get(this.unwrap(item)) === value,
    );
  }

  keyIn(collection: Map<unknown, unknown> | Set<unknown>, key: unknown): unknown {
    return this.aliases(key, collection).find((alias) => collection.has(alias)) ?? key;
  }

  /**
   * Takes in a value from the application, and returns what to hold. Objects of another graph are
   * copied: tasks are stored and finished apart, so they cannot share.
   */
  adopt<T>(value: T): T {
    if (!isObject(value)) return value;
    const own = this.localize(value) as T & object;
    const found = new Set<object>([this.unwrap(own)]);
    for (const raw of found) {
      if (this.ids.idOf(raw) !== undefined) continue;
      if (this.types.isContainer(raw)) this.localizeChildren(raw);
      if (!this.shadow(raw)) continue;
      this.suspect(raw);
      if (!this.types.isContainer(raw)) continue;
      forEachChild(this.recorded(raw), (child) => isObject(child) && found.add(this.unwrap(child)));
    }
    return own;
  }

  apply(edit: Edit, origin: EditOrigin = 'tracked'): void {
    const { target } = edit;
    const node = this.nodes.get(target);
    this.observer?.beforeEdit(edit, origin);
    if (this.types.isContainer(target)) {
      if (origin !== 'untracked') applyEdit(target, edit);
      const shadow = this.shadows.get(target);
      if (shadow) applyEdit(shadow as Container, edit);
    } else if (edit.op === 'replace' && origin !== 'untracked') {
      // A codec's value cannot be changed from outside, so its holders are led to the new one.
      const forward = node ?? this.attach({ graph: this, raw: target });
      forward.raw = edit.value;
      this.attach(forward);
      this.ids.transfer(target, edit.value);
    } else {
      this.shadow(target);
    }
    if (node) notify(node, 'key' in edit ? edit.key : undefined);
    this.observer?.afterEdit(edit, origin);
  }

  /** Turns writes that went around the proxies into edits. Costs the size of the graph. */
  checkpoint(): void {
    for (const [raw] of this.ids.entries()) this.reconcile(raw);
  }

  /** Records an object's present contents, with no edit. False for what cannot be stored. */
  shadow(raw: object): boolean {
    const copy = this.shallowCopy(raw);
    if (copy) this.shadows.set(raw, copy);
    return !!copy;
  }

  shallowCopy(raw: object): object | undefined {
    return this.types.isContainer(raw) ? copyContents(raw) : copyValue(raw, this.types);
  }

  /** Makes the proxy that `previous` made for `from` stand for `to` in this graph. */
  inherit(previous: Graph, from: object, to: object): GraphNode | undefined {
    const node = previous.nodes.get(from);
    if (!node?.proxy || this.nodes.has(to)) return undefined;
    if (previous.types.of(from).kind !== this.types.of(to).kind) return undefined;
    previous.nodes.delete(from);
    node.graph = this;
    node.raw = to;
    return this.attach(node);
  }

  private attach(node: GraphNode): GraphNode {
    this.nodes.set(node.raw, node);
    if (node.proxy) this.nodes.set(node.proxy, node);
    return node;
  }

  private isForeign(value: unknown): boolean {
    return isObject(value) && (proxyNodes.get(value)?.graph ?? this) !== this;
  }

  private localize(value: unknown): unknown {
    if (!isObject(value) || !this.isForeign(value)) return value;
    const { graph, raw } = proxyNodes.get(value) as GraphNode;
    const copy = copyGraph(raw, graph);
    this.sources.set(copy, value);
    return copy;
  }

  private localizeChildren(raw: Container): void {
    let foreign = false;
    const contents = copyContents(raw);
    forEachChild(contents, (child) => (foreign ||= this.isForeign(child)));
    if (foreign) mapChildren(contents, raw, (child) => this.localize(child));
  }

  /** `list.push(line); line.qty = 2` and `state.date.setDate(1)` are caught a microtask later. */
  private suspect(raw: object): void {
    if (!this.suspects.size) {
      this.runtime.defer(() => {
        const { suspects } = this;
        this.suspects = new Set();
        for (const object of suspects) this.reconcile(object);
      });
    }
    this.suspects.add(raw);
  }

  private reconcile(raw: object): void {
    const shadow = this.shadows.get(raw);
    if (!shadow || !untrackedEdits(this, shadow, raw).length) return;
    if (this.types.isContainer(raw)) {
      this.localizeChildren(raw);
      forEachChild(copyContents(raw), (child) => this.adopt(child));
    }
    for (const edit of untrackedEdits(this, shadow, raw)) this.apply(edit, 'untracked');
  }
}
