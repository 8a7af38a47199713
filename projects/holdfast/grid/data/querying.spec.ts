import fc from 'fast-check';
import { withLocales } from 'ngx-holdfast/locales';
import { arraySource } from 'ngx-holdfast/query';
import { button, type, until } from '../../spec-support/application';
import { people, PERSON, serverOf, openGrid } from '../../spec-support/grid-page';
import { loadGroups, rowOrder } from './groups';
import { Outline } from './outline';

function choose(select, value) {
  select.value = value;
  select.dispatchEvent(new Event('change', { bubbles: true }));
}

describe('the query of a grid', () => {
  for (const [kind, sourceOf] of [
    ['an array', (rows) => arraySource(PERSON, rows)],
    ['a server', serverOf],
  ]) {
    describe(`on ${kind}`, () => {
      it('sorts by several columns, and undo survives it', async () => {
        const { page, grid } = await openGrid({ source: sourceOf(people(5)) });
        await grid.setCell(0, 'Name', 'Ann');
        await grid.sortBy('City');
        await page.at(-1, 'Id', { shiftKey: true });
        await page.keys('Shift+Enter');
        expect(await grid.getColumnTexts('Id')).toEqual(['5', '2', '4', '1', '3']);
        expect([page.cell(-1, 'City').ariaSort, page.cell(-1, 'Id').ariaSort]).toEqual([
          'ascending',
          'descending',
        ]);
        await grid.undo();
        expect(await grid.getCellText(3, 'Name')).toBe('Person 1');
        await grid.redo();
        await grid.sortBy('Id');
        expect([await grid.getCellText(0, 'Name'), page.cell(-1, 'City').ariaSort]).toEqual([
          'Ann',
          null,
        ]);
      });

      it('filters by a condition, by picked values and by a search', async () => {
        const { page, grid } = await openGrid({ source: sourceOf(people(12)) });
        let menu = await page.menu('Pay');
        choose(menu.querySelector('hf-filter-condition select'), 'gt');
        await page.settle();
        menu.querySelector('hf-editor input').focus();
        type(document.activeElement, '55');
        await page.keys('Enter');
        expect([(await grid.getColumnTexts('Id')).length, page.focused()]).toEqual([7, '-1 Pay']);

        menu = await page.menu('City');
        menu.querySelector('summary').click();
        const labels = () => [...menu.querySelectorAll('hf-grid-values label')];
        await until(() => labels().length);
        expect(labels().map((each) => each.textContent)).toEqual(['Århus2', 'Bern2', 'Cork3']);
        labels()[2].click();
        await page.keys('Escape');
        expect(await grid.getColumnTexts('Id')).toEqual(['6', '9', '12']);
        type(page.element.querySelector('hf-grid-toolbar input'), 'son 1');
        await until(() => page.column('Id').join() === '12');
        await page.press('Clear the filter of City');
        expect(await grid.getColumnTexts('Id')).toEqual(['10', '11', '12']);
      });

      it('groups with totals, and edits a row inside a group', async () => {
        const columns = ['Id', 'Name', 'City', 'Active', { field: 'Pay', total: 'sum' }];
        const { page, grid } = await openGrid({ source: sourceOf(people(6)), columns });
        for (const column of ['City', 'Active']) {
          await page.menu(column);
          await page.press('Group by this column');
        }
        expect([page.column('Id'), page.text(-2, 'Pay')]).toEqual([
          ['City: Århus 2Pay, Sum: 70', 'City: Bern 2Pay, Sum: 50', 'City: Cork 2Pay, Sum: 90'],
          'Sum 210',
        ]);
        await page.keys('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'Enter');
        expect(page.column('Id').slice(2, 5)).toEqual([
          'Active: No 1Pay, Sum: 40',
          '4',
          'Active: Yes 1Pay, Sum: 10',
        ]);
        await grid.setCell(3, 'City', 'Oslo');
        expect(page.changes().modified[0].key).toEqual({ Id: 4 });
        await page.press('Expand all');
        expect(page.table.ariaRowCount).toBe(String(1 + 3 + 6 + 6 + 1));
        choose((await page.menu('Pay')).querySelector('.hf-spread select'), 'max');
        await page.shows('Maximum 60');
      });
    });
  }

  it("sorts an array in the person's locale", async () => {
    const { grid } = await openGrid({
      initialQuery: { sort: [{ field: 'City' }] },
      application: { features: [withLocales({ locale: 'da' })] },
    });
    expect(await grid.getColumnTexts('City')).toEqual(['Bern', 'Cork', 'Århus']);
  });

  it('puts every row under its own group, once', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.record({
            City: fc.constantFrom('a', 'A', 'ä', '', null),
            Pay: fc.constantFrom(1, 2, null),
          }),
          { maxLength: 30 },
        ),
        fc.subarray([
          { field: 'Pay', descending: true },
          { field: 'City', descending: true },
        ]),
        fc.func(fc.boolean()),
        async (values, sort, isOpen) => {
          const source = arraySource(
            PERSON,
            values.map((each, Id) => ({ Id, ...each })),
          );
          const query = { groupBy: ['City', 'Pay'], sort };
          const { rows } = await source.load({ sort: rowOrder(query) });
          const groups = await loadGroups(source, query, new AbortController().signal);
          const outline = new Outline(rows.length, groups, ({ id }) => isOpen(id));
          const [path, shown] = [[], []];
          for (let line = 0; line < outline.length; line++) {
            const found = outline.at(line);
            if (typeof found !== 'number') path[found.depth] = found.value;
            else {
              expect([rows[found].City, rows[found].Pay, outline.lineOf(found)]).toEqual([
                ...path,
                line,
              ]);
              shown.push(rows[found]);
            }
          }
          const isShown = ({ City, Pay }) =>
            isOpen(JSON.stringify([City])) && isOpen(JSON.stringify([City, Pay]));
          expect(shown).toEqual(rows.filter(isShown));
        },
      ),
      { seed: 6, numRuns: 100 },
    ));

  it('refuses more groups than the limit, and keeps the rows', async () => {
    const { page } = await openGrid({ rows: people(20_001) });
    await page.menu('Pay');
    await page.press('Group by this column');
    await page.shows('Too many groups. The limit is 20,000.');
    expect(page.text(0, 'Id')).toBe('1');
  });

  it('follows the query that it is given, and reports changes', async () => {
    const { page, grid } = await openGrid({ query: { search: 'Cork' } });
    expect([await grid.getColumnTexts('Id'), page.host.queries]).toEqual([['3'], []]);
    await page.set({ query: { search: 'Bern' } });
    await grid.sortBy('Id');
    expect([await grid.getColumnTexts('Id'), page.host.queries]).toEqual([
      ['1'],
      [{ search: 'Bern', sort: [{ field: 'Id' }] }],
    ]);
  });

  it('shows the rows and the reason when a query does not fit the model', async () => {
    const { page, grid } = await openGrid({ query: { sort: [{ field: 'Gone' }] } });
    await page.shows('has no field "Gone"');
    expect([await grid.getColumnTexts('Id'), page.app.errors]).toEqual([['1', '2', '3'], []]);
  });

  it('keeps to a fixed filter, which the person cannot clear', async () => {
    const filter = { field: 'City', op: 'eq', value: 'Cork' };
    const { page, grid } = await openGrid({
      rows: people(12),
      filter,
      initialQuery: { search: '1' },
    });
    expect([await grid.getColumnTexts('Id'), button('Clear the filter of City')]).toEqual([
      ['12'],
      undefined,
    ]);
    await page.set({ filter: { ...filter, value: 'Bern' } });
    expect(await grid.getColumnTexts('Id')).toEqual(['1', '10']);
  });

  it('loads only the blocks that are scrolled to', async () => {
    const source = serverOf(people(10_000));
    const { page } = await openGrid({ source });
    await page.scroll(5050 * 36);
    await until(() => page.text(5050, 'Id') === '5051');
    expect(source.queries.map(({ skip, take }) => [skip, take])).toEqual([
      [0, 100],
      [5000, 100],
    ]);
  });

  it('shows loading, an error with a retry, and that nothing matches', async () => {
    const source = serverOf(people(500));
    const { page } = await openGrid({ source });
    let fail;
    source.gate = () => new Promise((_, reject) => (fail = reject));
    page.cell(-1, 'City').click();
    await until(
      () => fail && page.table.ariaBusy && page.element.querySelector('[role=progressbar]'),
    );
    fail(new Error('Offline.'));
    await page.shows('The rows could not be loaded. Offline.');
    expect(page.text(0, 'Id')).toBe('1');
    source.gate = undefined;
    await page.press('Try again');
    expect(page.text(0, 'Id')).toBe('2');

    source.gate = () => Promise.reject(new Error('Lost a block.'));
    await page.scroll(300 * 36);
    await page.shows('Lost a block.');
    source.gate = undefined;
    await page.press('Try again');
    await until(() => page.text(300, 'City') === 'Bern');
    await page.set({ query: { search: 'nobody' } });
    await page.shows('Nothing matches.');
    expect(page.column('Id')).toEqual([]);
  });

  it('drops the answer to a query that has been overtaken', async () => {
    const source = serverOf(people(3));
    const { page } = await openGrid({ source });
    let release;
    source.gate = ({ sort }) =>
      !sort[0].descending && new Promise((resolve) => (release = resolve));
    page.cell(-1, 'Pay').click();
    await until(() => release);
    page.cell(-1, 'Pay').click();
    await until(() => page.text(0, 'Id') === '3');
    release();
    await page.settle();
    expect([page.column('Id'), page.element.querySelector('[role=alert]')]).toEqual([
      ['3', '2', '1'],
      null,
    ]);
  });
});
