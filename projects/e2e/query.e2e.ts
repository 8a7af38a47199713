import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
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
const url = (page) => page.getByTestId('odata-url');
const tool = (page, name) => page.getByRole('group', { name, exact: true });

async function rowsOf(page) {
  await page.locator('[aria-label=Result][aria-busy=false]').waitFor();
  return page.getByRole('row').allInnerTexts();
}

async function assertSameInMemory(page) {
  const fromServer = await rowsOf(page);
  assert.ok(fromServer.length > 2);
  await page.route('**/odata/Orders?*filter*', (route) => route.abort());
  await page.getByLabel('Run in memory').check();
  await page.reload();
  await eventually(() => rowsOf(page), fromServer);
}

describe('/query', () => {
  it('builds a filter by keyboard, shows its URL, and gives the same rows in memory', async () => {
    const page = await site.open('/query');
    const { keyboard } = page;
    await button(page, 'Add a condition').press('Enter');
    await hasFocus(tool(page, 'Filter').getByLabel('Field').last());
    await keyboard.type('Ship name');
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await keyboard.type("'");
    await hasText(url(page), /Freight gt 50 and contains\(tolower\(ShipName\),tolower\(''''\)\)/);
    await eventually(
      async () => (await rowsOf(page)).slice(1).every((row) => row.includes("'")),
      true,
    );
    await assertAccessible(page);
    await assertSameInMemory(page);
  });

  it('groups with totals, sorts by one, and gives the same rows in memory', async () => {
    const page = await site.open('/query');
    await button(page, 'Add a grouping').click();
    await tool(page, 'Group by').getByLabel('Field').selectOption('ShipCountry');
    await button(page, 'Add a total').click();
    await button(page, 'Add a total').click();
    await button(page, 'Add a sort key').click();
    await hasFocus(tool(page, 'Sort by').getByLabel('Field').last());
    await tool(page, 'Sort by').getByLabel('Field').selectOption('sumFreight');
    await hasText(
      url(page),
      /\$apply=filter\(Freight gt 50\)\/groupby\(\(ShipCountry\),aggregate\(/,
    );
    await hasText(page.getByRole('columnheader').last(), 'Sum: Freight');
    await assertAccessible(page);
    await assertSameInMemory(page);
  });

  it('is on the same page of the same search after a killed browser', async () => {
    let page = await site.open('/query');
    await page.getByRole('searchbox').fill('e');
    await hasText(url(page), /\$search/);
    await button(page, 'Next page').click();
    await hasText(tool(page, 'Paging').getByRole('status'), /^11–20 of/);
    const rows = await rowsOf(page);
    await isSaved(page);
    await site.killBrowser();
    page = await site.open('/query');
    await eventually(() => rowsOf(page), rows);
  });

  it('has a mistyped and an unfinished condition again after a killed browser', async () => {
    let page = await site.open('/query');
    const values = () => tool(page, 'Filter').getByLabel('Value', { exact: true });
    await values().fill('50x');
    await button(page, 'Add a condition').click();
    await eventually(async () => (await url(page).innerText()).includes('$filter'), false);
    await isSaved(page);
    await site.killBrowser();

    page = await site.open('/query');
    await hasValue(values().first(), '50x');
    await hasValue(values().nth(1), '');
    await hasText(tool(page, 'Filter'), /Enter a number/);
    assert.doesNotMatch(await url(page).innerText(), /\$filter|50x/);
    assert.equal((await rowsOf(page)).length, 11);
    await button(page, 'Start over').click();
    await eventually(() => values().count(), 1);
    await hasValue(values(), '50.00');
  });

  it('shows the message of a failing service, and retries', async () => {
    const page = await site.open('/query');
    const json = { error: { code: 'Busy', message: 'The database is <b>busy</b>.' } };
    await rowsOf(page);
    await page.route('**/odata/**', (route) => route.fulfill({ status: 503, json }), { times: 1 });
    await button(page, 'Next page').click();
    await hasText(page.getByRole('alert'), /The database is <b>busy<\/b>\./);
    await button(page, 'Try again').click();
    await page.getByRole('alert').waitFor({ state: 'detached' });
    assert.equal((await rowsOf(page)).length, 11);
  });
});
