import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { centre, drag, press } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  isSaved,
  useShowcase,
} from './support/showcase.ts';
import { childrenOf, node } from './support/tree.ts';

const site = useShowcase();
const list = (page, name) => page.getByRole('list', { name, exact: true });
const card = (page, name) => page.locator('app-board-section li', { hasText: name }).first();
const holds = (page, name, jobs) =>
  eventually(() => list(page, name).locator('bdi').allInnerTexts(), jobs);
const hears = (page, text) =>
  page.locator('.cdk-live-announcer-element', { hasText: text }).waitFor({ state: 'attached' });

describe('the board on /widgets', () => {
  it('is worked by keyboard alone, and undone after a killed browser', async () => {
    let page = await site.open('/widgets');
    await button(page, 'Reset the board').focus();
    await press(page, 'Tab', 'Space', 'Tab');
    await hears(page, 'Into Scrub the deck');
    await assertAccessible(page);
    await press(page, 'Enter', 'Tab', 'Tab', 'Tab', 'Space', 'Tab', 'Tab');
    await hears(page, 'Before Swing the compass, Finished');
    await press(page, 'Enter');
    await holds(page, 'Finished', ['Scrub the deck', 'Swing the compass']);
    await hasFocus(card(page, 'Scrub the deck'));

    await press(page, 'Space', 'Tab', 'ArrowDown');
    await hears(page, 'After Inspect rivet 1, Backlog');
    await press(page, 'Enter');
    const row = page
      .getByRole('grid', { name: 'Backlog' })
      .getByRole('row', { name: /Scrub the deck/ });
    await eventually(() => row.getAttribute('aria-rowindex'), '3');
    await press(page, 'Alt+Enter', 'Tab', 'ArrowDown');
    await hears(page, 'Into Spring refit, Plan');
    await press(page, 'Enter');
    await eventually(() => childrenOf(page, 'Spring refit'), ['Hull', 'Rigging', 'Scrub the deck']);
    await press(page, 'Alt+Enter', 'Tab', 'Enter');
    await eventually(
      () => page.getByRole('textbox', { name: 'Job' }).first().inputValue(),
      'Scrub the deck',
    );
    await isSaved(page);
    await site.killBrowser();

    page = await site.open('/widgets');
    for (let count = 0; count < 3; count++) await button(page, 'Undo the drop').press('Enter');
    await holds(page, 'Finished', ['Scrub the deck', 'Swing the compass']);
    assert.deepEqual([await node(page, 'Scrub the deck').count(), site.errors], [0, []]);
  });

  it('takes ticked cards along with the mouse, and refuses what a list does not accept', async () => {
    const page = await site.open('/widgets');
    await list(page, 'To do').evaluate((element) =>
      element.scrollIntoView({ block: 'center', behavior: 'instant' }),
    );
    for (const name of ['Oil the winch', 'Scrub the deck'])
      await page.getByLabel(`Tick ${name}`).check();
    for (const target of ['Finished', 'Under way']) {
      await drag(page, await centre(card(page, 'Oil the winch')), await centre(list(page, target)));
      await page.getByText('Items: 2', { exact: true }).waitFor();
      await page.mouse.up();
    }
    await holds(page, 'Under way', ['Splice the halyard', 'Scrub the deck', 'Oil the winch']);
    await holds(page, 'Finished', ['Swing the compass']);
  });
});
