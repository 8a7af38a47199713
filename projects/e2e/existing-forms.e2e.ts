import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { assertAccessible, button, eventually, hasValue, useShowcase } from './support/showcase.ts';

const site = useShowcase();
const field = (page, name) => page.getByLabel(name, { exact: true });
const statuses = (page) => page.locator('main section [role=status]').allInnerTexts();

/** What a number input shows, which its value does not tell. */
const shownIn = (input) =>
  input.evaluate((element) => (element.select(), element.ownerDocument.getSelection().toString()));

async function open() {
  const page = await site.open('/existing-forms');
  await hasValue(field(page, 'City'), 'Visby');
  return page;
}

/** Fills all three forms by keyboard alone. It returns straight after the last keystroke. */
async function fill() {
  const page = await open();
  const { keyboard } = page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key, { delay: 20 });
  };
  const next = async (text, tabs = 1) => {
    await press(...Array(tabs).fill('Tab'));
    await keyboard.type(text, { delay: 10 });
  };
  await field(page, 'Trip').focus();
  await next('4111 1111');
  await next('Train');
  await next('12.');
  await press('Tab', 'Tab', 'Enter', 'Enter');
  await field(page, 'Item 3').waitFor();
  await press('Shift+Tab', 'Shift+Tab');
  // The 2 is typed last, in the middle: reading the text must leave the caret alone.
  await press('1', 'e', 'ArrowLeft', '2', '3');
  await next('The printer is on fire', 4);
  await press('Tab', 'Space');
  await field(page, 'Phone').waitFor();
  await next('555 0100');
  await next('Åsa Berg', 2);
  await next('hunter', 2);
  await press('Tab', 'Enter', 'Shift+Tab', 'End', '2');
  await field(page, 'Trip').pressSequentially('Oslo fair', { delay: 10 });
  return page;
}

async function assertAllIsBack(page) {
  await hasValue(field(page, 'City'), 'Visby');
  const expected = {
    Trip: 'Oslo fair',
    'Item 1': 'Train',
    'Item 3': '',
    Problem: 'The printer is on fire',
    Phone: '555 0100',
    Name: 'Åsa Berg',
    'Card number (never stored)': '',
    'New password (never stored)': '',
  };
  for (const [name, value] of Object.entries(expected)) await hasValue(field(page, name), value);
  assert.equal(await shownIn(field(page, 'Amount 1')), '12.');
  assert.equal(await shownIn(field(page, 'Amount 3')), '123e');
  assert.deepEqual(await statuses(page), Array(3).fill('Draft kept'));
}

describe('three kinds of existing form', () => {
  it('are clean after a record has loaded', async () => {
    assert.deepEqual(await statuses(await open()), Array(3).fill('No changes'));
  });

  it('survive an immediate reload, and pass axe', async () => {
    const page = await fill();
    await page.reload();
    await assertAllIsBack(page);
    await assertAccessible(page);
    assert.deepEqual(site.errors, []);
  });

  it('survive SIGKILL, and go back to what was loaded when discarded', async () => {
    await fill();
    await setTimeout(100);
    await site.killBrowser();
    const page = await open();
    await assertAllIsBack(page);
    for (const discard of await button(page, 'Discard draft').all()) await discard.press('Enter');
    await eventually(() => statuses(page), Array(3).fill('No changes'));
    await hasValue(field(page, 'Name'), 'Åsa Lindqvist');
    await eventually(() => page.getByPlaceholder('Item').count(), 1);
    assert.equal(await shownIn(field(page, 'Amount 1')), '');
    assert.deepEqual(site.errors, []);
  });
});
