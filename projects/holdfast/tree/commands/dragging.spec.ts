import { Component, inject, signal, viewChildren } from '@angular/core';
import { defineTask, TasksStateService } from 'ngx-holdfast';
import { Drag, DragRows, DropList } from 'ngx-holdfast/drag-drop';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, lazyTree, nestedTree, Tree, treeState } from 'ngx-holdfast/tree';
import { until, useApplications } from '../../spec-support/application';
import { pressKey } from '../../spec-support/keys';
import { dragTo, grab } from '../../spec-support/pointer';
import { FOLDER, folders, loaderOf, PLACES } from '../../spec-support/tree-page';

const NAMED = defineModel({
  name: 'Named',
  key: 'Id',
  fields: { Id: { kind: 'text' }, Name: { kind: 'text' } },
});
const named = (Name, ...Inside) => ({ Id: Name, Name, Inside });
const nested = (roots) => nestedTree(NAMED, roots, { children: 'Inside' });
const TASK = defineTask({
  key: 'pair',
  create: () => ({ left: treeState(), right: treeState(), list: [named('p', named('q'))] }),
  view: ['left.view', 'right.view'],
});
let given;

@Component({
  imports: [Drag, DragRows, DropList, Tree],
  styles: 'hf-tree.hf-themed.hf-collection { block-size: 200px }',
  template: `
    <ul [hfDropList]="state.list" [hfKind]="model">
      @for (item of state.list; track item) {
        <li [hfDrag]="item">{{ item.Name }}</li>
      }
    </ul>
    @for (side of ['left', 'right']; track side) {
      <hf-tree
        hfDragRows
        [source]="given[side]"
        [state]="state[side]"
        [toolbar]="false"
        [newRow]="given.newRow"
        [hfBeforeDrop]="hook()"
      />
    }
  `,
})
class Pair {
  readonly given = given;
  readonly model = NAMED;
  readonly state = inject(TasksStateService).get(TASK);
  readonly trees = viewChildren(Tree);
  readonly hook = signal(undefined);
}

describe('dragging between trees', () => {
  const browser = useApplications();
  let app, view, left, right;
  const items = (root = view.element) => [...root.querySelectorAll('[role=treeitem]')];
  const nameOf = (item) => item.querySelector('.hf-name').textContent.trim();
  const node = (name) => items().find((item) => nameOf(item) === name);
  const levels = () =>
    [...view.element.querySelectorAll('hf-tree')].map((tree) =>
      items(tree)
        .map((item) => nameOf(item) + item.ariaLevel)
        .join(' '),
    );
  const shown = (...both) => until(() => levels().join() === both.join(), both.join(' | '));
  const flat = (rows) => flatTree(FOLDER, rows, PLACES);
  const from = (first, drawing) =>
    folders(drawing).map((row) => ({
      ...row,
      Id: row.Id + first - 1,
      Parent: row.Parent && row.Parent + first - 1,
    }));

  async function open(options) {
    given = options;
    app = await browser.start();
    view = app.render(Pair);
    await app.tasks.whenReady();
    await app.ref.whenStable();
    [left, right] = view.instance.trees();
    for (const tree of [left, right]) tree.expandAll();
    await app.ref.whenStable();
    await new Promise(requestAnimationFrame);
    await app.ref.whenStable();
  }

  async function hook(work) {
    view.instance.hook.set(work);
    await app.ref.whenStable();
  }

  it('moves a branch there and back, after which nothing is pending', async () => {
    await open({ left: flat(from(0, 'a(b(c d))')), right: flat(from(10, 'z')) });
    await dragTo(node('a'), node('z'));
    await shown('', 'z1 a2 b3 c4 d4');
    await dragTo(node('a'), view.find('[role=tree]'));
    await shown('a1 b2 c3 d3', 'z1');
    expect([left.pendingCount(), right.pendingCount(), document.activeElement]).toEqual([
      0,
      0,
      node('a'),
    ]);
  });

  it('takes the model of a nested tree as its kind, and an item with its children', async () => {
    const [one, other] = [[named('a', named('b'))], [named('z')]];
    await open({ left: nested(one), right: nested(other) });
    await dragTo(node('a'), node('z'));
    await dragTo(view.find('li'), node('z'));
    await shown('', 'z1 a2 b3 p2 q3');
    await Promise.all([left.save(), right.save()]);
    expect([one, other]).toEqual([
      [],
      [named('z', named('a', named('b')), named('p', named('q')))],
    ]);
  });

  it('refuses a branch with a key that the target has, and changes neither', async () => {
    await open({ left: flat(from(1, 'a(b)')), right: flat(from(2, 'z')) });
    await dragTo(node('a'), node('z'));
    await view.shows('Something with the key 2 is here already.');
    expect([levels(), left.changes().canUndo()]).toEqual([['a1 b2', 'z1'], false]);
  });

  it('generates no key that a dropped node has', async () => {
    const rows = from(1, 'z');
    await open({ left: flat(from(2, 'a')), right: flat(rows) });
    right.changes().add(FOLDER.create({ Name: 'new', Place: 5 }));
    await dragTo(node('a'), node('z'));
    await right.save();
    expect(rows.map(({ Id }) => Id).sort()).toEqual([1, 2, 3]);
  });

  it('gives a branch temporary keys where a service will assign its own', async () => {
    const remote = lazyTree({ ...loaderOf(from(1, 'z')), save: async () => true }, PLACES);
    await open({ left: flat(from(1, 'a(b)')), right: remote });
    await dragTo(node('a'), node('z'));
    await shown('', 'z1 a2 b3');
    expect(right.changes().changeSet().added.map(FOLDER.isNew)).toEqual([true, true]);
  });

  it('has newRow give copies their keys', async () => {
    let count = 0;
    const newRow = () => ({ Id: `copy${++count}` });
    await open({ left: nested([named('a', named('b')), named('c')]), right: nested([]), newRow });
    const hand = await grab(node('a'));
    await hand.moveTo(node('c'));
    await hand.release({ ctrlKey: true });
    await shown('a1 b2 c1 a2 b3', '');
    expect(
      left
        .changes()
        .changeSet()
        .added.map(({ Id }) => Id),
    ).toEqual(['copy1', 'copy2']);
  });

  it('lets a hook change a node that moves within its tree', async () => {
    await open({ left: flat(from(1, 'a(b) c')), right: flat([]) });
    await hook(({ items }) => ({ items: items.map((row) => ({ ...row, Name: 'A' })) }));
    await dragTo(node('a'), node('c'));
    await shown('c1 A2 b3', '');
    expect(left.changes().changeSet().modified.length).toBe(1);
  });

  it('drops after a refresh during the hook, but not a node that was deleted meanwhile', async () => {
    let answer;
    await open({ left: flat(from(1, 'a b')), right: flat(from(10, 'z')) });
    await hook(() => new Promise((resolve) => (answer = resolve)));
    await dragTo(node('a'), node('b'));
    left.refresh();
    answer(true);
    await shown('b1 a2', 'z1');
    await dragTo(node('a'), node('z'));
    node('a').focus();
    pressKey('Delete');
    answer(true);
    await until(() => document.body.textContent.includes('It cannot be dropped there.'));
    expect(levels()).toEqual(['b1', 'z1']);
  });
});
