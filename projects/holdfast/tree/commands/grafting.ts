import { inject } from '@angular/core';
import { Problems, Row } from 'ngx-holdfast/collection';
import { ɵBranch, ɵdetachRow } from 'ngx-holdfast/controls';
import { isTemporaryKey } from 'ngx-holdfast/model';
import { Hierarchy } from '../data/hierarchy';
import { NodeKey } from '../state/tree-task';
import { TreeInputs } from '../tree-inputs';
import { Gap, Placing } from './placing';

/** Adds dropped branches to the tree, and gives their top rows. Run it in a transaction. */
type Graft = (branches: readonly ɵBranch[], gap: Gap, isCopy: boolean) => Row[];

export function injectGrafting(): Graft {
  const inputs = inject(TreeInputs);
  const hierarchy = inject(Hierarchy);
  const placing = inject(Placing);
  const remote = inject(Problems).remote;

  function rowOf({ item }: ɵBranch, parent: Row | undefined, isCopy: boolean): Row {
    const { model } = inputs.source();
    const row = ɵdetachRow(model, item as Row);
    const [key] = model.key;
    if (!model.field(key).generated) {
      if (isCopy) row[key] = inputs.newRow()?.(parent)[key] ?? row[key];
      return row;
    }
    // A service assigns a key of its own, and only references to a temporary one follow that.
    const comesBack = hierarchy.changed().get(row[key] as NodeKey) === 'deleted';
    if (remote().save && !inputs.send() && !comesBack && !isTemporaryKey(row[key]))
      row[key] = model.create()[key];
    return row;
  }

  /** An item from a list holds its children itself. */
  function childrenOf({ item, children }: ɵBranch): readonly ɵBranch[] {
    const field = inputs.source().nested?.children;
    const own = field === undefined || children.length ? undefined : (item as Row)[field];
    return Array.isArray(own) ? own.map((each: Row) => ({ item: each, children: [] })) : children;
  }

  /** Siblings keep their positions if those are in order, so that a branch that comes back is unchanged. */
  function number(rows: readonly Row[]): void {
    const { order } = inputs.source();
    if (order === undefined) return;
    const isInOrder = rows.every(
      (row, at) =>
        typeof row[order] === 'number' && (!at || row[order] > Number(rows[at - 1][order])),
    );
    if (!isInOrder) rows.forEach((row, at) => (row[order] = at + 1));
  }

  return (branches, gap, isCopy) => {
    const { model, parent } = inputs.source();
    const topRows = branches.map((each) => rowOf(each, hierarchy.parentRow(gap.parent), isCopy));
    const tops = placing.add(topRows, gap);
    const queue = branches.map((branch, at) => ({ branch, row: tops[at] }));
    for (const { branch, row: above } of queue) {
      const children = childrenOf(branch).map((child) => ({
        branch: child,
        row: Object.assign(rowOf(child, above, isCopy), { [parent]: above[model.key[0]] }),
      }));
      number(children.map(({ row }) => row));
      for (const child of children) queue.push(child);
    }
    placing.adopt(queue.slice(tops.length).map(({ row }) => row));
    return tops;
  };
}
