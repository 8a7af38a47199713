import { arraySource } from 'ngx-holdfast/query';
import { button, type, until } from '../../spec-support/application';
import { people, PERSON, serverOf, openGrid } from '../../spec-support/grid-page';

describe('editing in a grid', () => {
  it('needs only a source, and saves into its array', async () => {
    const rows = people(3);
    const { page, grid } = await openGrid({ rows, task: undefined });
    expect(await grid.getHeaders()).toEqual(['Id', 'Name', 'City', 'Pay', 'Born', 'Active']);
    await grid.setCell(0, 'Name', 'Ann');
    await grid.deleteRow(1);
    await grid.addRow();
    await (await grid.getEditor()).setText('Zoe');
    expect(rows).toEqual(people(3));
    await grid.save();
    expect(rows.map(({ Id, Name }) => `${Id} ${Name}`)).toEqual(['1 Ann', '3 Person 3', '4 Zoe']);
    expect([await grid.getColumnTexts('Name'), page.pending(), page.host.saves]).toEqual([
      ['Ann', 'Person 3', 'Zoe'],
      0,
      1,
    ]);
    rows[0].Name = 'Assigned';
    page.component.refresh();
    await page.shows('Assigned');
  });

  it('offers no Save for rows that it could not store', async () => {
    const { page } = await openGrid({
      source: arraySource(PERSON, people(1), { immutable: true }),
    });
    expect(button('Save', page.element)).toBeUndefined();
  });

  it('marks changed, invalid, added and deleted cells in words', async () => {
    const { page, grid } = await openGrid();
    await grid.setCell(0, 'City', 'Oslo');
    await grid.setCell(1, 'Pay', 'lots');
    await grid.deleteRow(2);
    await grid.addRow();
    await grid.cancelEdit();
    const titles = [
      [1, 'City'],
      [1, 'Pay'],
      [2, 'Pay'],
      [3, 'City'],
      [0, 'City'],
    ];
    expect(await Promise.all(titles.map((cell) => grid.getCellNote(...cell)))).toEqual([
      'Changed from Bern',
      '',
      jasmine.stringMatching(/^Enter a number.*Changed from 20$/),
      'Deleted',
      'Added',
    ]);
    expect([
      await grid.getCellText(2, 'Pay'),
      page.cell(2, 'Pay').ariaInvalid,
      await grid.getCellText(0, 'Id'),
    ]).toEqual(['lots', 'true', 'New']);
  });

  it('takes back one edit with Escape, and makes one undo step of another', async () => {
    const { page, grid } = await openGrid();
    await grid.setCell(0, 'Name', 'First');
    await (await grid.edit(0, 'Name')).setText('Second');
    await page.keys('Escape');
    expect([await grid.getCellText(0, 'Name'), page.focused()]).toEqual(['First', '0 Name']);
    await page.keys('ArrowDown', 'ArrowRight', 'Control+z');
    expect([await grid.getCellText(0, 'Name'), page.pending(), page.focused()]).toEqual([
      'Person 1',
      0,
      '0 Name',
    ]);
    await page.shows('Undone. · Person 1 · Name');
    await page.keys('Control+y');
    expect(await grid.getCellText(0, 'Name')).toBe('First');
  });

  it('opens the editor for a typed key at once, with its text selected', async () => {
    const { page } = await openGrid();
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
    const { page, grid } = await openGrid();
    await (await grid.edit(0, 'Name')).setText('にほ');
    page
      .editor()
      .dispatchEvent(
        new KeyboardEvent('keydown', { key: 'Enter', isComposing: true, bubbles: true }),
      );
    await page.settle();
    expect(page.editor()).toBe(document.activeElement);
  });

  it('tabs through the cells that can be edited, into the next row', async () => {
    const { page, grid } = await openGrid({
      columns: ['Id', 'Name', { field: 'City', readOnly: true }, 'Born'],
    });
    await (await grid.edit(0, 'Name')).setText('Ann');
    const visited = [];
    for (const key of ['Tab', 'Tab', 'Shift+Tab']) {
      await page.keys(key);
      visited.push(page.editor() && page.focused());
    }
    expect(visited).toEqual(['0 Born', '1 Name', '0 Born']);
  });

  it('edits nothing that is read-only, a key or deleted', async () => {
    const { page } = await openGrid();
    await page.at(0, 'Id');
    await page.keys('F2', 'Delete', 'ArrowRight', 'Control+Delete', 'ArrowUp', 'F2');
    expect([page.editor(), page.changes().modified]).toEqual([null, []]);
    await page.set({ readOnly: true });
    await page.at(1, 'Active');
    await page.keys('F2', 'Space', 'Control+Delete', 'Control+Enter');
    expect([page.editor(), page.pending(), page.table.ariaReadOnly]).toEqual([null, 1, 'true']);
  });

  it('neither undoes, reverts nor saves while it is read-only', async () => {
    const { page, grid } = await openGrid();
    await grid.setCell(0, 'City', 'Oslo');
    await grid.setCell(1, 'City', 'Rome');
    await grid.undo();
    await page.review();
    await page.set({ readOnly: true });
    await page.at(0, 'City');
    for (const key of ['Control+y', 'Control+z', 'Control+s']) {
      await page.keys(key);
      expect(page.pending()).withContext(key).toBe(1);
    }
    expect([button('Revert the row'), button('Revert all')]).toEqual([undefined, undefined]);
  });

  it('cancels the dialog with all that was typed there', async () => {
    const { page, grid } = await openGrid({ editing: 'dialog' });
    await (await grid.edit(1, 'City')).setText('Oslo');
    await (await grid.getEditor('Name')).setText('Ann');
    expect(page.changes().modified[0].changes).toEqual({ Name: 'Ann', City: 'Oslo' });
    await grid.cancelEdit();
    expect([await grid.getEditor(), page.pending()]).toEqual([null, 0]);
    await expectAsync(grid.commitEdit()).toBeRejectedWithError(/No editor is open/);
  });

  it('switches a checkbox with the space bar', async () => {
    const { page, grid } = await openGrid();
    await page.at(0, 'Active');
    await page.keys('Space');
    expect(await grid.getColumnTexts('Active')).toEqual(['No', 'No', 'Yes']);
  });

  it('edits a whole row as one step, or cancels it', async () => {
    const { page, grid } = await openGrid({ editing: 'row' });
    const fill = async () => {
      await (await grid.edit(1, 'Name')).setText('Ann');
      await (await grid.getEditor('City')).setText('Oslo');
    };
    await fill();
    expect(page.table.querySelectorAll('hf-editor').length).toBe(5);
    await grid.cancelEdit();
    expect(page.pending()).toBe(0);
    await fill();
    await grid.commitEdit();
    expect([await grid.getCellText(1, 'Name'), await grid.getCellText(1, 'City')]).toEqual([
      'Ann',
      'Oslo',
    ]);
    await grid.undo();
    expect(page.pending()).toBe(0);
  });

  it('edits in a dialog that refuses what is invalid, and is open again after a restart', async () => {
    let { page, grid } = await openGrid({
      editing: 'dialog',
      columns: ['Name', { field: 'City', readOnly: true }],
    });
    await grid.setCell(1, 'Name', '');
    await page.shows('This is required.');
    type(document.activeElement, 'Half a na');
    ({ page, grid } = await page.crash());
    const dialog = page.element.querySelector('dialog');
    expect([dialog.open, dialog.querySelector('input').value]).toEqual([true, 'Half a na']);
    expect([...dialog.querySelectorAll('dt')].map((each) => each.textContent)).toEqual([
      'Id',
      'City',
    ]);
    await grid.commitEdit();
    expect([
      page.element.querySelector('dialog'),
      await grid.getCellText(1, 'Name'),
      page.focused(),
    ]).toEqual([null, 'Half a na', '1 Name']);
  });

  it('keeps the text in its own row when that is scrolled away and back', async () => {
    const { page, grid } = await openGrid({ rows: people(5000) });
    await (await grid.edit(2, 'Name')).setText('Typed');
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
    expect(page.changes().modified.map(({ key }) => key)).toEqual([{ Id: 3 }]);
  });

  it('changes the row with that key when the rows are sorted', async () => {
    const { page, grid } = await openGrid({
      initialQuery: { sort: [{ field: 'Pay', descending: true }] },
    });
    await grid.setCell(0, 'Pay', '1');
    const [{ key, changes }, ...others] = page.changes().modified;
    expect([key, changes, others, await grid.getColumnTexts('Id')]).toEqual([
      { Id: 3 },
      { Pay: 1 },
      [],
      ['3', '2', '1'],
    ]);
  });

  it('holds the edited row in its place when a refresh moves it, or leaves it out', async () => {
    const rows = people(4);
    const { page, grid } = await openGrid({
      source: serverOf(rows),
      initialQuery: { sort: [{ field: 'Pay' }] },
    });
    await (await grid.edit(1, 'Name')).setText('Typed');
    const editor = page.editor();
    const refresh = () => (page.component.refresh(), grid.getColumnTexts('Id'));
    rows[1].Pay = 999;
    expect([await refresh(), await grid.getCellText(1, 'Pay')]).toEqual([
      ['1', '2', '3', '4'],
      '999',
    ]);
    rows.splice(0, 2);
    expect(await refresh()).toEqual(['3', '2', '4']);
    expect([document.activeElement, editor.value]).toEqual([editor, 'Typed']);
    await page.keys('Enter');
    expect([await grid.getColumnTexts('Id'), page.focused(), page.pending()]).toEqual([
      ['3', '4'],
      '1 Name',
      1,
    ]);
  });

  it('moves the focus to the next row after a delete, or else to the one before', async () => {
    const { page } = await openGrid();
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
    const { page, grid } = await openGrid({ rows: [{ ...people(1)[0], Pin: '1234' }] });
    await grid.setCell(0, 'City', 'Oslo');
    await grid.duplicateRow(0);
    const [copy] = page.changes().added;
    expect([copy.Name, copy.City, copy.Pin, PERSON.isNew(copy)]).toEqual([
      'Person 1',
      'Oslo',
      null,
      true,
    ]);
    expect(page.focused()).toBe('0 Name');
  });

  it('keeps an added and a deleted row of a server pending across pages', async () => {
    const { page, grid } = await openGrid({ source: serverOf(people(9)), pageSize: 3 });
    await grid.deleteRow(1);
    await grid.addRow();
    await (await grid.getEditor()).setText('Zoe');
    await page.press('Next page');
    expect(await grid.getColumnTexts('Id')).toEqual(['New', '4', '5', '6']);
    await page.press('Previous page');
    expect(await grid.getColumnTexts('Name')).toEqual(['Zoe', 'Person 1', 'Person 2', 'Person 3']);
    expect([await grid.getRowState(2), page.pending()]).toEqual(['deleted', 2]);
  });

  it('reviews the changes with their old values, and reverts a cell, a row or all', async () => {
    const { page, grid } = await openGrid({ rows: people(500) });
    await page.scroll(3600);
    await grid.setCell(101, 'City', 'Oslo');
    await grid.setCell(101, 'Pay', '5');
    await grid.setCell(103, 'City', 'Rome');
    await grid.deleteRow(104);
    await page.review();
    expect(await grid.getColumnTexts('City')).toEqual(['Oslo Cork', 'Rome Århus', 'Cork']);
    await page.at(0, 'City');
    await page.action('Revert the cells');
    expect([await grid.getCellText(0, 'City'), await grid.getCellText(0, 'Pay')]).toEqual([
      'Cork',
      '5 1,020',
    ]);
    await page.press('Revert the row');
    expect(await grid.getColumnTexts('Id')).toEqual(['104', '105']);
    await page.press('Revert all');
    expect([page.pending(), page.table.scrollTop]).toEqual([0, 3600]);
    await grid.undo();
    expect(page.pending()).toBe(2);
  });

  it('refuses to save invalid rows, and leads to each, on whatever page', async () => {
    const send = jasmine.createSpy().and.resolveTo();
    const { page, grid } = await openGrid({ source: serverOf(people(9)), pageSize: 3, send });
    await grid.setCell(1, 'Pay', '-1');
    await page.press('Next page');
    await grid.setCell(2, 'Name', '');
    await grid.save();
    await page.shows('Problems to correct before saving: 2');
    expect([await grid.getColumnTexts('Id'), page.focused(), send.calls.count()]).toEqual([
      ['2', '6'],
      '0 Pay',
      0,
    ]);
    await (await grid.getEditor()).setText('1');
    await page.press('Next problem');
    expect(page.focused()).toBe('1 Name');
    await (await grid.getEditor()).setText('Ann');
    await page.keys('Control+s');
    await page.shows('The changes are saved.');
    expect(send.calls.argsFor(0)[0].modified.map(({ changes }) => changes)).toEqual([
      { Pay: 1 },
      { Name: 'Ann' },
    ]);
  });

  it('leads into the dialog for a problem of a field that has no column', async () => {
    const { grid } = await openGrid({ columns: ['Id', 'City'] });
    await grid.addRow();
    await grid.save();
    await until(() =>
      document.activeElement.closest('dialog hf-editor')?.textContent.includes('Name'),
    );
    expect(await grid.getCellNote(0, 'Id')).toBe('Name: This is required. · Added');
  });

  it("shows a server's issue on its cell, and keeps the changes when a save fails", async () => {
    const issues = [{ key: { Id: 2 }, path: 'City', message: 'No such city.' }];
    const send = jasmine.createSpy().and.rejectWith({ error: { issues } });
    const { page, grid } = await openGrid({ send });
    await grid.setCell(1, 'City', 'Oz');
    await grid.save();
    expect([await grid.getCellNote(1, 'City'), page.focused()]).toEqual([
      'No such city. · Changed from Århus',
      '1 City',
    ]);
    send.and.rejectWith(new Error('Offline.'));
    await grid.save();
    await page.shows('Saving has failed. Your changes are still here. Offline.');
    expect([page.pending(), page.app.errors]).toEqual([1, []]);
  });

  it('changes nothing in an array that has lost an edited row', async () => {
    const rows = people(3);
    const { grid } = await openGrid({ rows });
    await grid.setCell(0, 'City', 'Oslo');
    await grid.setCell(2, 'City', 'Rome');
    rows.pop();
    await grid.save();
    expect([rows, await grid.getCellNote(2, 'Id')]).toEqual([
      people(2),
      'This row no longer exists.',
    ]);
  });
});
