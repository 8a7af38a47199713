import {
  computed,
  effect,
  inject,
  Injectable,
  linkedSignal,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { ɵsearchTerms } from 'ngx-holdfast/query';
import { Store } from '../state/store';
import { TreeInputs } from '../tree-inputs';
import { ChildLoader } from './child-loader';
import { Hierarchy } from './hierarchy';
import { MOST_FOUND } from './lazy-tree';
import { keyIn, Node } from './nodes';
import { Shape } from './shape';
import { holdsAll } from './term-pattern';

export interface Found {
  readonly count: number;
  /** For the root and each ancestor of a match, its children that match or lead to one. */
  readonly kept: ReadonlyMap<Node, readonly Node[]>;
}

/** Goes down the tree once, and leaves each parent after its children. */
function sift(
  shape: Shape,
  matches: (node: Node) => boolean,
  stays: (node: Node) => boolean,
): Found {
  const kept = new Map<Node, Node[]>([[shape.root, []]]);
  const path = [{ parent: shape.root, next: 0 }];
  let count = 0;
  const visit = (node: Node, parent: Node, leadsOn: boolean) => {
    if (matches(node)) count++;
    else if (!leadsOn && !stays(node)) return;
    if (!kept.get(parent)?.push(node)) kept.set(parent, [node]);
  };
  while (path.length) {
    const step = path[path.length - 1];
    const { parent } = step;
    const children = shape.childrenOf(parent);
    let at = step.next;
    while (at < children.length && !shape.childrenOf(children[at]).length)
      visit(children[at++], parent, false);
    step.next = at + 1;
    if (at < children.length) path.push({ parent: children[at], next: 0 });
    else if (--path.length) visit(parent, path[path.length - 1].parent, kept.has(parent));
  }
  return { count, kept };
}

/** Finds the nodes whose names hold each word, and has a lazy tree load them. */
@Injectable()
export class Search {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly pendingTasks = inject(PendingTasks);

  readonly text = computed(() => this.store.view().search);
  readonly terms = computed(() => ɵsearchTerms(this.text().toLowerCase()));
  readonly remote = signal<'loading' | 'failed' | 'cut' | undefined>(undefined);

  /** Nodes that are worked on during a search stay, whatever their names become. */
  readonly pinned = linkedSignal({
    source: this.text,
    computation: (): ReadonlySet<unknown> => new Set(),
  });

  /** Nothing while there is no search. */
  readonly found = computed((): Found | undefined => {
    const terms = this.terms();
    if (!terms.length) return undefined;
    const [shape, pinned, edited] = [this.hierarchy.shape(), this.pinned(), this.store.editedRow()];
    const editedNode = untracked(() => this.hierarchy.nodeOf(edited));
    const [nameOf, isMatch] = [untracked(() => this.hierarchy.namer()), holdsAll(terms)];
    const stays = (node: Node) => node === editedNode || (pinned.size > 0 && pinned.has(node.key));
    return untracked(() => sift(shape, (node) => isMatch(nameOf(node)), stays));
  });

  constructor() {
    effect((onCleanup) => {
      const [loader, text] = [this.hierarchy.loader(), this.text()];
      this.remote.set(undefined);
      if (!loader || !this.terms().length) return;
      const request = new AbortController();
      onCleanup(() => request.abort());
      untracked(() => this.pendingTasks.run(() => this.load(loader, text, request.signal)));
    });
  }

  pin(key: unknown): void {
    if (this.terms().length) this.pinned.update((keys) => new Set(keys).add(key));
  }

  private async load(loader: ChildLoader, text: string, signal: AbortSignal): Promise<void> {
    const { lazy, parent } = this.inputs.source();
    this.remote.set('loading');
    try {
      const rows = (await lazy?.search?.(text, signal)) ?? [];
      // The source knows neither the names nor the places that are pending.
      const parents = this.hierarchy.aboveChanges();
      for (const row of rows) parents.add(keyIn(row[parent]));
      for (let level = [this.hierarchy.shape().root]; level.length && !signal.aborted;) {
        await Promise.all(level.map((node) => loader.load(node)));
        const shape = this.hierarchy.shape();
        level = level.flatMap((node) =>
          shape.childrenOf(node).filter(({ key }) => parents.has(key)),
        );
      }
      if (!signal.aborted) this.remote.set(rows.length >= MOST_FOUND ? 'cut' : undefined);
    } catch {
      if (!signal.aborted) this.remote.set('failed');
    }
  }
}
