import fc from 'fast-check';
import { defineGridTask } from 'ngx-holdfast/grid';
import { arraySource } from 'ngx-holdfast/query';
import { type, until, useApplications } from '../../spec-support/application';
import { people, PERSON, serverOf, showGrid, openGrid } from '../../spec-support/grid-page';

describe('a grid with a task', () => {
  const browser = useApplications();

  async function openTab(options) {
    return showGrid(await browser.start(), { task: 'people', ...options });
  }

  async function typeIn(page, line, column, text) {
    await page.at(line, column);
    await page.keys('F2');
    type(document.activeElement, text);
    await page.settle();
  }

  it('comes back with its changes, its history, its open editor and its view', async () => {
    let { page, grid } = await openGrid({
      source: serverOf(people(5000)),
      width: 400,
      selection: 'multiple',
      details: true,
    });
    await grid.setCell(0, 'Name', 'Ann');
    await grid.sortBy('Id');
    await page.keys('Enter', 'Control+Shift+ArrowRight');
    await page.scroll(36_000);
    await until(() => page.text(1002, 'Id'));
    await page.at(1002, '#gutter');
    await page.keys('Space', 'Enter', 'End', 'ArrowLeft', 'F2');
    type(document.activeElement, '20.04.');
    const { scrollLeft } = page.table;

    ({ page, grid } = await page.crash());
    await until(() => page.isInView(1000) && page.text(1002, '#details'));
    expect([page.editor().value, document.activeElement, page.focused()]).toEqual([
      '20.04.',
      page.editor(),
      '1002 Born',
    ]);
    expect([page.table.scrollLeft, page.component.selected().keys]).toEqual([
      scrollLeft,
      [{ Id: 3998 }],
    ]);
    await page.keys('Escape', 'Home');
    expect([(await grid.getHeaders()).slice(0, 2), page.pending()]).toEqual([['Name', 'Id'], 1]);
    await grid.undo();
    expect([page.pending(), page.app.errors]).toEqual([0, []]);
  });

  it('comes back with a mistyped filter and with a search that it had no time to apply', async () => {
    const valueIn = (menu) => menu.querySelector('hf-editor input');
    const { page: before } = await openGrid({ rows: people(12) });
    type(valueIn(await before.menu('Pay')), '5x');
    type(before.element.querySelector('hf-grid-toolbar input'), 'son 1');

    const { page } = await before.crash();
    expect(page.element.querySelector('hf-grid-toolbar input').value).toBe('son 1');
    await until(() => page.column('Id').join() === '1,10,11,12');
    expect(valueIn(await page.menu('Id')).value).toBe('');
    await page.keys('Escape');
    const value = valueIn(await page.menu('Pay'));
    expect([value.value, value.ariaInvalid, page.pending()]).toEqual(['5x', 'true', 0]);
    await page.keys('Escape');
    await page.press('Columns');
    page.element.querySelector('hf-grid-columns button:last-of-type').click();
    await page.settle();
    expect([valueIn(await page.menu('Pay')).value, page.app.errors]).toEqual(['', []]);
  });

  it('shows the open editor although its row cannot be loaded', async () => {
    const source = serverOf(people(50));
    const { page: before, grid } = await openGrid({ source });
    await (await grid.edit(5, 'Name')).setText('Typed');
    source.gate = () => Promise.reject(new Error('Offline.'));
    const { page } = await before.crash();
    await page.shows('Offline.');
    expect([page.editor().value, page.column('Id')]).toEqual(['Typed', ['6']]);
  });

  it('stores no unchanged row, and is not made dirty by its view', async () => {
    const source = arraySource(PERSON, people(300));
    const page = await openTab({ source, selection: 'multiple' });
    await page.at(-1, 'City');
    await page.scroll(720);
    await page.at(21, 'Name');
    await page.keys('Shift+Space');
    await page.app.tasks.save();
    expect([page.app.tasks.isDirty(), page.component.changes().canUndo()]).toEqual([false, false]);
    await typeIn(page, 22, 'City', 'Oslo');
    await page.keys('Enter');
    await page.app.tasks.save();
    const names = new Set((await browser.storedText()).match(/Person \d+/g));
    expect([[...names], page.app.tasks.isDirty()]).toEqual([[page.text(22, 'Name')], true]);
  });

  it('starts afresh when its task is finished, and does not start that again', async () => {
    const { page, grid } = await openGrid({ rows: people(300) });
    await page.scroll(720);
    await (await grid.edit(22, 'City')).setText('Oslo');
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
    const { page, grid } = await openGrid({ task: task.for(1) });
    await (await grid.edit(0, 'City')).setText('Oslo');
    await page.set({ task: task.for(2) });
    expect([page.pending(), page.editor()]).toEqual([0, null]);
    await page.set({ task: task.for(1) });
    expect(page.editor().value).toBe('Oslo');
  });

  it('shows a draft that is restored later', async () => {
    const { page: before, grid } = await openGrid({
      rows: people(300),
      application: { restore: 'manual' },
    });
    await grid.sortBy('City');
    await before.scroll(3600);
    await (await grid.edit(102, 'Name')).setText('Typed');
    const { page } = await before.crash();
    expect(page.pending()).toBe(0);
    await page.app.tasks.load();
    await until(() => page.isInView(100) && page.editor());
    expect([page.editor().value, page.focused()]).toEqual(['Typed', '102 Name']);
  });

  it("shares changes with another tab, but not the person's place or editor", async () => {
    const source = arraySource(PERSON, people(300));
    const [first, second] = [await openTab({ source }), await openTab({ source })];
    await second.scroll(3600);
    // Tabs that write at the same moment part ways, and a scroll is stored after a pause.
    await until(
      () => first.app.tasks.get(defineGridTask({ key: 'people' })).view.place?.top === 100,
    );
    await typeIn(first, 1, 'Name', 'Typed');
    await until(() => second.pending() === 1);
    expect([second.editor(), second.table.scrollTop]).toEqual([null, 3600]);
  });

  it('shows in a second tab what the first has saved', async () => {
    const rows = people(3);
    const send = async ({ modified: [{ changes }] }) => void Object.assign(rows[1], changes);
    const first = await openTab({ source: serverOf(rows), send });
    await typeIn(first, 1, 'Name', 'Ann');
    await first.keys('Enter');
    await first.app.tasks.save();
    const second = await openTab({ source: serverOf(rows) });
    expect([second.pending(), await first.component.save()]).toEqual([1, true]);
    await until(() => !second.pending() && second.text(1, 'Name') === 'Ann');
  });

  it("keeps its query, its place and its closed editor when it reads another tab's snapshot", async () => {
    const source = arraySource(PERSON, people(300));
    const sortOf = (page) => page.table.querySelector('[aria-sort]')?.dataset.column;
    const first = await openTab({ source, query: { sort: [{ field: 'City' }] } });
    await first.app.tasks.save();
    const second = await openTab({ source });
    await second.at(-1, 'Pay');
    await until(() => sortOf(first) === 'Pay');
    await second.scroll(3600);
    // An edit this long is followed by a snapshot.
    await typeIn(second, 102, 'Name', 'Bo'.repeat(200_000));
    await second.app.tasks.save();
    type(second.editor(), 'Ann');
    await until(() => first.changes().modified[0]?.changes.Name === 'Ann');
    await first.settle();
    expect([sortOf(first), first.table.scrollTop, first.editor()]).toEqual(['Pay', 0, null]);
  });

  it("stores nothing for following another tab's query, which would race with that tab", async () => {
    const source = arraySource(PERSON, people(300));
    const first = await openTab({ source });
    await first.scroll(3600);
    await first.app.tasks.save();
    const second = await openTab({ source });
    await second.at(-1, 'Pay');
    await until(() => !first.table.scrollTop && first.table.ariaBusy === null);
    await second.at(5, 'City');
    await second.app.tasks.save();
    const placeIn = ({ app }) => app.tasks.get(defineGridTask({ key: 'people' })).view.place;
    await until(() => placeIn(first).row === 5);
    await first.app.tasks.save();
    expect(placeIn(first)).toEqual(jasmine.objectContaining({ row: 5, column: 'City' }));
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
          let { page, grid } = await openGrid({ source: serverOf(people(9)), pageSize: 3, task });
          const edits = [];
          for (const [index, { edit, sort, press, search, restart }] of run.entries()) {
            if (sort) await grid.sortBy(sort);
            else if (press === 'Undo') await grid.undo();
            else if (press) await page.press(press);
            else if (search) await page.set({ query: { search } });
            else if (restart) ({ page, grid } = await page.crash({ query: undefined }));
            else {
              edits.push([Number(await grid.getCellText(edit, 'Id')), `Edit ${index}`]);
              await grid.setCell(edit, 'Name', `Edit ${index}`);
            }
            if (press === 'Undo') edits.pop();
          }
          const { modified } = page.changes();
          expect(
            Object.fromEntries(modified.map(({ key, changes }) => [key.Id, changes.Name])),
          ).toEqual(Object.fromEntries(edits));
        },
      ),
      { seed: 6, numRuns: 8 },
    );
  });
});
