import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { marks, setMark } from 'ngx-holdfast/collection';
import { Store } from '../state/store';
import { NodeKey } from '../state/tree-task';
import { flatten, runAt } from './flatten';
import { Hierarchy } from './hierarchy';
import { Node } from './nodes';
import { Search } from './search';

/** The nodes that can be scrolled to, in order. */
@Injectable()
export class Lines {
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly search = inject(Search);

  /** A search opens the way to its matches, and leaves the tree as it was when it ends. */
  private readonly inSearch = linkedSignal({
    source: this.search.text,
    computation: (): { readonly all?: boolean; readonly own: ReadonlyMap<NodeKey, boolean> } => ({
      own: new Map(),
    }),
  });

  /** On a plain copy, since it is asked for every node. */
  private readonly opening = computed((): ((node: Node) => boolean) => {
    const found = this.search.found();
    if (found) {
      const { all, own } = this.inSearch();
      return (node) => own.get(node.key) ?? (all !== false && found.kept.has(node));
    }
    const { all, except } = this.store.view().expanded;
    const keys = new Set(except);
    return keys.size ? ({ key }) => keys.has(key) !== all : () => all;
  });

  private readonly list = computed(() =>
    flatten(this.hierarchy.shape(), this.search.found()?.kept, this.opening()),
  );

  readonly nodes = computed((): readonly Node[] => this.list().nodes);

  /** Reactive, as are all that follow. */
  describe(index: number): { level: number; place: number; siblings: number } {
    const { level, from, line, siblings } = runAt(this.list().runs, index);
    return { level, place: from + index - line + 1, siblings: siblings.length };
  }

  shownIn(node: Node): readonly Node[] {
    return this.search.found()?.kept.get(node) ?? this.hierarchy.shape().childrenOf(node);
  }

  canOpen(node: Node): boolean {
    return !!this.shownIn(node).length || !node.children;
  }

  isOpen(node: Node): boolean {
    return this.canOpen(node) && this.opening()(node);
  }

  /** Whether it would be open if it had children. */
  isWanted(node: Node): boolean {
    return this.opening()(node);
  }

  open(nodes: readonly Node[], isOpen = true): void {
    const due = nodes.filter((node) => this.opening()(node) !== isOpen);
    if (!due.length) return;
    if (!this.search.found())
      return due.forEach(({ key }) => setMark(this.store.view().expanded, key, isOpen));
    this.inSearch.update(({ all, own }) => ({
      all,
      own: new Map([...own, ...due.map(({ key }) => [key, isOpen] as const)]),
    }));
  }

  openAll(isOpen: boolean): void {
    if (this.search.found()) this.inSearch.set({ all: isOpen, own: new Map() });
    else this.store.view().expanded = marks(isOpen);
  }

  /** Makes a node one of the lines. */
  uncover(node: Node): void {
    if (this.nodes().includes(node)) return;
    this.search.pin(node.key);
    this.open(this.hierarchy.shape().ancestorsOf(node) ?? []);
  }
}
