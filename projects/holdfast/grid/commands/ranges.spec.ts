import { withLocales } from 'ngx-holdfast/locales';
import { until } from '../../spec-support/application';
import { people, serverOf, openGrid } from '../../spec-support/grid-page';

describe('ranges of a grid', () => {
  const changesOf = (page) => page.changes().modified.map(({ changes }) => changes);

  it('are spread with Shift, copied, and cut', async () => {
    const { page, grid } = await openGrid();
    await page.at(0, 'City');
    await page.keys('Shift+ArrowDown', 'Shift+ArrowRight');
    expect(page.table.querySelectorAll('[role=gridcell][aria-selected=true]').length).toBe(4);
    expect((await page.clipboard('copy')).trim().split(/\r?\n/)).toEqual(['Bern\t10', 'Århus\t20']);
    await page.at(2, 'City', { shiftKey: true });
    expect((await page.clipboard('cut')).trim().split(/\r?\n/)).toEqual(['Bern', 'Århus', 'Cork']);
    expect(await grid.getColumnTexts('City')).toEqual(['', '', '']);
  });

  it('take a quoted cell with a line break as one cell', async () => {
    const { page } = await openGrid();
    await page.at(0, 'Name');
    await page.clipboard('paste', '"a\nb"\tc\r\n');
    expect(changesOf(page)).toEqual([{ Name: 'a\nb', City: 'c' }]);
  });

  it('take local numbers and dates, keep what does not parse, and undo it all at once', async () => {
    const { page, grid } = await openGrid({
      application: { features: [withLocales({ locale: 'de' })] },
    });
    await page.at(0, 'Pay');
    await page.clipboard('paste', '1.234,56\t20.04.2021\tFALSCH\n\tbald\tWAHR');
    expect(changesOf(page)).toEqual([
      { Pay: 1234.56, Born: '2021-04-20', Active: false },
      { Pay: null, Born: null, Active: true },
    ]);
    expect([await grid.getCellText(1, 'Born'), page.cell(1, 'Born').ariaInvalid]).toEqual([
      'bald',
      'true',
    ]);
    await grid.undo();
    expect(page.pending()).toBe(0);
  });

  it('repeat what is pasted over a larger range, and skip read-only cells aloud', async () => {
    const { page, grid } = await openGrid();
    await page.at(0, 'Id');
    await page.at(2, 'Name', { shiftKey: true });
    await page.clipboard('paste', '2\tAnn');
    expect(await grid.getColumnTexts('Name')).toEqual(['Ann', 'Ann', 'Ann']);
    await page.shows('Cells changed: 3 · Read-only cells left as they are: 2');
  });

  it('add rows for a paste that runs past the end, or starts in an added row', async () => {
    const { page, grid } = await openGrid();
    await page.at(2, 'Name');
    await page.clipboard('paste', 'a\nb');
    expect(await grid.getColumnTexts('Name')).toEqual(['b', 'Person 1', 'Person 2', 'a']);
    await page.at(0, 'Name');
    await page.clipboard('paste', 'c\nd\ne');
    expect(await grid.getColumnTexts('Name')).toEqual(['c', 'd', 'e', 'Person 1', 'Person 2', 'a']);
    await grid.undo();
    await grid.undo();
    expect(page.pending()).toBe(0);
  });

  it('paste nothing of what does not fit, and say why', async () => {
    const { page } = await openGrid({ rows: people(9), pageSize: 3 });
    await page.at(1, 'Born');
    for (const [text, message] of [
      ['a\tb\tc', 'Columns needed: 3. Columns from here on: 2.'],
      ['a\nb\nc', 'Rows needed: 3. Rows from here on: 2.'],
      ['a\n'.repeat(10_001), 'Too many rows. The limit is 10,000 at a time.'],
      ['a\t'.repeat(100_001), 'Too many cells.'],
      ['a'.repeat(10_000_001), 'Too much text.'],
    ]) {
      await page.clipboard('paste', text);
      await page.shows(message);
    }
    await page.clipboard('paste');
    expect(page.pending()).toBe(0);
  });

  it('load the rows of a server that a paste reaches', async () => {
    const { page } = await openGrid({ source: serverOf(people(1000)) });
    await page.at(1, 'Pay');
    await page.clipboard('paste', Array.from({ length: 350 }, (_, index) => index).join('\n'));
    await until(() => page.pending() === 350);
    const { key, changes, original } = page.changes().modified.at(-1);
    expect([key, changes, original]).toEqual([{ Id: 351 }, { Pay: 349 }, { Pay: 3510 }]);
  });

  it('fill down from their first row, or into one row from above', async () => {
    const { page, grid } = await openGrid({ rows: people(4) });
    await grid.setCell(0, 'Pay', 'n/a');
    await page.at(0, 'City');
    await page.keys('Shift+ArrowRight', 'Shift+ArrowDown', 'Control+d');
    await page.at(2, 'City');
    await page.keys('Control+d');
    expect([await grid.getColumnTexts('City'), await grid.getColumnTexts('Pay')]).toEqual([
      ['Bern', 'Bern', 'Bern', 'Bern'],
      ['n/a', 'n/a', '30', '40'],
    ]);
  });

  it('refuse to clear more cells than the limit', async () => {
    const { page } = await openGrid({ rows: people(20_000) });
    await page.at(0, 'City');
    await page.keys('Control+Space', 'Delete');
    await page.shows('Too many rows.');
    expect(page.pending()).toBe(0);
  });
});

describe('the export of a grid', () => {
  it('has all rows of the query, in the shown columns, with the pending changes', async () => {
    const { page, grid } = await openGrid({
      source: serverOf(people(9000)),
      pageSize: 5,
      columns: ['Id', { field: 'Name', label: 'Who' }, { field: 'City', hidden: true }],
      initialQuery: {
        filter: { field: 'City', op: 'eq', value: 'Cork' },
        sort: [{ field: 'Id', descending: true }],
      },
    });
    await grid.setCell(0, 'Who', '=1+1');
    await grid.deleteRow(1);
    const reports = [];
    const csv = await page.component.toCsv({ progress: (...counts) => reports.push(counts) });
    const lines = (await csv.text()).trim().replaceAll('"', '').split('\r\n');
    expect([lines.length, ...lines.slice(0, 3), lines.at(-1)]).toEqual([
      3000,
      'Id,Who',
      "9000,'=1+1",
      '8994,Person 8994',
      '3,Person 3',
    ]);
    expect(reports).toEqual([
      [1999, 3000],
      [2999, 3000],
    ]);
  });

  it('shows its progress, and stops when cancelled', async () => {
    const source = serverOf(people(9000));
    const { page } = await openGrid({ source });
    const downloads = spyOn(HTMLAnchorElement.prototype, 'click');
    let release;
    source.gate = ({ skip }) => skip === 4000 && new Promise((resolve) => (release = resolve));
    await page.action('Export as CSV');
    await until(() => release && page.element.querySelector('progress').value > 0.4);
    await page.press('Cancel');
    release();
    await page.shows('The export is cancelled.');
    expect([source.queries.at(-1).skip, downloads.calls.count()]).toEqual([4000, 0]);
  });
});
