import {
  computed,
  effect,
  inject,
  Injectable,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { Row } from 'ngx-holdfast/collection';
import { ɵinjectDisplayText } from 'ngx-holdfast/controls';
import { ɵisBlank } from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Store } from '../state/store';
import { NodeKey } from '../state/tree-task';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { ChildLoader } from './child-loader';
import { keyIn, Node, Nodes, positionIn } from './nodes';
import { Placement, Shape } from './shape';

/** The most nodes that one command loads, deletes or copies. */
export const MOST_AT_ONCE = 10_000;

const isSame = (a: readonly Placement[], b: readonly Placement[]) =>
  a.length === b.length &&
  a.every((one, at) =>
    (['row', 'change', 'parent', 'keepsParent', 'position'] as const).every(
      (part) => one[part] === b[at][part],
    ),
  );

/** The source's nodes, with the pending changes laid over them. */
@Injectable()
export class Hierarchy {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly wording = inject(WORDING);
  private readonly displayText = ɵinjectDisplayText();
  private readonly pendingTasks = inject(PendingTasks);
  private readonly attempt = signal(0);

  private readonly read = computed((): { nodes: Nodes; error?: unknown } => {
    const [source] = [this.inputs.source(), this.attempt()];
    try {
      return { nodes: source.read() };
    } catch (error) {
      return { nodes: new Nodes(source.model), error };
    }
  });

  readonly loader = computed(() => {
    const { lazy, order } = this.inputs.source();
    return lazy && new ChildLoader(this.read().nodes, lazy, order);
  });

  /** Typing a name changes none of these, and so does not make the tree anew. */
  private readonly placements = computed(
    () => {
      const { model, parent, order } = this.inputs.source();
      return [...this.store.pending().values()].map(({ original, values }): Placement => {
        const holderOf = (name = '') =>
          (!original || values?.[name] !== undefined ? values : original) as Row;
        const isMoved = holderOf(parent) === values || holderOf(order) === values;
        const row = (original ?? values) as Row;
        return {
          key: row[model.key[0]] as NodeKey,
          row,
          change: !values ? 'deleted' : !original ? 'added' : isMoved ? 'moved' : 'edited',
          parent: keyIn(holderOf(parent)[parent]),
          keepsParent: holderOf(parent) !== values,
          position: positionIn(holderOf(order), order),
        };
      });
    },
    { equal: isSame },
  );

  readonly changed = computed(
    () => new Map(this.placements().map(({ key, change }) => [key, change])),
  );

  readonly shape = computed(() => {
    this.loader()?.revision();
    return new Shape(
      this.read().nodes,
      this.placements(),
      this.inputs.source().order !== undefined,
    );
  });

  /** Why the top nodes are not there. */
  readonly error = computed(() => {
    const state = this.loader()?.stateOf(this.read().nodes.root);
    return this.read().error ?? (typeof state === 'object' ? state.error : undefined);
  });

  constructor() {
    effect((onCleanup) => {
      const loader = this.loader();
      onCleanup(() => untracked(() => loader?.reset()));
    });
  }

  refresh(): void {
    if (this.loader()) this.loader()?.reset();
    else this.attempt.update((count) => count + 1);
  }

  /** Loads a node's children. A failure shows on the node. */
  load(node: Node): void {
    const loader = this.loader();
    if (!loader) return this.refresh();
    if (loader.isDue(node)) this.pendingTasks.run(() => loader.load(node).catch(() => undefined));
  }

  /** Stores the keys above a node of a lazy tree, which lead to it again after a restart. */
  rememberWayTo(node: Node | undefined): void {
    const [{ parents }, shape] = [this.store.view(), this.shape()];
    for (let at = node; at && shape.nodes.isLazy; at = shape.parentOf(at)) {
      const parent = shape.parentOf(at);
      if (!parent || parent === shape.root || parents.get(at.key) === parent.key) return;
      parents.set(at.key, parent.key);
    }
  }

  /** The keys of the nodes above those with pending changes, loaded or not, as far as they are known. */
  aboveChanges(): Set<NodeKey | null> {
    const { parents } = this.store.view();
    const live = this.placements().filter(({ change }) => change !== 'deleted');
    const keys = new Set(live.map(({ parent }) => parent));
    for (const key of keys) if (key !== null) keys.add(parents.get(key) ?? null);
    return keys;
  }

  /** With its changes. Assigning to a field records one. */
  rowOf(node: Node): Row {
    return this.store.changes().row(this.shape().nodes.describe(node));
  }

  /** Nothing for the root. */
  parentRow(parent: Node): Row | undefined {
    return parent === this.shape().root ? undefined : this.rowOf(parent);
  }

  nodeOf(row: Row | undefined): Node | undefined {
    return row && this.shape().find(row[this.store.model().key[0]] as NodeKey);
  }

  /** Reactive. Empty for a node with no name. */
  nameOf(node: Node): string {
    return this.namer()(node);
  }

  /** {@link nameOf} for many nodes, with the signals read once. */
  namer(): (node: Node) => string {
    const [field, changed] = [this.store.nameField(), this.changed()];
    const isPlain = field.type === 'text' && !field.format;
    return (node) => {
      const row = changed.size && changed.has(node.key) ? this.rowOf(node) : node.row;
      const value = row[field.name];
      if (isPlain && typeof value === 'string') return value;
      const unparsed = ɵisBlank(value)
        ? (row[unparsedKey(field.name)] as string | undefined)
        : undefined;
      return unparsed ?? this.displayText(field, value) ?? '';
    };
  }

  labelOf(node: Node): string {
    return this.nameOf(node).trim() || this.wording.texts().unnamed;
  }

  /** Runs `work` once a node's children are there: at once, unless they have to be loaded. */
  withChildren<T>(node: Node, work: () => T): T | Promise<T> {
    const loader = this.loader();
    return loader?.isDue(node) ? loader.load(node).then(work) : work();
  }

  /** These nodes and all below them, parents first. It is a promise only if some have to be loaded. */
  branches(tops: readonly Node[], most = MOST_AT_ONCE): Node[] | Promise<Node[]> {
    const [all, loader] = [this.shape().withDescendants(tops), this.loader()];
    if (all.length > most)
      throw new RangeError(this.wording.texts().tooManyRows(this.wording.number(most)));
    // Children from before a save or a refresh may be another node's by now.
    const missing = all.filter((node) => loader?.isDue(node));
    if (!loader || !missing.length) return all;
    return Promise.all(missing.map((node) => loader.load(node))).then(() =>
      this.branches(tops, most),
    );
  }
}
