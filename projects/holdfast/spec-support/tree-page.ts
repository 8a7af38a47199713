import { Component, viewChild } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, NodeTemplate, Tree } from 'ngx-holdfast/tree';
import { DragRows } from 'ngx-holdfast/drag-drop';
import { TreeHarness } from 'ngx-holdfast/testing';
import { injectOptions, pagesOf } from './collection-page';

export const FOLDER = defineModel({
  name: 'Folder',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true },
    Name: { kind: 'text', required: true },
    Size: { kind: 'integer', min: 0 },
    Parent: { kind: 'integer' },
    Place: { kind: 'decimal' },
  },
});
export const PLACES = { parent: 'Parent', order: 'Place' };

/** Rows for a drawing such as `'a(b c(d)) e'`, with keys from 1 in that order. */
export function folders(drawing = 'fruit(apple citrus(lemon lime)) nuts(almond) salt') {
  const [rows, above] = [[], [null]];
  for (const part of drawing.match(/[()]|[^()\s]+/g)) {
    const Parent = above.at(-1);
    if (part === '(') above.push(rows.length);
    else if (part === ')') above.pop();
    else rows.push({ Id: rows.length + 1, Name: part, Size: 1, Parent, Place: rows.length + 1 });
  }
  return rows;
}

/** A back end that logs whose children it is asked for, and can wait or fail. */
export function loaderOf(rows) {
  const loader = {
    model: FOLDER,
    asked: [],
    gate: undefined,
    async children(parent) {
      loader.asked.push(parent?.Name ?? '');
      await loader.gate?.(parent);
      return structuredClone(rows.filter(({ Parent }) => Parent === (parent?.Id ?? null)));
    },
  };
  return loader;
}

@Component({
  imports: [DragRows, NodeTemplate, Tree],
  template: `
    @let o = options();
    <div [attr.dir]="o.dir">
      <hf-tree
        hfDragRows
        [source]="o.source"
        [task]="o.task"
        [selection]="o.selection ?? 'single'"
        [readOnly]="o.readOnly"
        [canHold]="o.canHold"
        [send]="o.send"
        (activated)="activated.push($event.Name)"
      >
        @if (o.templates) {
          <ng-template [hfNode]="isBig" let-row let-level="level"
            >Big {{ row.Name }} at {{ level }}</ng-template
          >
          <ng-template hfNode let-row let-state="state">{{ row.Name }}, {{ state }}</ng-template>
        }
      </hf-tree>
    </div>
  `,
})
class Host {
  readonly options = injectOptions();
  readonly component = viewChild(Tree);
  readonly activated = [];
  readonly isBig = ({ Size }) => Size > 1;
}

/** Nodes with a `text` and a `level`, in the form that `folders` takes. */
function draw(nodes) {
  const after = ({ level }, next = 1) => (next > level ? '(' : `${')'.repeat(level - next)} `);
  return nodes
    .map((node, at) => node.text + after(node, nodes[at + 1]?.level))
    .join('')
    .trim();
}

export const drawingOf = async (harness) => draw(await harness.getNodes());

/** For what a harness does not see or do: elements, the focus, and clicks with a key held. */
function extend(page) {
  const list = page.element.querySelector('[role=tree]');
  const items = () => [...list.querySelectorAll('[role=treeitem]')];
  const nameOf = (item) => item?.querySelector('.hf-name')?.textContent.trim() ?? '…';

  Object.assign(page, {
    list,
    items,
    item: (name) => items().find((each) => nameOf(each) === name),
    names: () => items().map(nameOf),
    /** Without waiting for a load. */
    drawing: () => draw(items().map((each) => ({ text: nameOf(each), level: +each.ariaLevel }))),
    checks: () =>
      Object.fromEntries(
        items()
          .filter(({ ariaChecked }) => ariaChecked !== 'false')
          .map((each) => [nameOf(each), each.ariaChecked]),
      ),
    focused: () => nameOf(document.activeElement.closest('[role=treeitem]')),
    editor: () => list.querySelector('input'),
    click(name, more) {
      page.item(name).dispatchEvent(new MouseEvent('click', { bubbles: true, detail: 1, ...more }));
      return page.settle();
    },
  });
  return page.settle();
}

const pages = pagesOf({ Host, Harness: TreeHarness, name: 'tree', extend });

export const showTree = pages.show;

export async function openTree({ rows = folders(), expanded, ...options } = {}) {
  const source = flatTree(FOLDER, rows, PLACES);
  const opened = await pages.open({ source, task: 'folders', ...options });
  if (expanded) await opened.tree.expandAll();
  return opened;
}
