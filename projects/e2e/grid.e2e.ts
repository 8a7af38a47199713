import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gridOf } from './support/grid.ts';
import { centre, drag, useTouch } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasPending,
  hasText,
  hasValue,
  isSaved,
  setScheme,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const WIDE = { width: 1440, height: 900 };

async function stored() {
  const rows = [];
  for (let url = `${site.server.url}/odata/Orders`; url;) {
    const answer = await (await fetch(url)).json();
    rows.push(...answer.value);
    url = answer['@odata.nextLink'] && new URL(answer['@odata.nextLink'], url);
  }
  return rows.map((row) => ({ ...row, '@odata.etag': undefined }));
}

async function open(path = '/grid', viewport = WIDE) {
  const page = await site.open(path, viewport);
  return [page, await gridOf(page)];
}

describe('/grid', () => {
  it('saves exactly the right rows after edits on three pages, a killed browser and an undo', async () => {
    const before = await stored();
    let [page, grid] = await open();
    for (const [number, city] of ['One', 'Two', 'Three'].entries()) {
      if (number) await button(page, 'Next page').click();
      await hasText(grid.cell(1, 'OrderID'), String(before[25 * number + 1].OrderID));
      await grid.type(1, 'ShipCity', city);
    }
    await button(page, 'Add a row').click();
    await grid.keys('Tab');
    await page.keyboard.type('Added here');
    await grid.cell(4, 'ShipName').click();
    await button(page, 'Delete').click();
    await grid.type(5, 'Freight', '999');
    await grid.header('Freight').click();
    await grid.isLoaded();
    await hasPending(page, 6);
    await isSaved(page);
    await site.killBrowser();

    [page, grid] = await open();
    assert.equal(await grid.header('Freight').getAttribute('aria-sort'), 'ascending');
    await hasPending(page, 6);
    await button(page, 'Undo').click();
    await hasPending(page, 5);
    await button(page, 'Save').click();
    await hasPending(page, 0);

    const after = await stored();
    const cities = { 1: 'One', 26: 'Two', 51: 'Three' };
    const expected = before.map((row, at) => ({ ...row, ShipCity: cities[at] ?? row.ShipCity }));
    assert.deepEqual(after.slice(0, -1), expected.toSpliced(53, 1));
    assert.deepEqual([after.at(-1).ShipName, site.errors], ['Added here', []]);
  });

  it("shows the server's refusal, and a conflict, on their rows", async () => {
    const [page, grid] = await open();
    const id = await grid.cell(2, 'OrderID').innerText();
    await grid.type(2, 'CustomerID', 'NOONE');
    await button(page, 'Save').click();
    await grid.table.locator('[data-line="2"] > [aria-invalid=true]').waitFor();
    await button(page, 'Undo').click();

    await grid.type(2, 'ShipCity', 'Mine');
    await fetch(`${site.server.url}/odata/Orders(${id})`, {
      method: 'PATCH',
      headers: { 'content-type': 'application/json', 'if-match': '*' },
      body: JSON.stringify({ ShipCity: 'Theirs' }),
    });
    await button(page, 'Save').click();
    await eventually(() => grid.cell(2, 'ShipCity').getAttribute('data-mark'), 'conflict');
    await assertAccessible(page);
    await grid.keys('Tab', 'Enter');
    await hasPending(page, 0);
    assert.equal((await stored()).find(({ OrderID }) => OrderID === Number(id)).ShipCity, 'Mine');
  });

  it('passes axe while editing in each way, and with each menu, group and detail open', async () => {
    const [page, grid] = await open();
    await grid.type(0, 'ShipCity', 'Changed');
    await grid.keys('Control+Delete', 'Shift+Space', 'Control+Enter', 'Escape');
    await grid.cell(5, '#gutter').getByRole('button').click();
    await page
      .getByRole('grid', { name: 'Lines of the order' })
      .getByRole('gridcell')
      .first()
      .waitFor();
    await grid.cell(3, 'Freight').click();
    await page.keyboard.type('abc');
    await button(page, 'Save').click();
    for (const colorScheme of ['dark', 'light']) {
      await setScheme(page, colorScheme);
      await assertAccessible(page);
    }
    for (const mode of ['row', 'dialog']) {
      await grid.keys('Escape');
      await page.getByRole('radio', { name: mode }).check();
      await grid.cell(1, 'ShipName').dblclick();
      await page.getByLabel('Order date').and(page.locator('input')).waitFor();
      await assertAccessible(page);
    }
    await grid.keys('Escape');
    await hasFocus(grid.cell(1, 'ShipName'));
    for (const name of ['Columns', 'More actions', 'Options for Ship city']) {
      await button(page, name).click();
      await page.getByRole('dialog', { name }).waitFor();
      await assertAccessible(page);
    }
    await button(page, 'Group by this column').click();
    await grid.table.locator('hf-grid-group').first().click();
    await assertAccessible(page);
    await page.getByRole('searchbox').fill('no such order');
    await page.getByRole('button', { name: /Review changes/ }).click();
    await assertAccessible(page);
  });

  it('is resized, reordered and spread with the mouse', async () => {
    const [page, grid] = await open();
    const city = await grid.header('Ship city').boundingBox();
    const edge = [city.x + city.width - 2, city.y + 10];
    await drag(page, edge, [edge[0] + 40, edge[1]]);
    await page.mouse.up();
    await drag(page, await centre(grid.header('Ship city')), await centre(grid.header('Customer')));
    await page.mouse.up();
    await drag(
      page,
      await centre(grid.cell(1, 'ShipCity')),
      await centre(grid.cell(3, 'CustomerID')),
    );
    await page.getByText('Cells: 3 × 2').waitFor();
    await page.mouse.move(600, 890);
    await page.getByText(/Cells: 24 ×/).waitFor();
    await page.mouse.up();
    await page.reload();
    const header = grid.header('Ship city');
    assert.deepEqual(
      [
        (await header.boundingBox()).width,
        await header.getAttribute('aria-colindex'),
        await header.getAttribute('aria-sort'),
      ],
      [city.width + 40, '3', null],
    );
  });

  it('is edited by touch on a narrow screen', async () => {
    const [page, grid] = await open('/grid', { width: 360, height: 740 });
    const touch = await useTouch(page);
    const tap = (locator) => touch('touchStart', locator).then(() => touch('touchEnd'));
    await tap(grid.cell(0, 'CustomerID'));
    await hasFocus(grid.cell(0, 'CustomerID'));
    await tap(grid.cell(0, 'CustomerID'));
    await hasFocus(grid.table.getByRole('textbox', { name: 'Customer' }));
  });

  it('downloads all that the query finds as CSV', async () => {
    const [page, grid] = await open();
    await grid.type(0, 'ShipName', '=1+1');
    await button(page, 'More actions').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Export as CSV').click(),
    ]);
    const lines = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\r\n');
    assert.deepEqual(
      [download.suggestedFilename(), lines.length],
      ['Orders.csv', 1 + (await stored()).length],
    );
    assert.match(lines[1], /,"?'=1\+1"?,[^,]*,\d+(\.\d+)?,/);
  });
});

