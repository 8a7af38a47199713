import {
  computed,
  effect,
  inject,
  Injectable,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { keepPlace } from 'ngx-holdfast/collection';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Search } from '../data/search';
import { Viewport } from '../view/viewport';
import { Store } from './store';
import { NodeKey } from './tree-task';

/** The active node. It and the scroll position are stored, and read again only after a restore. */
@Injectable()
export class Cursor {
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly viewport = inject(Viewport);
  private readonly here = computed(() => ({ ...this.viewport.anchor(), active: this.wanted() }));
  private generation?: object;
  /** What needs no storing. */
  private known = '';

  readonly wanted = signal<NodeKey | null>(null);

  /** Of the wanted node, or of its nearest ancestor among the lines, or else the line that it had. */
  readonly index = linkedSignal({
    source: () => {
      const [shape, nodes] = [this.hierarchy.shape(), this.lines.nodes()];
      const node = this.hierarchy.nodeOf(this.store.editedRow()) ?? shape.find(this.wanted());
      const index = node ? nodes.indexOf(node) : -1;
      if (!node || index >= 0) return { index, last: nodes.length - 1 };
      const ancestors = new Set(shape.ancestorsOf(node));
      return { index: nodes.findLastIndex((each) => ancestors.has(each)), last: nodes.length - 1 };
    },
    computation: ({ index, last }, previous): number =>
      index >= 0 ? index : Math.min(Math.max(previous?.value ?? 0, 0), last),
  });

  readonly node = computed(() => this.lines.nodes()[this.index()] as Node | undefined);

  constructor() {
    const search = inject(Search).text;
    let searched: string | undefined;
    effect(() => {
      const [generation, text] = [this.store.generation(), search()];
      const isNewSearch = text !== searched;
      searched = text;
      untracked(() =>
        generation !== this.generation
          ? this.restore(generation)
          : isNewSearch && this.afterSearch(text),
      );
    });
    // After a finish, a write would start the task again.
    const hasMoved = () =>
      JSON.stringify(this.here()) !== this.known && this.generation === this.store.generation();
    keepPlace(hasMoved, () => this.keep());
  }

  private keep(): void {
    this.store.view().place = { ...this.here() };
    this.known = JSON.stringify(this.here());
  }

  private restore(generation: object): void {
    const { top = 0, offset = 0, active = null } = this.store.view().place ?? {};
    this.generation = generation;
    this.wanted.set(active);
    this.viewport.scrollTo({ top, offset });
    this.known = JSON.stringify(this.here());
  }

  /** A node that was gone to among the matches is still in view when the search ends. */
  private afterSearch(text: string): void {
    const node = text ? undefined : this.hierarchy.shape().find(this.wanted());
    if (node) this.lines.uncover(node);
    this.viewport.scrollTo({ top: node ? Math.max(this.index() - 3, 0) : 0, offset: 0 });
  }
}
