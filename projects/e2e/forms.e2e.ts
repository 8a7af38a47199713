import assert from 'node:assert/strict';
import { DatabaseSync } from 'node:sqlite';
import { describe, it } from 'node:test';
import { press } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasText,
  hasValue,
  isSaved,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const json = async (page, id = 'model') => JSON.parse(await page.getByTestId(id).innerText());
const holds = (page, field, value) => eventually(async () => (await json(page))[field], value);
const row = (page, number) => page.getByRole('group', { name: `Row ${number}`, exact: true });

async function retype(field, text) {
  await field.press('ControlOrMeta+a');
  await field.pressSequentially(text);
}

describe('/forms', () => {
  it('brings back edits, half-typed text and the undo history after a killed browser', async () => {
    let page = await site.open('/forms');
    await retype(page.getByLabel('Freight'), '12.');
    await button(row(page, 1), 'Delete').click();
    await retype(page.getByLabel('Order date'), '04/2');
    await isSaved(page);
    await site.killBrowser();

    page = await site.open('/forms');
    await hasValue(page.getByLabel('Order date'), '04/2');
    await holds(page, 'Freight', 12);
    await assertAccessible(page);
    await button(page, 'Undo').click();
    await holds(page, 'OrderDate', '2026-07-04');
    await button(page, 'Undo').click();
    await row(page, 2).waitFor();
    await button(page, 'Undo').click();
    await hasValue(page.getByLabel('Freight'), '32.38');
    assert.deepEqual(await json(page, 'change-set'), { added: [], modified: [], deleted: [] });
    await button(page, 'Redo').click();
    await holds(page, 'Freight', 12);
  });

  for (const timezoneId of ['America/Los_Angeles', 'Asia/Tokyo']) {
    it(`shows and saves 2021-04-20 as typed in ${timezoneId}`, async () => {
      const page = await site.open('/');
      await (
        await page.context().newCDPSession(page)
      ).send('Emulation.setTimezoneOverride', { timezoneId });
      await page.goto(`${site.server.url}/forms`);
      await retype(page.getByLabel('Order date'), '2021-04-20');
      await page.getByLabel('Freight').focus();
      await page.reload();
      assert.equal(
        await page.evaluate(() => Intl.DateTimeFormat().resolvedOptions().timeZone),
        timezoneId,
      );
      await hasValue(page.getByLabel('Order date'), '2021-04-20');
      await holds(page, 'OrderDate', '2021-04-20');
    });
  }

  it('reads a pasted 1.234,56 in German, and switches language without a reload', async () => {
    const page = await site.open('/forms?lang=de');
    await hasValue(page.getByLabel('Order date'), '04.07.2026');
    await page.getByLabel('Freight').selectText();
    await page.keyboard.insertText('1.234,56');
    await holds(page, 'Freight', 1234.56);
    await page.getByLabel('Language of the toolkit').focus();
    await page.getByLabel('Language of the toolkit').selectOption('ja');
    await button(page, '行を追加').waitFor();
    await hasValue(page.getByLabel('Freight'), '1234.56');
  });

  it('is filled in, corrected and saved by keyboard alone, with the server’s error on its field', async () => {
    const page = await site.open('/forms');
    const { keyboard } = page;
    await retype(page.getByLabel('Customer'), 'kiel ch');
    await page.getByRole('option', { name: 'Kiel Charters' }).waitFor();
    await press(page, 'ArrowDown');
    await assertAccessible(page);
    await press(page, 'Enter');
    await hasValue(page.getByRole('combobox', { name: 'Customer' }), 'Kiel Charters');

    await button(page, 'Add a row').press('Enter');
    await hasFocus(row(page, 3).getByLabel('Product'));
    await keyboard.type('Fender');
    await press(page, 'Tab', 'Tab');
    await keyboard.type('500');
    await button(page, 'Save order').press('Enter');
    await hasFocus(page.getByRole('group', { name: 'Correct this before you save' }));
    await assertAccessible(page);
    await press(page, 'Tab', 'Enter');
    await hasFocus(row(page, 3).getByLabel('Unit price'));
    await keyboard.type('31');

    await button(page, 'Save order').press('Enter');
    await hasText(row(page, 3), /Only 100 in stock/);
    await retype(row(page, 3).getByLabel('Quantity'), '50');
    await button(page, 'Save order').press('Enter');
    await hasText(page.getByTestId('outcome'), 'The server has the order.');
    assert.deepEqual((await json(page, 'change-set')).modified, []);

    const database = new DatabaseSync(site.server.databaseFile, { readOnly: true });
    const saved = JSON.parse(database.prepare('select contents from orders').get().contents);
    database.close();
    assert.deepEqual(
      [saved.CustomerID, saved.Lines[2]],
      ['C13', { ProductID: 9, UnitPrice: 31, Quantity: 50, Discount: 0 }],
    );
  });
});

describe('/inputs', () => {
  it('takes the mouse, and has all but the password after a reload', async () => {
    const page = await site.open('/inputs');
    const displays = page.getByRole('region', { name: 'Displays' });
    await page.getByLabel('Password').fill('never stored');
    await page.getByLabel('Harbour').click();
    await page.getByRole('option', { name: 'Cádiz' }).click();
    for (const name of ['Steel', 'Radar', 'Heater', 'Insured']) await page.getByLabel(name).click();
    await page.getByText('4★').click();
    await page
      .getByLabel('Photo')
      .setInputFiles({ name: 'boat.png', mimeType: 'image/png', buffer: Buffer.from('x') });
    await page.getByLabel('Month', { exact: true }).fill('April 2021');
    await isSaved(page);
    await page.reload();
    await hasText(
      displays,
      /April 2021[^]*Cádiz[^]*Steel[^]*Radar, Heater\s+Insured\s+Yes[^]*boat\.png\s+Rating\s+4/,
    );
    await hasValue(page.getByLabel('Password'), '');
    assert.deepEqual(site.errors, []);
  });

  it('keeps a detail view open at an Enter of an input method, and across a killed browser', async () => {
    let page = await site.open('/inputs');
    await button(page, 'Edit').press('Enter');
    await hasFocus(page.getByLabel('Skipper'));
    await page.getByLabel('Skipper').clear();
    const session = await page.context().newCDPSession(page);
    await session.send('Input.imeSetComposition', {
      text: 'やま',
      selectionStart: 2,
      selectionEnd: 2,
    });
    await session.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await session.send('Input.insertText', { text: '山' });
    await isSaved(page);
    await site.killBrowser();
    page = await site.open('/inputs');
    await hasValue(page.getByLabel('Skipper'), '山');
    await button(page, 'Cancel').click();
    await hasText(page.getByRole('region', { name: 'Detail view' }), /Ines Duarte/);
  });
});
