import fc from 'fast-check';
import { defineGridTask } from 'ngx-holdfast/grid';
import { type, until } from '../../spec-support/application';
import { people, serverOf, useGrids } from '../../spec-support/grid-page';

describe('a grid with a task', () => {
  const { open, browser } = useGrids();

  it('comes back with its changes, its history, its open editor and its view', async () => {
    let page = await open({
      source: serverOf(people(5000)),
      width: 400,
      selection: 'multiple',
      details: true,
    });
    await page.edit(0, 'Name', 'Ann');
    await page.at(-1, 'Id');
    await page.keys('Enter', 'Control+Shift+ArrowRight');
    await page.scroll(36_000);
    await until(() => page.text(1002, 'Id'));
    await page.at(1002, '#gutter');
    await page.keys('Space', 'Enter', 'End', 'ArrowLeft', 'F2');
    type(document.activeElement, '20.04.');
    const { scrollLeft } = page.table;

    page = await page.reload();
    await until(() => page.isInView(1000) && page.text(1002, '#details'));
    expect([page.editor().value, document.activeElement, page.focused()]).toEqual([
      '20.04.',
      page.editor(),
      '1002 Born',
    ]);
    expect([page.table.scrollLeft, page.grid.selected().keys]).toEqual([
      scrollLeft,
      [{ Id: 3998 }],
    ]);
    await page.keys('Escape', 'Home');
    expect([page.headers().slice(1, 3), page.pending()]).toEqual([['Name', 'Id'], 1]);
    await page.keys('Control+z');
    expect([page.pending(), page.app.errors]).toEqual([0, []]);
  });

  it('shows the open editor although its row cannot be loaded', async () => {
    const source = serverOf(people(50));
    let page = await open({ source });
    await page.typeIn(5, 'Name', 'Typed');
    source.gate = () => Promise.reject(new Error('Offline.'));
    page = await page.reload();
    await page.shows('Offline.');
    expect([page.editor().value, page.column('Id')]).toEqual(['Typed', ['6']]);
  });

  it('stores no unchanged row, and is not made dirty by its view', async () => {
    const page = await open({ rows: people(300), selection: 'multiple' });
    await page.at(-1, 'City');
    await page.scroll(720);
    await page.at(21, 'Name');
    await page.keys('Shift+Space');
    await page.app.tasks.save();
    expect([page.app.tasks.isDirty(), page.grid.changes().canUndo()]).toEqual([false, false]);
    await page.edit(22, 'City', 'Oslo');
    await page.app.tasks.save();
    const names = new Set((await browser.storedText()).match(/Person \d+/g));
    expect([[...names], page.app.tasks.isDirty()]).toEqual([[page.text(22, 'Name')], true]);
  });

  it('starts afresh when its task is finished, and does not start that again', async () => {
    const page = await open({ rows: people(300) });
    await page.scroll(720);
    await page.typeIn(22, 'City', 'Oslo');
    page.app.tasks.finish('people');
    await page.settle();
    await page.app.tasks.save();
    expect([
      page.pending(),
      page.editor(),
      page.table.scrollTop,
      page.app.tasks.isRunning('people'),
    ]).toEqual([0, null, 0, false]);
  });

  it('keeps one draft for each record', async () => {
    const task = defineGridTask({ key: 'team' });
    const page = await open({ task: task.for(1) });
    await page.typeIn(0, 'City', 'Oslo');
    await page.set({ task: task.for(2) });
    expect([page.pending(), page.editor()]).toEqual([0, null]);
    await page.set({ task: task.for(1) });
    expect(page.editor().value).toBe('Oslo');
  });

  it('shows a draft that is restored later', async () => {
    let page = await open({ rows: people(300), application: { restore: 'manual' } });
    await page.at(-1, 'City');
    await page.scroll(3600);
    await page.typeIn(102, 'Name', 'Typed');
    page = await page.reload();
    expect(page.pending()).toBe(0);
    await page.app.tasks.load();
    await until(() => page.isInView(100) && page.editor());
    expect([page.editor().value, page.focused()]).toEqual(['Typed', '102 Name']);
  });

  it("shares changes with another tab, but not the person's place or editor", async () => {
    const rows = people(300);
    const [first, second] = [await open({ rows }), await open({ rows })];
    await second.scroll(3600);
    await first.typeIn(1, 'Name', 'Typed');
    await until(() => second.pending() === 1);
    expect([second.editor(), second.table.scrollTop]).toEqual([null, 3600]);
  });

  it('loses no edit in any run of sorting, paging, filtering, restarts and undos', () => {
    const steps = fc.oneof(
      fc.record({ edit: fc.nat(2) }),
      fc.record({ sort: fc.constantFrom('Id', 'Pay', 'Active') }),
      fc.record({ press: fc.constantFrom('Next page', 'Previous page', 'Undo') }),
      fc.record({ search: fc.constantFrom('Cork', 'Person') }),
      fc.record({ restart: fc.constant(true) }),
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(steps, { minLength: 10, maxLength: 14 }),
        fc.uuid(),
        async (run, task) => {
          let page = await open({ source: serverOf(people(9)), pageSize: 3, task });
          const edits = [];
          for (const [index, { edit, sort, press, search, restart }] of run.entries()) {
            if (sort) await page.at(-1, sort);
            else if (press) await page.press(press);
            else if (search) await page.set({ query: { search } });
            else if (restart) page = await page.reload({ query: undefined });
            else {
              edits.push([Number(page.text(edit, 'Id')), `Edit ${index}`]);
              await page.typeIn(edit, 'Name', `Edit ${index}`);
              await page.keys('Enter');
            }
            if (press === 'Undo') edits.pop();
          }
          const { modified } = page.grid.changes().changeSet();
          expect(
            Object.fromEntries(modified.map(({ key, changes }) => [key.Id, changes.Name])),
          ).toEqual(Object.fromEntries(edits));
          page.app.close();
        },
      ),
      { seed: 6, numRuns: 8 },
    );
  });
});