describe('/grid/large', () => {
  it('shows the last of a million rows for Ctrl+End, and for the scrollbar', async () => {
    const [page, grid] = await open('/grid/large?rows=1000000');
    const lastIsInView = () =>
      eventually(async () => {
        const [row, box] = [
          await grid.cell(999_999, 'Id').boundingBox(),
          await grid.table.boundingBox(),
        ];
        return row.y > box.y && row.y + row.height <= box.y + box.height;
      }, true);
    await grid.cell(0, 'Name').click();
    await grid.keys('Control+End');
    await hasText(grid.cell(999_999, 'Id'), '1000000');
    await lastIsInView();
    await grid.keys('Control+Home');
    const { x, y, width, height } = await grid.table.boundingBox();
    await eventually(() => grid.table.evaluate(({ scrollTop }) => scrollTop), 0);
    await page.screenshot();
    await drag(page, [x + width - 5, y + 18], [x + width - 5, y + height + 10]);
    await page.mouse.up();
    await lastIsInView();
  });

  it('has the open editor and its text back after a kill, far down in sorted rows', async () => {
    let [page, grid] = await open('/grid/large?rows=1000000');
    await grid.header('Name').click();
    await page.getByText('Rows: 1,000,000').waitFor();
    await grid.keys('Control+End', 'PageUp', 'Home');
    await hasText(grid.table.locator('.hf-active'), /^\d+$/);
    const id = await grid.table.locator('.hf-active').innerText();
    await grid.keys('ArrowRight');
    await page.keyboard.type('Half a na');
    await isSaved(page);
    await site.killBrowser();

    [page, grid] = await open('/grid/large?rows=1000000');
    const editor = grid.table.getByRole('textbox');
    await hasFocus(editor);
    await page.keyboard.type('me');
    await hasValue(editor, 'Half a name');
    await hasText(grid.table.locator('.hf-editing > [data-column=Id]'), id);
    await hasPending(page, 1);
  });

  it("copies and pastes through the browser's clipboard, and types with an input method", async () => {
    const [page, grid] = await open('/grid/large?rows=1000');
    const names = [await grid.cell(0, 'Name').innerText(), await grid.cell(1, 'Name').innerText()];
    await grid.cell(0, 'Name').click();
    await grid.keys('Shift+ArrowDown', 'Control+c', 'ArrowRight', 'Control+v');
    for (const [line, name] of names.entries()) await hasText(grid.cell(line, 'City'), name);

    await grid.cell(4, 'City').click();
    const session = await page.context().newCDPSession(page);
    const imeKey = (key) =>
      session.send('Input.dispatchKeyEvent', {
        type: 'rawKeyDown',
        key,
        windowsVirtualKeyCode: 229,
      });
    await imeKey('Process');
    await session.send('Input.imeSetComposition', {
      text: 'きょうと',
      selectionStart: 4,
      selectionEnd: 4,
    });
    await imeKey('Enter');
    await session.send('Input.insertText', { text: '京都' });
    await hasValue(grid.table.getByRole('textbox'), '京都');
  });

  it('says so when the number of rows is none', async () => {
    const [page] = await open('/grid/large?rows=1e99');
    await hasText(page.getByRole('alert'), /“1e99” is no whole number/);
  });
});
