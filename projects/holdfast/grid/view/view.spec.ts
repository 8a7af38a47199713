import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import { MAX_HEIGHT, rescale } from '../../collection/scroll-scale';
import { button, until } from '../../spec-support/application';
import { people, PERSON, serverOf, openGrid } from '../../spec-support/grid-page';
import { Geometry } from './geometry';

/** Any number of rows, none of which exists until it is asked for. */
const endless = (count) => ({
  model: PERSON,
  load: async ({ skip, take }) => ({
    count,
    rows: Array.from({ length: Math.min(take, count - skip) }, (_, at) => ({ Id: skip + at + 1 })),
  }),
});

describe('the view of a grid', () => {
  async function visit(page, ...keys) {
    const visited = [];
    for (const key of keys) {
      await page.keys(key);
      visited.push(page.focused());
    }
    return visited;
  }

  it('follows the ARIA grid pattern, with one tab stop', async () => {
    const { page } = await openGrid({
      rows: people(100),
      columns: ['Id', 'Name', { field: 'Pay', total: 'sum' }],
    });
    await page.at(0, 'Id');
    const keys = [
      'ArrowLeft',
      'ArrowRight',
      'End',
      'ArrowUp',
      'ArrowUp',
      'Control+End',
      'ArrowDown',
      'ArrowUp',
      'Home',
      'Control+Home',
    ];
    expect(await visit(page, ...keys)).toEqual([
      '0 Id',
      '0 Name',
      '0 Pay',
      '-1 Pay',
      '-1 Pay',
      '99 Pay',
      '-2 Pay',
      '99 Pay',
      '99 Id',
      '0 Id',
    ]);
    const [down, up] = await visit(page, 'PageDown', 'PageUp');
    expect([parseInt(down) > 5, up, page.table.querySelectorAll('[tabindex="0"]').length]).toEqual([
      true,
      '0 Id',
      1,
    ]);
  });

  it('turns the arrows and the scrolling round from right to left', async () => {
    const { page } = await openGrid({ dir: 'rtl', width: 300 });
    await page.at(0, 'Id');
    expect(await visit(page, 'ArrowLeft', 'End', 'ArrowRight')).toEqual([
      '0 Name',
      '0 Active',
      '0 Born',
    ]);
    const [cell, box] = [document.activeElement, page.table].map((each) =>
      each.getBoundingClientRect(),
    );
    expect([page.table.scrollLeft < 0, cell.left >= box.left, cell.right <= box.right]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('reaches the last of a million rows by key and by scrollbar, with its true index', async () => {
    const { page } = await openGrid({ source: endless(1_000_000) });
    await page.at(0, 'Id');
    await page.keys('Control+End');
    await until(() => page.text(999_999, 'Id') === '1000000');
    expect([
      page.isInView(999_999),
      page.rowAt(999_999).ariaRowIndex,
      page.table.ariaRowCount,
    ]).toEqual([true, '1000001', '1000001']);
    await page.keys('Control+Home');
    await page.scroll(page.table.scrollHeight);
    expect([page.isInView(999_999), page.column('Id').length < 40]).toEqual([true, true]);
  });

  it('gives no warning when all rendered rows are others after a jump', async () => {
    const warn = spyOn(console, 'warn');
    const { page } = await openGrid({ rows: people(500) });
    await page.at(-1, 'Id');
    await page.scroll(7200);
    expect([page.isInView(200), warn.calls.allArgs()]).toEqual([true, []]);
  });

  it('moves a million rows by as much as the wheel turns', async () => {
    const { page } = await openGrid({ source: endless(1_000_000) });
    await page.scroll(4_000_000);
    const line = Number(page.column('Id')[12]);
    const before = page.rowAt(line).getBoundingClientRect().top;
    await page.scroll(page.table.scrollTop + 72);
    expect(Math.abs(line - 500_000)).toBeLessThan(100);
    expect(page.rowAt(line).getBoundingClientRect().top).toBeCloseTo(before - 72, 0);
  });

  it('maps heights onto each other in order, and finds the line of any offset', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: MAX_HEIGHT, max: 1e10 }),
        fc.double({ min: 0, max: 1, noNaN: true }),
        (height, share) => {
          const scaled = rescale(height * share, height, MAX_HEIGHT);
          expect(rescale(scaled, MAX_HEIGHT, height)).toBeCloseTo(height * share, 2);
          expect(scaled).toBeLessThanOrEqual(
            rescale(Math.min(height * share + 1, height), height, MAX_HEIGHT),
          );
        },
      ),
      { seed: 6 },
    );
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(49)), fc.nat(49), (details, line) => {
        const geometry = new Geometry(
          50,
          36,
          details.toSorted((a, b) => a - b),
          100,
        );
        const [start, end] = [geometry.offsetOf(line), geometry.offsetOf(line + 1)];
        expect([geometry.lineAt(start), geometry.lineAt(end - 1), end - start]).toEqual([
          line,
          line,
          details.includes(line) ? 136 : 36,
        ]);
      }),
      { seed: 6 },
    );
  });

  it('renders only the columns in view, with their true indexes, and keeps pinned ones there', async () => {
    const names = Array.from({ length: 300 }, (_, index) => `F${index}`);
    const model = defineModel({
      name: 'Wide',
      key: 'F0',
      fields: Object.fromEntries(names.map((name) => [name, { kind: 'text' }])),
    });
    const columns = names.map((field) => ({
      field,
      width: 100,
      pinned: { F0: 'start', F1: 'end' }[field],
    }));
    const { page, grid } = await openGrid({
      source: arraySource(model, [Object.fromEntries(names.map((name) => [name, name]))]),
      columns,
    });
    await page.scroll(0, 20_000);
    const leftOf = (column) =>
      page.cell(0, column).getBoundingClientRect().left - page.table.getBoundingClientRect().left;
    expect([
      (await grid.getHeaders()).length < 20,
      page.table.ariaColCount,
      page.cell(0, 'F204').ariaColIndex,
    ]).toEqual([true, '300', '204']);
    expect([leftOf('F0'), leftOf('F204'), leftOf('F1')]).toEqual([
      0,
      300,
      page.table.clientWidth - 100,
    ]);
  });

  it('numbers the rows of a page within the whole result', async () => {
    const { page } = await openGrid({ rows: people(30), pageSize: 10 });
    await page.press('Next page');
    expect([page.rowAt(0).ariaRowIndex, page.table.ariaRowCount, page.text(0, 'Id')]).toEqual([
      '12',
      '31',
      '11',
    ]);
  });

  it('opens details among scrolled rows, and lets the keys pass through them', async () => {
    const { page } = await openGrid({ rows: people(5000), details: true });
    await page.scroll(36_000);
    await page.at(1001, '#gutter');
    await page.keys('Enter', 'ArrowRight');
    const topOf = (line) => page.rowAt(line).getBoundingClientRect().top;
    expect([topOf(1002) - topOf(1001), page.rowAt(1002).ariaRowIndex]).toEqual([276, '1005']);
    expect(await visit(page, 'ArrowDown', 'Enter')).toEqual(['1001 #details', '1001 #details']);
    expect([document.activeElement.textContent, page.text(1001, '#details')]).toEqual([
      'More',
      'About Person 1002 More',
    ]);
    expect(await visit(page, 'Escape', 'ArrowDown')).toEqual(['1001 #details', '1002 Id']);
  });

  it('resizes, moves, pins, hides and resets columns', async () => {
    const { page, grid } = await openGrid({
      columns: ['Id', { field: 'Name', width: 200 }, 'City', 'Pay'],
    });
    await page.at(0, 'Name');
    await page.keys('ArrowUp', 'Shift+ArrowRight', 'Control+Shift+ArrowRight');
    expect([await grid.getHeaders(), page.cell(0, 'Name').offsetWidth, page.focused()]).toEqual([
      ['Id', 'City', 'Name', 'Pay'],
      216,
      '-1 Name',
    ]);
    await page.keys('End', 'Alt+ArrowDown');
    await page.press('Pin to the start');
    await page.menu('City');
    await page.press('Hide the column');
    expect([await grid.getHeaders(), page.focused()]).toEqual([['Pay', 'Id', 'Name'], '-1 Name']);
    await page.press('Columns');
    await page.press('Reset the view');
    expect([await grid.getHeaders(), page.cell(0, 'Name').offsetWidth]).toEqual([
      ['Id', 'Name', 'City', 'Pay'],
      200,
    ]);
  });

  it('lets pinned columns scroll where they would fill a narrow screen', async () => {
    const { page } = await openGrid({
      columns: [{ field: 'Name', width: 250, pinned: 'start' }, 'City', 'Pay'],
    });
    expect(getComputedStyle(page.cell(0, 'Name')).position).toBe('sticky');
    await page.set({ width: 320 });
    await until(() => getComputedStyle(page.cell(0, 'Name')).position === 'static');
  });

  it('keeps its scroll position while it is hidden', async () => {
    const { page } = await openGrid({ rows: people(500) });
    await page.scroll(3600);
    await page.set({ display: 'none' });
    await page.settle();
    await page.set({ display: 'block' });
    await until(() => page.isInView(100));
    expect(page.table.scrollTop).toBe(3600);
  });

  it('selects rows across pages, and loads those that it deletes', async () => {
    const source = serverOf(people(9));
    const { page: first } = await openGrid({ source, pageSize: 3, selection: 'multiple' });
    await first.at(0, '#gutter');
    await first.click(first.cell(1, '#gutter').querySelector('input'), { shiftKey: true });
    await first.press('Last page');
    const { page, grid } = await first.crash();
    await page.at(2, 'City');
    await page.keys('Shift+Space');
    expect([page.component.selected(), await grid.isRowSelected(2)]).toEqual([
      { count: 3, all: false, keys: [{ Id: 1 }, { Id: 2 }, { Id: 9 }] },
      true,
    ]);
    await grid.deleteRow(2);
    await until(() => page.pending() === 3);
    expect(
      page
        .changes()
        .deleted.map(({ original }) => original.Pay)
        .sort(),
    ).toEqual([10, 20, 90]);
    expect(page.component.selected().count).toBe(0);
  });

  it('selects all that the query finds, until the filter changes', async () => {
    const { page, grid } = await openGrid({
      source: serverOf(people(900)),
      selection: 'multiple',
      query: { search: 'Cork' },
    });
    await page.click(page.cell(-1, '#gutter').querySelector('input'));
    await grid.selectRow(0);
    const rows = await page.component.selectedRows();
    expect([page.component.selected(), rows.length, rows[0].Id]).toEqual([
      { count: 299, all: true, keys: [{ Id: 3 }] },
      299,
      6,
    ]);
    await page.set({ query: {} });
    expect(page.component.selected().count).toBe(0);
  });

  it('selects one row at a time where it is told to', async () => {
    const { page, grid } = await openGrid({ selection: 'single' });
    for (const line of [0, 2]) await grid.selectRow(line);
    expect([...page.table.querySelectorAll('input')].map(({ checked }) => checked)).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('takes templates for cells, editors, headers, footers and no rows', async () => {
    const columns = [
      'Name',
      'City',
      { field: 'Pay', total: 'sum' },
      { id: 'raise', label: 'More' },
    ];
    const { page, grid } = await openGrid({ templates: true, columns });
    await page.at(1, 'raise');
    await page.keys('Enter');
    expect(document.activeElement).toBe(button('Raise', page.rowAt(1)));
    await page.click(document.activeElement);
    expect([
      page.text(1, 'City'),
      page.text(1, 'Pay'),
      page.text(-1, 'City'),
      page.text(-2, 'Pay'),
    ]).toEqual(['Århus of 2, modified', '21', 'City!', '60 in 3']);
    await (await grid.edit(0, 'Name')).setText('Own');
    expect(document.activeElement.className).toBe('own');
    await grid.commitEdit();
    expect(page.text(0, 'Name')).toBe('Own');
    await page.set({ query: { search: 'zzz' } });
    await page.shows('Nobody, true');
  });

  it('takes a template for whole rows, which are then edited in the dialog', async () => {
    const { page, grid } = await openGrid({ cards: true });
    await page.at(0, 'Id');
    await page.keys('ArrowDown', 'Enter');
    await (await grid.getEditor('Name')).setText('Ann');
    await grid.commitEdit();
    expect(page.column('Id')).toEqual(['0: Person 1', '1: Ann', '2: Person 3']);
  });

  it('has the theme with no toolbar and no open editor', async () => {
    const { page } = await openGrid({ toolbar: false });
    expect(getComputedStyle(page.table).getPropertyValue('--_radius')).toBe('0.375rem');
  });

  it('shows markup in a value as text', async () => {
    const { page } = await openGrid({
      rows: [{ Id: 1, Name: '<img src=x>' }],
      query: { groupBy: ['Name'] },
    });
    await page.press('Expand all');
    expect([page.text(1, 'Name'), page.table.querySelector('img')]).toEqual(['<img src=x>', null]);
  });
});
