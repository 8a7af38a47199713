import { Component, inject } from '@angular/core';
import fc from 'fast-check';
import { defineTask, TasksStateService } from 'ngx-holdfast';
import { accept, Drag, DragRows, DropList } from 'ngx-holdfast/drag-drop';
import { Grid, gridState } from 'ngx-holdfast/grid';
import { flatTree, Tree, treeState } from 'ngx-holdfast/tree';
import { button, until, useApplications } from '../../spec-support/application';
import { serverOf } from '../../spec-support/grid-page';
import { pressKey } from '../../spec-support/keys';
import { dragTo, grab } from '../../spec-support/pointer';
import { FOLDER, folders, PLACES } from '../../spec-support/tree-page';
import { Arrangement } from '../data/arrangement';

const create = () => ({ grid: gridState(), tree: treeState(), list: [] });
let view;

@Component({
  imports: [Drag, DragRows, DropList, Grid, Tree],
  styles:
    'hf-grid.hf-themed, hf-tree.hf-themed { height: 380px; width: 500px; float: left } ul { clear: both; min-height: 60px }',
  template: `
    <hf-grid
      hfDragRows
      orderField="Place"
      [source]="rows"
      [state]="state.grid"
      [columns]="['Name']"
      [hfAccept]="rules"
    />
    <hf-tree hfDragRows [source]="nodes" [state]="state.tree" />
    <ul [hfDropList]="state.list" [hfKind]="model">
      @for (row of state.list; track row) {
        <li [hfDrag]="row">{{ row.Name }}</li>
      }
    </ul>
  `,
})
class Page {
  readonly state = inject(TasksStateService).get(defineTask({ key: 'page', create, view }));
  readonly model = FOLDER;
  readonly rules = [accept(FOLDER)];
  readonly rows = serverOf(
    Array.from({ length: 1000 }, (_, at) => ({ Id: at + 101, Name: `${at + 1}`, Place: at + 1 })),
    FOLDER,
  );
  readonly nodes = flatTree(FOLDER, folders('a(b) c'), PLACES);
}

describe("dragging a grid's rows", () => {
  const browser = useApplications();
  let app, page;
  const all = (selector) => [...page.element.querySelectorAll(selector)];
  const named = (selector, name) =>
    all(selector).find((each) => each.textContent.trim().split(/\s|Added|Moved/)[0] === name);
  const row = (name) => named('.hf-body [role=row]', name);
  const node = (name) => named('[role=treeitem]', name);
  const grip = (name) => row(name).querySelector('[data-hf-handle]');
  const shows = (text) =>
    until(
      () =>
        all('.hf-body [role=row]')
          .map((each) => each.textContent.trim())
          .join(' ')
          .includes(text),
      text,
    );

  async function start(next) {
    app = await next;
    page = app.render(Page);
    await until(() => all('.hf-body [data-hf-handle]').length);
  }

  beforeEach(() => {
    view = ['grid.view', 'tree.view'];
    return start(browser.start());
  });

  afterEach(() => expect(app.errors).toEqual([]));

  it('drops row 100 after 103, and shows it there after a restart', async () => {
    page.find('[role=grid]').scrollTop = 98 * 36;
    await shows('100 101');
    await dragTo(grip('100'), row('103'), 0.9);
    await shows('99 101 102 103 100 104');
    await start(app.reload());
    await shows('99 101 102 103 100 104');
    button('Undo', page.element).click();
    await shows('99 100 101 102 103 104');
  });

  it('asks the source where a row belongs whose place is not loaded', async () => {
    row('2').querySelector('[data-column=Name]').focus();
    for (const key of ['Alt+Enter', 'PageDown', 'Enter']) pressKey(key);
    await shows('12 2 13');
    page.instance.state.grid.pending.get('[102]').values.Place = 700.5;
    await shows('1 3 4 5 6 7 8 9 10 11 12 13');
    expect(page.instance.rows.queries.at(-1)).toEqual(
      jasmine.objectContaining({ take: 0, count: true }),
    );
  });

  it('takes the selected rows along', async () => {
    for (const name of ['4', '2']) {
      row(name).querySelector('input').click();
      await until(() => row(name).ariaSelected === 'true');
    }
    await dragTo(grip('4'), row('6'), 0.1);
    await shows('1 3 5 2 4 6');
  });

  it('moves rows between a grid, a tree and a list of one task, each as one undo step', async () => {
    const { grid, tree, list } = page.instance.state;
    await dragTo(grip('2'), node('c'));
    await until(() => node('2'));
    await dragTo(node('c'), page.find('ul'));
    await dragTo(node('2'), row('3'), 0.9);
    await shows('1 3 2 4');
    expect([list.map(({ Name }) => Name), !!node('c'), node('2'), tree.pending.size]).toEqual([
      ['c'],
      true,
      undefined,
      0,
    ]);
    for (let count = 0; count < 2; count++) button('Undo', page.element).click();
    await until(() => node('2'));
    expect([list.length, row('2').dataset.state]).toEqual([0, 'deleted']);
    button('Undo', page.element).click();
    expect([grid.pending.size, tree.pending.size]).toEqual([0, 0]);
  });

  it('drops no row that is deleted during the drag', async () => {
    await dragTo(node('c'), row('1'), 0.1);
    await shows('c 1 2');
    const hand = await grab(grip('c'));
    await hand.moveTo(node('a'));
    page.instance.state.grid.pending.clear();
    await hand.release();
    await until(() => document.body.textContent.includes('It cannot be dropped there.'));
    expect(node('c')).toBeUndefined();
  });

  it('names a state whose view is not listed in its task', async () => {
    view = ['tree.view'];
    const other = await browser.start({ appId: 'other' });
    expect(() => other.render(Page)).toThrowError(/List it in defineTask/);
  });

  it('arranges pages as sorting all rows would', () => {
    const moved = fc.uniqueArray(fc.tuple(fc.nat(11), fc.nat(12)), {
      selector: ([from]) => from,
      maxLength: 6,
    });
    fc.assert(
      fc.property(moved, (pairs) => {
        const moves = pairs
          .map(([from, rank]) => ({ id: `${from}`, from, rank }))
          .sort((a, b) => a.rank - b.rank);
        const shown = [0, 4, 8].flatMap((skip) => {
          const arrangement = new Arrangement(skip, 4, moves);
          return Array.from({ length: arrangement.length }, (_, place) => {
            const line = arrangement.at(place).from ?? arrangement.at(place);
            expect(arrangement.placeOf(`${line}`, line)).toBe(place);
            return line;
          });
        });
        const positionOf = (line) => {
          const at = moves.findIndex(({ from }) => from === line);
          return at < 0 ? line : moves[at].rank - 0.9 + at / 10;
        };
        expect(shown).toEqual([...Array(12).keys()].sort((a, b) => positionOf(a) - positionOf(b)));
      }),
      { seed: 7 },
    );
  });
});
