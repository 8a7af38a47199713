import { arraySource } from 'ngx-holdfast/query';
import { type, until } from '../../spec-support/application';
import { people, PERSON, serverOf, openGrid } from '../../spec-support/grid-page';

describe('work in a grid', () => {
  const changesOf = (page) => page.changes().modified.map(({ key, changes }) => [key.Id, changes]);

  describe('while an added row is being saved', () => {
    async function startSaving() {
      const rows = people(3);
      const answer = Promise.withResolvers();
      async function send({ added: [row] }) {
        await answer.promise;
        rows.push({ ...row, Id: 9 });
        return [{ key: { Id: row.Id }, values: { Id: 9 } }];
      }
      const { page, grid } = await openGrid({ source: serverOf(rows), send });
      await grid.addRow();
      await (await grid.getEditor()).setText('Zoe');
      await page.keys('Control+s');
      async function finish() {
        answer.resolve();
        await until(() => page.host.saves);
        await page.settle();
      }
      return { page, grid, finish };
    }

    it('goes on in that row, under its new key, also after a restart', async () => {
      const { page, grid, finish } = await startSaving();
      await (await grid.edit(0, 'City')).setText('Os');
      const editor = page.editor();
      await finish();
      expect([document.activeElement, editor.value]).toEqual([editor, 'Os']);
      type(editor, 'Oslo');
      expect(changesOf(page)).toEqual([[9, { City: 'Oslo' }]]);
      const { grid: again } = await page.crash();
      expect([
        await (await again.getEditor()).getText(),
        await again.getCellText(0, 'Name'),
      ]).toEqual(['Oslo', 'Zoe']);
    });

    it('stays in the rows that were chosen, although the save moves them', async () => {
      const { page, finish } = await startSaving();
      await page.at(1, 'Name');
      await page.keys('Shift+ArrowDown');
      await finish();
      expect(page.focused()).toBe('0 Name');
      expect(await page.clipboard('copy')).toMatch(/^Person 1\s+Person 2\s*$/);
    });

    it('stays in its row after Escape', async () => {
      const { page, grid, finish } = await startSaving();
      await (await grid.edit(2, 'City')).setText('Os');
      await finish();
      await grid.cancelEdit();
      expect([page.focused(), await grid.getCellText(1, 'Name'), page.pending()]).toEqual([
        '1 City',
        'Person 2',
        0,
      ]);
    });
  });

  it('tabs on in a row that a refresh has left out', async () => {
    const rows = people(3);
    const { page, grid } = await openGrid({ source: serverOf(rows) });
    await (await grid.edit(1, 'Name')).setText('Ann');
    rows.splice(1, 1);
    page.component.refresh();
    await page.settle();
    await page.keys('Tab');
    type(document.activeElement, 'Oslo');
    expect(changesOf(page)).toEqual([[2, { Name: 'Ann', City: 'Oslo' }]]);
  });

  it('tabs on in a reviewed row whose last change has been typed away', async () => {
    const { page, grid } = await openGrid();
    await grid.setCell(0, 'City', 'Oslo');
    await grid.setCell(1, 'City', 'Rome');
    await page.review();
    await (await grid.edit(0, 'City')).setText('Bern');
    await page.keys('Tab');
    expect([await grid.getCellText(0, 'Id'), page.editor().value]).toEqual(['1', '10']);
  });

  for (const [cause, options] of [
    ['its column goes', { columns: ['Name', 'Pay'] }],
    ['editing is switched off', { readOnly: true }],
  ]) {
    it(`closes the editor and keeps its text when ${cause}`, async () => {
      const { page, grid } = await openGrid();
      await (await grid.edit(1, 'City')).setText('Oslo');
      await page.set(options);
      await page.set({ readOnly: false });
      expect([page.editor(), changesOf(page)]).toEqual([null, [[2, { City: 'Oslo' }]]]);
      expect(page.focused()).toMatch(/^1 /);
    });
  }

  it('goes back a page when a save has deleted all of the last one', async () => {
    const { page, grid } = await openGrid({ pageSize: 2, initialQuery: { skip: 2 } });
    await page.at(0, 'Name');
    await page.keys('Control+Delete', 'Control+s');
    await page.shows('1–2 of 2');
    expect([await grid.getColumnTexts('Id'), page.focused()]).toEqual([['1', '2'], '0 Name']);
  });

  describe("in another grid's details", () => {
    async function openInner(innerEditing) {
      const { page } = await openGrid({
        rows: people(300),
        inner: arraySource(PERSON, people(2)),
        innerEditing,
      });
      await page.at(0, '#gutter');
      await page.keys('Enter');
      await page.at(2, 'Name');
      const cell = () =>
        page.table.querySelector('hf-grid [data-line="1"] > [data-column=City]:is(.hf-details *)');
      await until(cell);
      await page.click(cell());
      await page.keys('F2');
      type(document.activeElement, 'Oslo');
      return page;
    }

    it('keeps its editor when the outer grid scrolls away, and leads out with Escape', async () => {
      const page = await openInner('cell');
      const editor = document.activeElement;
      await page.scroll(7200);
      expect([document.activeElement, editor.value, page.pending()]).toEqual([editor, 'Oslo', 0]);
      await page.keys('Escape');
      expect(page.focused()).toBe('1 City');
      await page.keys('Escape');
      expect(page.focused()).toBe('0 #details');
    });

    it('leaves Escape to its dialog', async () => {
      await openInner('dialog');
      const escape = new KeyboardEvent('keydown', {
        key: 'Escape',
        bubbles: true,
        cancelable: true,
      });
      expect(document.activeElement.closest('dialog')).not.toBeNull();
      expect(document.activeElement.dispatchEvent(escape)).toBeTrue();
    });
  });
});
