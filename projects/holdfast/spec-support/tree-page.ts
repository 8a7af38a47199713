import { Component, signal, viewChild } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, NodeTemplate, Tree } from 'ngx-holdfast/tree';
import { DragRows } from 'ngx-holdfast/drag-drop';
import { button, type, useApplications } from './application';
import { pressKey } from './keys';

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

let given;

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
  readonly options = signal(given);
  readonly tree = viewChild(Tree);
  readonly activated = [];
  readonly isBig = ({ Size }) => Size > 1;
}

/** Opens trees in real applications, and works them as a person would. Call it inside `describe`. */
export function useTrees() {
  const browser = useApplications();

  async function show(app, options) {
    given = options;
    const { element, instance, shows } = app.render(Host);
    const list = element.querySelector('[role=tree]');
    const items = () => [...list.querySelectorAll('[role=treeitem]')];
    const nameOf = (item) => item?.querySelector('.hf-name')?.textContent.trim() ?? '…';
    async function settle() {
      await app.ref.whenStable();
      await new Promise(requestAnimationFrame);
      await app.ref.whenStable();
    }

    const page = {
      app,
      element,
      list,
      items,
      shows,
      settle,
      host: instance,
      tree: instance.tree(),
      item: (name) => items().find((each) => nameOf(each) === name),
      names: () => items().map(nameOf),
      /** The rendered nodes, in the form that `folders` takes. */
      drawing() {
        const levels = [...items().map(({ ariaLevel }) => Number(ariaLevel)), 1];
        const after = (at) =>
          levels[at + 1] > levels[at] ? '(' : `${')'.repeat(levels[at] - levels[at + 1])} `;
        return items()
          .map((each, at) => nameOf(each) + after(at))
          .join('')
          .trim();
      },
      checks: () =>
        Object.fromEntries(
          items()
            .filter(({ ariaChecked }) => ariaChecked !== 'false')
            .map((each) => [nameOf(each), each.ariaChecked]),
        ),
      focused: () => nameOf(document.activeElement.closest('[role=treeitem]')),
      editor: () => list.querySelector('input'),
      changes: () => page.tree.changes().changeSet(),
      set: (changes) => (instance.options.update((old) => ({ ...old, ...changes })), settle()),
      press: (name) => (button(name, element).click(), settle()),
      click(name, { on, ...more } = {}) {
        const target = on ? page.item(name).querySelector(`[data-action=${on}]`) : page.item(name);
        target.dispatchEvent(new MouseEvent('click', { bubbles: true, detail: 1, ...more }));
        return settle();
      },
      async keys(...combinations) {
        for (const combination of combinations) await (pressKey(combination), settle());
      },
      async name(text) {
        type(document.activeElement, text);
        await page.keys('Enter');
      },
      async search(text) {
        const box = element.querySelector('[type=search]');
        box.focus();
        type(box, text);
        await page.keys('Enter');
      },
      async scroll(top) {
        list.scrollTop = top;
        await new Promise(requestAnimationFrame);
        await settle();
      },
      reload: async (changes) => show(await app.reload(), { ...instance.options(), ...changes }),
    };
    await settle();
    return page;
  }

  return {
    browser,
    show,
    /** `sourceIn` makes a source that needs the application. */
    async open({ rows = folders(), expanded, providers, sourceIn, ...options } = {}) {
      const app = await browser.start({ providers });
      const source = sourceIn?.(app) ?? flatTree(FOLDER, rows, PLACES);
      const page = await show(app, { source, task: 'folders', ...options });
      if (expanded) await page.press('Expand all');
      return page;
    },
  };
}
