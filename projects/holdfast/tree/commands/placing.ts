import { inject, Injectable } from '@angular/core';
import { Row } from 'ngx-holdfast/collection';
import { ɵpositionsBetween } from 'ngx-holdfast/controls';
import { Hierarchy } from '../data/hierarchy';
import { Node } from '../data/nodes';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';

/** A place among a node's children: before one of them, or else after all. */
export interface Gap {
  readonly parent: Node;
  readonly before?: Node;
}

/** Puts rows in their places, by their parent and order fields. The parent's children must be loaded. */
@Injectable()
export class Placing {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly selection = inject(Selection);
  private readonly texts = inject(WORDING).texts;

  beside(node: Node, where: 'before' | 'after' | 'inside'): Gap {
    const shape = this.hierarchy.shape();
    if (where === 'inside') return { parent: node };
    const parent = shape.parentOf(node) as Node;
    const siblings = shape.childrenOf(parent);
    return { parent, before: where === 'before' ? node : siblings[siblings.indexOf(node) + 1] };
  }

  /** Whether the application lets a parent hold these rows. */
  canHold(parent: Node, rows: readonly Row[]): boolean {
    const rule = this.inputs.canHold();
    return (
      !this.inputs.readOnly() &&
      (!rule || rows.every((row) => rule(this.hierarchy.parentRow(parent), row)))
    );
  }

  /** No node goes into itself, or into one below it. */
  canMove(nodes: readonly Node[], parent: Node): boolean {
    const shape = this.hierarchy.shape();
    const above = parent === shape.root ? [] : shape.ancestorsOf(parent);
    if (!above || [parent, ...above].some((each) => nodes.includes(each))) return false;
    return this.canHold(
      parent,
      this.inputs.canHold() ? nodes.map((node) => this.hierarchy.rowOf(node)) : [],
    );
  }

  move(nodes: readonly Node[], { parent, before }: Gap): void {
    if (!this.canMove(nodes, parent)) throw new Error(this.texts().cannotMove);
    const shape = this.hierarchy.shape();
    const all = shape.childrenOf(parent);
    const moving = new Set(nodes);
    const others = all.filter((node) => !moving.has(node));
    const gap = before && all.includes(before) ? all.indexOf(before) : all.length;
    const at = all.slice(0, gap).filter((node) => !moving.has(node)).length;
    const isOrdered = this.inputs.source().order !== undefined;
    const stays = (node: Node, offset: number) =>
      !shape.misplaced.has(node) && (isOrdered ? all[at + offset] === node : all.includes(node));
    if (nodes.every(stays)) return;
    this.selection.keepThroughMove(nodes);
    const home = nodes.length === 1 && nodes[0].parent === parent ? nodes[0].position : null;
    this.store.changes().transact(() =>
      this.place(
        nodes.map((node) => this.hierarchy.rowOf(node)),
        parent,
        others,
        at,
        home,
      ),
    );
  }

  /** Gives them tracked. */
  add(rows: readonly Row[], { parent, before }: Gap): Row[] {
    if (!this.canHold(parent, rows)) throw new Error(this.texts().cannotMove);
    const [shape, changes] = [this.hierarchy.shape(), this.store.changes()];
    const siblings = shape.childrenOf(parent);
    const at = before && siblings.includes(before) ? siblings.indexOf(before) : siblings.length;
    return changes.transact(() => {
      this.place(rows, parent, siblings, at, null);
      return this.adopt(rows);
    });
  }

  /** Adds rows whose parent and order are set. One that was deleted here comes back. */
  adopt(rows: readonly Row[]): Row[] {
    const [shape, changes] = [this.hierarchy.shape(), this.store.changes()];
    return rows.map((row) => {
      const key = shape.nodes.keyOf(row);
      if (shape.find(key)) throw new Error(this.texts().keyTaken(String(key)));
      return changes.putBack(row) ?? changes.add(row);
    });
  }

  /** @param home The position to take if it fits, so that a node that is moved back is unchanged. */
  private place(
    rows: readonly Row[],
    parent: Node,
    siblings: readonly Node[],
    at: number,
    home: number | null,
  ): void {
    const { model, parent: parentField, order } = this.inputs.source();
    const shape = this.hierarchy.shape();
    const around = siblings.map((node) => shape.positionOf(node));
    const siblingRow = (index: number) =>
      this.store.changes().row(shape.nodes.describe(siblings[index]));
    this.hierarchy.rememberWayTo(parent);
    for (const row of rows) row[parentField] = parent.key;
    if (order === undefined) return;

    const { kind, min } = model.field(order);
    const [low, high] = [around[at - 1], around[at]];
    const isHome = home !== null && home > (low ?? -Infinity) && home < (high ?? Infinity);
    let between: number[] | undefined;
    if (low !== null && high !== null)
      between = isHome ? [home] : ɵpositionsBetween(low, high, rows.length, kind === 'integer');
    if (between && !(between[0] < Number(min)))
      return rows.forEach((row, offset) => (row[order] = between[offset]));

    // With no room, the siblings make way.
    let last = Math.min(around[0] ?? 1, Number(min ?? Infinity)) - 1;
    for (let index = 0; index <= around.length; index++) {
      if (index === at) for (const row of rows) row[order] = ++last;
      const own = around[index];
      if (own === undefined) break;
      if (own === null || own <= last) siblingRow(index)[order] = ++last;
      else last = own;
    }
  }
}
