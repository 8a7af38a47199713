import { arraySource } from 'ngx-holdfast/query';
import { type, until } from '../../spec-support/application';
import { people, PERSON, serverOf, useGrids } from '../../spec-support/grid-page';

describe('work in a grid', () => {
  const { open } = useGrids();
  const changesOf = (page) =>
    page.grid
      .changes()
      .changeSet()
      .modified.map(({ key, changes }) => [key.Id, changes]);

  describe('while an added row is being saved', () => {
    async function startSaving() {
      const rows = people(3);
      const answer = Promise.withResolvers();
      async function send({ added: [row] }) {
        await answer.promise;
        rows.push({ ...row, Id: 9 });
        return [{ key: { Id: row.Id }, values: { Id: 9 } }];
      }
      const page = await open({ source: serverOf(rows), send });
      await page.press('Add a row');
      type(page.editor(), 'Zoe');
      await page.keys('Control+s');
      async function finish() {
        answer.resolve();
        await until(() => page.host.saves);
        await page.settle();
      }
      return { page, finish };
    }

    it('goes on in that row, under its new key, also after a restart', async () => {
      const { page, finish } = await startSaving();
      await page.typeIn(0, 'City', 'Os');
      const editor = page.editor();
      await finish();
      expect([document.activeElement, editor.value]).toEqual([editor, 'Os']);
      type(editor, 'Oslo');
      expect(changesOf(page)).toEqual([[9, { City: 'Oslo' }]]);
      const again = await page.reload();
      expect([again.editor()?.value, again.text(0, 'Name')]).toEqual(['Oslo', 'Zoe']);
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
      const { page, finish } = await startSaving();
      await page.typeIn(2, 'City', 'Os');
      await finish();
      await page.keys('Escape');
      expect([page.focused(), page.text(1, 'Name'), page.pending()]).toEqual([
        '1 City',
        'Person 2',
        0,
      ]);
    });
  });

  it('tabs on in a row that a refresh has left out', async () => {
    const rows = people(3);
    const page = await open({ source: serverOf(rows) });
    await page.typeIn(1, 'Name', 'Ann');
    rows.splice(1, 1);
    page.grid.refresh();
    await page.settle();
    await page.keys('Tab');
    type(document.activeElement, 'Oslo');
    expect(changesOf(page)).toEqual([[2, { Name: 'Ann', City: 'Oslo' }]]);
  });

  it('tabs on in a reviewed row whose last change has been typed away', async () => {
    const page = await open();
    await page.edit(0, 'City', 'Oslo');
    await page.edit(1, 'City', 'Rome');
    await page.review();
    await page.typeIn(0, 'City', 'Bern');
    await page.keys('Tab');
    expect([page.text(0, 'Id'), page.editor().value]).toEqual(['1', '10']);
  });

  for (const [cause, options] of [
    ['its column goes', { columns: ['Name', 'Pay'] }],
    ['editing is switched off', { readOnly: true }],
  ]) {
    it(`closes the editor and keeps its text when ${cause}`, async () => {
      const page = await open();
      await page.typeIn(1, 'City', 'Oslo');
      await page.set(options);
      await page.set({ readOnly: false });
      expect([page.editor(), changesOf(page)]).toEqual([null, [[2, { City: 'Oslo' }]]]);
      expect(page.focused()).toMatch(/^1 /);
    });
  }

  it('goes back a page when a save has deleted all of the last one', async () => {
    const page = await open({ pageSize: 2, initialQuery: { skip: 2 } });
    await page.at(0, 'Name');
    await page.keys('Control+Delete', 'Control+s');
    await page.shows('1–2 of 2');
    expect([page.column('Id'), page.focused()]).toEqual([['1', '2'], '0 Name']);
  });

  describe("in another grid's details", () => {
    async function openInner(innerEditing) {
      const page = await open({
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
