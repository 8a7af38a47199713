import { inject } from '@angular/core';
import { Notices, Row } from 'ngx-holdfast/collection';
import { ɵBranch, ɵdetachRow, ɵRowHost, ɵSpot } from 'ngx-holdfast/controls';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { TreeInputs } from '../tree-inputs';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { NodeCommands } from './node-commands';
import { Gap, Placing } from './placing';

/** The tree, as drag and drop sees it. Its items are rows. */
export function injectDragHost(element: HTMLElement): ɵRowHost {
  const [inputs, store, hierarchy, lines] = [
    inject(TreeInputs),
    inject(Store),
    inject(Hierarchy),
    inject(Lines),
  ];
  const [selection, focus, viewport] = [inject(Selection), inject(Focus), inject(Viewport)];
  const [placing, commands, notices] = [inject(Placing), inject(NodeCommands), inject(Notices)];
  const nodeAt = (index: number) => lines.nodes()[index] as Node | undefined;
  const nodesOf = (rows: readonly unknown[]) =>
    rows.flatMap((row) => hierarchy.nodeOf(row as Row) ?? []);

  function gapAt({ index, where }: ɵSpot): Gap | undefined {
    const node = nodeAt(index);
    if (!node) return index < 0 ? { parent: hierarchy.shape().root } : undefined;
    // Below an open node, the line would seem to be before its first child.
    const isMisleading = where === 'after' && lines.isOpen(node) && !!lines.shownIn(node).length;
    return isMisleading || (where !== 'inside' && inputs.source().order === undefined)
      ? undefined
      : placing.beside(node, where);
  }

  function put(branches: readonly ɵBranch[], gap: Gap): void {
    const { model, parent, order } = inputs.source();
    const rowOf = ({ item }: ɵBranch) => ɵdetachRow(model, item as Row);
    const tops = placing.add(branches.map(rowOf), gap);
    const queue = branches.map(({ children }, at) => ({ children, above: tops[at] }));
    const below: Row[] = [];
    for (const { children, above } of queue) {
      children.forEach((child, at) => {
        const row = Object.assign(
          rowOf(child),
          { [parent]: above[model.key[0]] },
          order && { [order]: at + 1 },
        );
        below.push(row);
        queue.push({ children: child.children, above: row });
      });
    }
    placing.adopt(below);
    focus.goTo(hierarchy.nodeOf(tops[0]));
  }

  return {
    element,
    nests: true,
    model: store.model,
    label: () => inputs.label() ?? store.model().name,
    state: store.state,
    length: () => lines.nodes().length,
    itemAt: (index) => nodeAt(index) && hierarchy.rowOf(lines.nodes()[index]),
    labelAt: (index) => hierarchy.labelOf(lines.nodes()[index]),
    indexOf: (target) => focus.indexOf(target),
    elementAt: (index) => focus.elementAt(index),
    reveal: (index) => (viewport.reveal(index), focus.render()),
    open: (index) =>
      lines.open(
        lines
          .nodes()
          .slice(index, index + 1)
          .filter((node) => lines.canOpen(node)),
      ),
    fail: (error) => notices.fail(error),

    pick(index) {
      store.commitEdit();
      return selection.around(lines.nodes()[index]).map((node) => hierarchy.rowOf(node));
    },

    placeOf(spot, own, items) {
      const [gap, nodes] = [gapAt(spot), nodesOf(own)];
      const isAllowed =
        gap &&
        (own.length
          ? placing.canMove(nodes, gap.parent)
          : commands.canAdd() && placing.canHold(gap.parent, items as Row[]));
      if (!gap || !isAllowed) return undefined;
      const siblings = hierarchy.shape().childrenOf(gap.parent);
      const next = siblings
        .slice(gap.before ? siblings.indexOf(gap.before) : Infinity)
        .find((node) => !nodes.includes(node));
      return JSON.stringify([gap.parent.key, next?.key]);
    },

    canRemove: (rows, withChildren) =>
      commands.canDelete() &&
      (withChildren ||
        nodesOf(rows).every((node) => node.children && !hierarchy.shape().childrenOf(node).length)),

    async take(rows, withChildren) {
      const tops = nodesOf(rows);
      const all = withChildren ? await hierarchy.branches(tops) : tops;
      const branches = new Map(
        all.map((node) => [
          node,
          { item: ɵdetachRow(store.model(), hierarchy.rowOf(node)), children: [] as ɵBranch[] },
        ]),
      );
      for (const [node, branch] of branches)
        branches.get(hierarchy.shape().parentOf(node) as Node)?.children.push(branch);
      return tops.map((node) => branches.get(node) as ɵBranch);
    },

    remove: (rows) => commands.remove(hierarchy.shape().withDescendants(nodesOf(rows))),

    async prepare(spot) {
      const gap = gapAt(spot) as Gap;
      store.commitEdit();
      await hierarchy.withChildren(gap.parent, () => undefined);
      return {
        put: (branches) => put(branches, gap),
        move(rows) {
          placing.move(nodesOf(rows), gap);
          focus.goTo(nodesOf(rows)[0]);
        },
      };
    },
  };
}
