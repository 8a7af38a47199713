import { computed, inject, Injectable } from '@angular/core';
import { Notices } from 'ngx-holdfast/collection';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { Focus } from '../view/focus';
import { Editing } from './editing';
import { Gap, Placing } from './placing';

export type Shift = 'up' | 'down' | 'in' | 'out';

/** Adds, deletes and moves at the active node, each as one undo step. */
@Injectable()
export class NodeCommands {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly placing = inject(Placing);
  private readonly notices = inject(Notices);
  private readonly wording = inject(WORDING);

  readonly canAdd = computed(() => !this.inputs.readOnly() && this.inputs.canAdd());
  readonly canDelete = computed(() => !this.inputs.readOnly() && this.inputs.canDelete());

  add(where: 'after' | 'inside'): Promise<void> {
    return this.notices.attempt(() => {
      const node = this.cursor.node();
      const gap = node ? this.placing.beside(node, where) : { parent: this.hierarchy.shape().root };
      if (!this.canAdd()) return undefined;
      return this.hierarchy.withChildren(gap.parent, () => {
        const blank = this.store
          .model()
          .create(this.inputs.newRow()?.(this.hierarchy.parentRow(gap.parent)));
        this.store.commitEdit();
        const added = this.hierarchy.nodeOf(this.placing.add([blank], gap)[0]);
        this.focus.goTo(added);
        if (added) this.selection.only(added);
        this.notices.say();
        if (this.editing.canRename()) this.editing.rename();
        else this.editing.edit();
      });
    });
  }

  /** With all below them, which a lazy tree loads first. */
  delete(): Promise<void> {
    return this.notices.attempt(async () => {
      const [node, changes] = [this.cursor.node(), this.store.changes()];
      if (!node || !this.canDelete()) return;
      const found = this.hierarchy.branches(this.selection.around(node));
      const all = Array.isArray(found) ? found : await found;
      if (changes !== this.store.changes()) return;
      const [doomed, lines, from] = [new Set(all), this.lines.nodes(), this.cursor.index()];
      const next =
        lines.find((each, at) => at >= from && !doomed.has(each)) ??
        lines.findLast((each) => !doomed.has(each));
      this.store.commitEdit();
      this.remove(all);
      this.focus.goTo(next);
      this.notices.say(this.wording.texts().nodesDeleted(this.wording.number(all.length)));
    });
  }

  /** @param nodes Parents first. A server needs their children deleted before them. */
  remove(nodes: readonly Node[]): void {
    const [rows, changes] = [nodes.map((node) => this.hierarchy.rowOf(node)), this.store.changes()];
    changes.transact(() => rows.reverse().forEach((row) => changes.delete(row)));
  }

  /** Where a step would take the active node. Reactive. */
  gapFor(shift: Shift): Gap | undefined {
    const [node, shape] = [this.cursor.node(), this.hierarchy.shape()];
    const parent = node && shape.parentOf(node);
    if (!node || !parent) return undefined;
    const [moving, siblings] = [this.selection.around(node), this.lines.shownIn(parent)];
    const at = siblings.indexOf(node);
    const skipped = new Set(moving);
    const previous = siblings.findLast((each, index) => index < at && !skipped.has(each));
    const next = siblings.find((each, index) => index > at && !skipped.has(each));
    const [neighbour, where] = (
      {
        up: [previous, 'before'],
        down: [next, 'after'],
        in: [previous, 'inside'],
        out: [parent === shape.root ? undefined : parent, 'after'],
      } as const
    )[shift];
    const isReorder = shift === 'up' || shift === 'down';
    if (!neighbour || (isReorder && this.inputs.source().order === undefined)) return undefined;
    const gap = this.placing.beside(neighbour, where);
    return this.placing.canMove(moving, gap.parent) ? gap : undefined;
  }

  shift(shift: Shift): Promise<void> {
    return this.notices.attempt(() => {
      const [node, gap, { texts, number }] = [this.cursor.node(), this.gapFor(shift), this.wording];
      if (!node || !gap) return this.notices.announce(texts().cannotMove);
      return this.hierarchy.withChildren(gap.parent, () => {
        this.store.commitEdit();
        this.placing.move(this.selection.around(node), gap);
        this.focus.follow(node);
        const shape = this.hierarchy.shape();
        const place = number(shape.childrenOf(gap.parent).indexOf(node) + 1);
        this.notices.say(
          gap.parent === shape.root
            ? texts().movedToTop(place)
            : texts().movedInto(this.hierarchy.labelOf(gap.parent), place),
        );
      });
    });
  }

  /** Undo or redo, which leads to a node that it has changed. */
  step(direction: 'undo' | 'redo'): void {
    const changes = this.store.changes();
    if (direction === 'undo') this.store.commitEdit();
    if (!(direction === 'undo' ? changes.canUndo() : changes.canRedo())) return;
    const [key] = this.store.model().key;
    const contents = () =>
      new Map(
        [...this.store.pending().values()].map(({ original, values }) => [
          (original ?? values)?.[key],
          JSON.stringify(values ?? null),
        ]),
      );
    const before = contents();
    changes[direction]();
    const after = contents();
    const differing = [...before.keys(), ...after.keys()].filter(
      (each) => before.get(each) !== after.get(each),
    );
    const shape = this.hierarchy.shape();
    const [node] = shape.topmost(differing.flatMap((each) => shape.find(each as string) ?? []));
    if (node) this.focus.follow(node);
    this.notices.say(
      this.wording.texts()[direction === 'undo' ? 'undone' : 'redone'],
      !!node && this.hierarchy.labelOf(node),
    );
  }

  revertAll(): void {
    this.store.commitEdit();
    this.store.changes().revert();
    this.notices.say(this.wording.texts().reverted);
    this.focus.take();
  }
}
