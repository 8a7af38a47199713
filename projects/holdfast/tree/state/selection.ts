import { computed, inject, Injectable } from '@angular/core';
import { Row } from 'ngx-holdfast/collection';
import { Hierarchy, MOST_AT_ONCE } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { TreeInputs } from '../tree-inputs';
import { Checks } from './checks';
import { Store } from './store';
import { NodeKey } from './tree-task';

export interface TreeSelection {
  /** With checkboxes, those of the largest checked branches. */
  readonly keys: readonly NodeKey[];
}

/** It goes by keys, so a search or a node that is not loaded makes no difference. */
@Injectable()
export class Selection {
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly stored = computed(() => new Set(this.store.view().selected));
  /** Where a range begins. */
  private anchor?: Node;

  readonly mode = inject(TreeInputs).selection;

  private readonly checks = computed(
    () => new Checks(this.hierarchy.shape(), this.stored(), new Map(this.store.view().parents)),
  );

  /** Without those of deleted nodes, which stay stored for an undo. */
  readonly keys = computed(
    (): readonly NodeKey[] => {
      if (this.mode() === 'none' || !this.stored().size) return [];
      if (this.mode() === 'checkbox') return this.checks().tops();
      const [shape, changed] = [this.hierarchy.shape(), this.hierarchy.changed()];
      const mayCome = (key: NodeKey) =>
        shape.nodes.isLazy && !shape.nodes.find(key) && changed.get(key) !== 'deleted';
      return [...this.stored()].filter((key) => mayCome(key) || shape.find(key));
    },
    { equal: (a, b) => a.length === b.length && a.every((key, at) => key === b[at]) },
  );

  /** Reactive. */
  stateOf(node: Node): boolean | 'mixed' {
    if (this.mode() === 'checkbox') return this.checks().stateOf(node);
    return this.mode() !== 'none' && this.stored().has(node.key);
  }

  set(keys: Iterable<NodeKey>): void {
    const [view, shape] = [this.store.view(), this.hierarchy.shape()];
    const all = new Set(keys);
    this.write(all);
    for (const key of shape.nodes.isLazy ? all : [])
      this.hierarchy.rememberWayTo(shape.nodes.find(key));
    if (!all.size && !this.store.pending().size && view.parents.size) view.parents.clear();
  }

  only(node: Node): void {
    this.anchor = node;
    if (this.mode() === 'single' || this.mode() === 'multiple') this.set([node.key]);
  }

  toggle(node: Node): void {
    const isOn = this.stateOf(node) !== true;
    this.anchor = node;
    if (this.mode() === 'checkbox') this.set(this.checks().toggled(node, isOn));
    else if (this.mode() === 'single') this.only(node);
    else if (this.mode() === 'multiple')
      this.set([...this.stored(), node.key].filter((key) => isOn || key !== node.key));
  }

  /** From where the selection began, or else from `start`. */
  extend(start: Node, end: Node): void {
    if (this.mode() !== 'multiple') return this.only(end);
    const nodes = this.lines.nodes();
    if (!this.anchor || !nodes.includes(this.anchor)) this.anchor = start;
    const [from, to] = [nodes.indexOf(this.anchor), nodes.indexOf(end)].sort((a, b) => a - b);
    this.set(nodes.slice(from, to + 1).map(({ key }) => key));
  }

  /** All lines, or none if they are selected already. */
  toggleAll(): void {
    if (this.mode() !== 'multiple' && this.mode() !== 'checkbox') return;
    const nodes =
      this.mode() === 'multiple'
        ? this.lines.nodes()
        : this.lines.shownIn(this.hierarchy.shape().root);
    this.set(nodes.every((node) => this.stateOf(node) === true) ? [] : nodes.map(({ key }) => key));
  }

  /** A checked node stays checked when it leaves a checked parent. */
  keepThroughMove(nodes: readonly Node[]): void {
    const checked =
      this.mode() === 'checkbox' ? nodes.filter((node) => this.stateOf(node) === true) : [];
    if (checked.length) this.set([...this.stored(), ...checked.map(({ key }) => key)]);
  }

  /** What a command on a node applies to: the selected nodes that can be seen, if it is among them. */
  around(node: Node): Node[] {
    if (this.mode() !== 'multiple' || !this.stateOf(node)) return [node];
    return this.hierarchy
      .shape()
      .topmost(this.lines.nodes().filter(({ key }) => this.stored().has(key)));
  }

  /** With checkboxes, all that are below the checked ones too. */
  async rows(): Promise<Row[]> {
    const [keys, loader, { parents }] = [this.keys(), this.hierarchy.loader(), this.store.view()];
    const find = (key: NodeKey) => this.hierarchy.shape().find(key);
    if (loader) await loader.load(this.hierarchy.shape().root);
    for (const key of loader ? keys : []) {
      const path = new Set([key]);
      for (const each of path) if (!find(each)) path.add(parents.get(each) ?? each);
      for (const node of [...path].slice(1).reverse())
        if (find(node)) await loader?.load(find(node) as Node);
    }
    const nodes = keys.flatMap((key) => find(key) ?? []);
    const all =
      this.mode() === 'checkbox'
        ? await this.hierarchy.branches(nodes, loader ? MOST_AT_ONCE : Infinity)
        : nodes;
    return all.map((node) => this.hierarchy.rowOf(node));
  }

  /** A few changes are stored as such, and many as a new set. */
  private write(keys: Set<NodeKey>): void {
    const [view, before] = [this.store.view(), this.stored()];
    const differing = [...before, ...keys].filter((key) => before.has(key) !== keys.has(key));
    if (differing.length > 10) view.selected = keys;
    else for (const key of differing) if (!view.selected.delete(key)) view.selected.add(key);
  }
}
