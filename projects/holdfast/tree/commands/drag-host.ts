import { inject } from '@angular/core';
import { Notices, Row } from 'ngx-holdfast/collection';
import { ɵBranch, ɵdetachRow, ɵRowHost, ɵSpot } from 'ngx-holdfast/controls';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { injectGrafting } from './grafting';
import { NodeCommands } from './node-commands';
import { Gap, Placing } from './placing';

/** The tree, as drag and drop sees it. Its items are rows. */
export function injectDragHost(element: HTMLElement): ɵRowHost {
  const inputs = inject(TreeInputs);
  const store = inject(Store);
  const hierarchy = inject(Hierarchy);
  const lines = inject(Lines);
  const selection = inject(Selection);
  const focus = inject(Focus);
  const viewport = inject(Viewport);
  const placing = inject(Placing);
  const commands = inject(NodeCommands);
  const notices = inject(Notices);
  const texts = inject(WORDING).texts;
  const graft = injectGrafting();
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

  /** The source may have been read again while a hook asked the person. */
  function gapNow({ parent, before }: Gap): Gap {
    const shape = hierarchy.shape();
    const found = parent.key === shape.root.key ? shape.root : shape.find(parent.key);
    if (!found) throw new Error(texts().cannotMove);
    return { parent: found, before: shape.find(before?.key) };
  }

  const isLeaf = (node: Node) =>
    !hierarchy.loader()?.isDue(node) && !hierarchy.shape().childrenOf(node).length;

  return {
    element,
    nests: true,
    model: store.model,
    kind: () => inputs.source().nested?.model,
    label: () => inputs.label() ?? store.model().name,
    state: store.state,
    length: () => lines.nodes().length,
    itemAt: (index) => nodeAt(index) && hierarchy.rowOf(lines.nodes()[index]),
    labelAt: (index) => hierarchy.labelOf(lines.nodes()[index]),
    indexOf: (target) => focus.indexOf(target),
    elementAt: (index) => focus.elementAt(index),
    reveal: (index) => (viewport.reveal(index), focus.render()),
    open(index) {
      const node = nodeAt(index);
      if (node && lines.canOpen(node)) lines.open([node]);
    },
    fail: (error) => notices.fail(error),

    pick(index) {
      store.commitEdit();
      const node = nodeAt(index);
      return node ? selection.around(node).map((each) => hierarchy.rowOf(each)) : [];
    },

    placeOf(spot, own, items) {
      const [gap, nodes] = [gapAt(spot), nodesOf(own)];
      const isAllowed =
        gap &&
        (own.length
          ? placing.canMove(nodes, gap.parent)
          : commands.canAdd() && placing.canHold(gap.parent, items as Row[]));
      if (!gap || !isAllowed) return undefined;
      const [siblings, moving] = [hierarchy.shape().childrenOf(gap.parent), new Set(nodes)];
      const next = siblings
        .slice(gap.before ? siblings.indexOf(gap.before) : Infinity)
        .find((node) => !moving.has(node));
      return JSON.stringify([gap.parent.key, next?.key]);
    },

    has: (row) => !!hierarchy.nodeOf(row as Row),
    canRemove: (rows, withChildren) =>
      commands.canDelete() && (withChildren || nodesOf(rows).every(isLeaf)),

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
        put: (branches, isCopy) =>
          focus.goTo(hierarchy.nodeOf(graft(branches, gapNow(gap), isCopy)[0])),
        move(rows) {
          placing.move(nodesOf(rows), gapNow(gap));
          focus.goTo(nodesOf(rows)[0]);
        },
      };
    },
  };
}
