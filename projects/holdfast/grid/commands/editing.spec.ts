import { arraySource } from 'ngx-holdfast/query';
import { button, type, until } from '../../spec-support/application';
import { people, PERSON, serverOf, useGrids } from '../../spec-support/grid-page';

describe('editing in a grid', () => {
  const { open } = useGrids();

  it('needs only a source, and saves into its array', async () => {
    const rows = people(3);
    const page = await open({ rows, task: undefined });
    expect(page.headers()).toEqual(['Id', 'Name', 'City', 'Pay', 'Born', 'Active']);
    await page.edit(0, 'Name', 'Ann');
    await page.keys('Control+Delete');
    await page.press('Add a row');
    type(page.editor(), 'Zoe');
    expect(rows).toEqual(people(3));
    await page.press('Save');
    expect(rows.map(({ Id, Name }) => `${Id} ${Name}`)).toEqual(['1 Ann', '3 Person 3', '4 Zoe']);
    expect([page.column('Name'), page.pending(), page.host.saves]).toEqual([
      ['Ann', 'Person 3', 'Zoe'],
      0,
      1,
    ]);
    rows[0].Name = 'Assigned';
    page.grid.refresh();
    await page.shows('Assigned');
  });

  it('offers no Save for rows that it could not store', async () => {
    const page = await open({ source: arraySource(PERSON, people(1), { immutable: true }) });
    expect(button('Save', page.element)).toBeUndefined();
  });

  it('marks changed, invalid, added and deleted cells in words', async () => {
    const page = await open();
    await page.edit(0, 'City', 'Oslo');
    await page.edit(1, 'Pay', 'lots');
    await page.keys('Control+Delete', 'Control+Enter', 'Escape');
    const titles = [
      [1, 'City'],
      [1, 'Pay'],
      [2, 'Pay'],
      [3, 'City'],
      [0, 'City'],
    ];
    expect(titles.map(([line, column]) => page.cell(line, column).title)).toEqual([
      'Changed from Bern',
      '',
      jasmine.stringMatching(/^Enter a number.*Changed from 20$/),
      'Deleted',
      'Added',
    ]);
    expect([page.text(2, 'Pay'), page.cell(2, 'Pay').ariaInvalid, page.text(0, 'Id')]).toEqual([
      'lots',
      'true',
      'New',
    ]);
  });

  it('takes back one edit with Escape, and makes one undo step of another', async () => {
    const page = await open();
    await page.edit(0, 'Name', 'First');
    await page.typeIn(0, 'Name', 'Second');
    await page.keys('Escape');
    expect([page.text(0, 'Name'), page.focused()]).toEqual(['First', '0 Name']);
    await page.keys('ArrowDown', 'ArrowRight', 'Control+z');
    expect([page.text(0, 'Name'), page.pending(), page.focused()]).toEqual([
      'Person 1',
      0,
      '0 Name',
    ]);
    await page.shows('Undone. · Person 1 · Name');
    await page.keys('Control+y');
    expect(page.text(0, 'Name')).toBe('First');
  });

  it('opens the editor for a typed key at once, with its text selected', async () => {
    const page = await open();
    await page.at(1, 'City');
    const key = new KeyboardEvent('keydown', { key: 'x', bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(key);
    const { value, selectionStart, selectionEnd } = document.activeElement;
    expect([value, selectionStart, selectionEnd, key.defaultPrevented]).toEqual([
      'Århus',
      0,
      5,
      false,
    ]);
  });

  it('stays open for an Enter that ends a composition', async () => {
    const page = await open();
    await page.typeIn(0, 'Name', 'にほ');
    page
      .editor()
      .dispatchEvent(
        new KeyboardEvent('keydown', { key: 'Enter', isComposing: true, bubbles: true }),
      );
    await page.settle();
    expect(page.editor()).toBe(document.activeElement);
  });

  it('tabs through the cells that can be edited, into the next row', async () => {
    const page = await open({ columns: ['Id', 'Name', { field: 'City', readOnly: true }, 'Born'] });
    await page.typeIn(0, 'Name', 'Ann');
    const visited = [];
    for (const key of ['Tab', 'Tab', 'Shift+Tab']) {
      await page.keys(key);
      visited.push(page.editor() && page.focused());
    }
    expect(visited).toEqual(['0 Born', '1 Name', '0 Born']);
  });

  it('edits nothing that is read-only, a key or deleted', async () => {
    const page = await open();
    await page.at(0, 'Id');
    await page.keys('F2', 'Delete', 'ArrowRight', 'Control+Delete', 'ArrowUp', 'F2');
    expect([page.editor(), page.grid.changes().changeSet().modified]).toEqual([null, []]);
    await page.set({ readOnly: true });
    await page.at(1, 'Active');
    await page.keys('F2', 'Space', 'Control+Delete', 'Control+Enter');
    expect([page.editor(), page.pending(), page.table.ariaReadOnly]).toEqual([null, 1, 'true']);
  });

  it('switches a checkbox with the space bar', async () => {
    const page = await open();
    await page.at(0, 'Active');
    await page.keys('Space');
    expect(page.column('Active')).toEqual(['No', 'No', 'Yes']);
  });

  it('edits a whole row as one step, or cancels it', async () => {
    const page = await open({ editing: 'row' });
    const fill = async () => {
      await page.typeIn(1, 'Name', 'Ann');
      type(page.cell(1, 'City').querySelector('input'), 'Oslo');
    };
    await fill();
    expect(page.table.querySelectorAll('hf-editor').length).toBe(5);
    await page.keys('Escape');
    expect(page.pending()).toBe(0);
    await fill();
    await page.keys('Enter');
    expect([page.text(1, 'Name'), page.text(1, 'City')]).toEqual(['Ann', 'Oslo']);
    await page.keys('Control+z');
    expect(page.pending()).toBe(0);
  });

  it('edits in a dialog that refuses what is invalid, and is open again after a restart', async () => {
    let page = await open({
      editing: 'dialog',
      columns: ['Name', { field: 'City', readOnly: true }],
    });
    await page.typeIn(1, 'Name', '');
    await page.press('OK');
    await page.shows('This is required.');
    type(document.activeElement, 'Half a na');
    page = await page.reload();
    const dialog = page.element.querySelector('dialog');
    expect([dialog.open, dialog.querySelector('input').value]).toEqual([true, 'Half a na']);
    expect([...dialog.querySelectorAll('dt')].map((each) => each.textContent)).toEqual([
      'Id',
      'City',
    ]);
    await page.press('OK');
    expect([page.element.querySelector('dialog'), page.text(1, 'Name'), page.focused()]).toEqual([
      null,
      'Half a na',
      '1 Name',
    ]);
  });

  it('keeps the text in its own row when that is scrolled away and back', async () => {
    const page = await open({ rows: people(5000) });
    await page.typeIn(2, 'Name', 'Typed');
    const editor = page.editor();
    await page.scroll(100_000);
    expect(
      page
        .column('Name')
        .slice(1)
        .every((name) => /^Person 2[78]\d\d$/.test(name)),
    ).toBe(true);
    await page.scroll(0);
    expect([page.editor(), document.activeElement, editor.value]).toEqual([
      editor,
      editor,
      'Typed',
    ]);
    expect(
      page.grid
        .changes()
        .changeSet()
        .modified.map(({ key }) => key),
    ).toEqual([{ Id: 3 }]);
  });

  it('changes the row with that key when the rows are sorted', async () => {
    const page = await open({ initialQuery: { sort: [{ field: 'Pay', descending: true }] } });
    await page.edit(0, 'Pay', '1');
    const [{ key, changes }, ...others] = page.grid.changes().changeSet().modified;
    expect([key, changes, others, page.column('Id')]).toEqual([
      { Id: 3 },
      { Pay: 1 },
      [],
      ['3', '2', '1'],
    ]);
  });

  it('holds the edited row in its place when a refresh moves it, or leaves it out', async () => {
    const rows = people(4);
    const page = await open({ source: serverOf(rows), initialQuery: { sort: [{ field: 'Pay' }] } });
    await page.typeIn(1, 'Name', 'Typed');
    const editor = page.editor();
    const refresh = async () => (page.grid.refresh(), await page.settle(), page.column('Id'));
    rows[1].Pay = 999;
    expect([await refresh(), page.text(1, 'Pay')]).toEqual([['1', '2', '3', '4'], '999']);
    rows.splice(0, 2);
    expect(await refresh()).toEqual(['3', '2', '4']);
    expect([document.activeElement, editor.value]).toEqual([editor, 'Typed']);
    await page.keys('Enter');
    expect([page.column('Id'), page.focused(), page.pending()]).toEqual([['3', '4'], '1 Name', 1]);
  });

  it('moves the focus to the next row after a delete, or else to the one before', async () => {
    const page = await open();
    await page.at(1, 'City');
    await page.keys('Control+Delete');
    expect(page.focused()).toBe('2 City');
    await page.shows('Rows deleted: 1');
    await page.keys('Control+Delete');
    expect(page.focused()).toBe('0 City');
    await page.keys('Control+Enter', 'Escape', 'Control+Delete');
    expect([page.focused(), page.pending()]).toEqual(['0 Name', 2]);
  });

  it('duplicates a row with its changes, and without its key or secret', async () => {
    const page = await open({ rows: [{ ...people(1)[0], Pin: '1234' }] });
    await page.edit(0, 'City', 'Oslo');
    await page.press('Duplicate');
    const [copy] = page.grid.changes().changeSet().added;
    expect([copy.Name, copy.City, copy.Pin, PERSON.isNew(copy)]).toEqual([
      'Person 1',
      'Oslo',
      null,
      true,
    ]);
    expect(page.focused()).toBe('0 Name');
  });

  it('keeps an added and a deleted row of a server pending across pages', async () => {
    const page = await open({ source: serverOf(people(9)), pageSize: 3 });
    await page.at(1, 'Name');
    await page.keys('Control+Delete', 'Control+Enter');
    type(page.editor(), 'Zoe');
    await page.press('Next page');
    expect(page.column('Id')).toEqual(['New', '4', '5', '6']);
    await page.press('Previous page');
    expect(page.column('Name')).toEqual(['Zoe', 'Person 1', 'Person 2', 'Person 3']);
    expect([page.rowAt(2).dataset.state, page.pending()]).toEqual(['deleted', 2]);
  });

  it('reviews the changes with their old values, and reverts a cell, a row or all', async () => {
    const page = await open({ rows: people(500) });
    await page.scroll(3600);
    await page.edit(101, 'City', 'Oslo');
    await page.edit(101, 'Pay', '5');
    await page.edit(103, 'City', 'Rome');
    await page.keys('Control+Delete');
    await page.review();
    expect(page.column('City')).toEqual(['Oslo Cork', 'Rome Århus', 'Cork']);
    await page.at(0, 'City');
    await page.action('Revert the cells');
    expect([page.text(0, 'City'), page.text(0, 'Pay')]).toEqual(['Cork', '5 1,020']);
    await page.press('Revert the row');
    expect(page.column('Id')).toEqual(['104', '105']);
    await page.press('Revert all');
    expect([page.pending(), page.table.scrollTop]).toEqual([0, 3600]);
    await page.keys('Control+z');
    expect(page.pending()).toBe(2);
  });

  it('refuses to save invalid rows, and leads to each, on whatever page', async () => {
    const send = jasmine.createSpy().and.resolveTo();
    const page = await open({ source: serverOf(people(9)), pageSize: 3, send });
    await page.edit(1, 'Pay', '-1');
    await page.press('Next page');
    await page.edit(2, 'Name', '');
    await page.press('Save');
    await page.shows('Problems to correct before saving: 2');
    expect([page.column('Id'), page.focused(), send.calls.count()]).toEqual([
      ['2', '6'],
      '0 Pay',
      0,
    ]);
    type(page.editor(), '1');
    await page.press('Next problem');
    expect(page.focused()).toBe('1 Name');
    type(page.editor(), 'Ann');
    await page.keys('Control+s');
    await page.shows('The changes are saved.');
    expect(send.calls.argsFor(0)[0].modified.map(({ changes }) => changes)).toEqual([
      { Pay: 1 },
      { Name: 'Ann' },
    ]);
  });

  it('leads into the dialog for a problem of a field that has no column', async () => {
    const page = await open({ columns: ['Id', 'City'] });
    await page.press('Add a row');
    await page.press('Save');
    await until(() =>
      document.activeElement.closest('dialog hf-editor')?.textContent.includes('Name'),
    );
    expect(page.cell(0, 'Id').title).toBe('Name: This is required. · Added');
  });

  it("shows a server's issue on its cell, and keeps the changes when a save fails", async () => {
    const issues = [{ key: { Id: 2 }, path: 'City', message: 'No such city.' }];
    const send = jasmine.createSpy().and.rejectWith({ error: { issues } });
    const page = await open({ send });
    await page.edit(1, 'City', 'Oz');
    await page.press('Save');
    expect([page.cell(1, 'City').title, page.focused()]).toEqual([
      'No such city. · Changed from Århus',
      '1 City',
    ]);
    send.and.rejectWith(new Error('Offline.'));
    await page.press('Save');
    await page.shows('Saving has failed. Your changes are still here. Offline.');
    expect([page.pending(), page.app.errors]).toEqual([1, []]);
  });

  it('changes nothing in an array that has lost an edited row', async () => {
    const rows = people(3);
    const page = await open({ rows });
    await page.edit(0, 'City', 'Oslo');
    await page.edit(2, 'City', 'Rome');
    rows.pop();
    await page.press('Save');
    expect([rows, page.cell(2, 'Id').title]).toEqual([people(2), 'This row no longer exists.']);
  });
});
