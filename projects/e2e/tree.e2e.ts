import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { centre, drag, press, reach, useTouch } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasPending,
  hasText,
  hasValue,
  isSaved,
  useShowcase,
} from './support/showcase.ts';
import { childrenOf, node } from './support/tree.ts';

const site = useShowcase();

describe('/tree', () => {
  it('is browsed, edited, rearranged and saved by keyboard alone, through a killed browser', async () => {
    let page = await site.open('/tree');
    await reach(node(page, 'Drinks'));
    await press(page, 'p', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'F2');
    await page.keyboard.type('Rye flour');
    await assertAccessible(page);
    await press(page, 'Enter', 'Control+Enter');
    await page.keyboard.type('Honey');
    await press(page, 'Enter', 'ArrowDown', 'Delete', 'Alt+Enter', 'ArrowUp', 'ArrowUp');
    await page.getByText('Before Honey').waitFor({ state: 'attached' });
    await press(page, 'Enter');
    await eventually(() => childrenOf(page, 'Baking'), ['Rye flour', 'Yeast', 'Honey']);
    await press(page, 'Alt+Shift+ArrowLeft', 'Shift+F2');
    await hasFocus(page.getByRole('textbox', { name: 'Name' }));
    await reach(page.getByLabel('Notes'));
    await page.keyboard.type('Half a no');
    await assertAccessible(page);
    await isSaved(page);
    await site.killBrowser();

    page = await site.open('/tree');
    await hasValue(page.getByLabel('Notes'), 'Half a no');
    await press(page, 'Escape');
    await hasFocus(node(page, 'Yeast'));
    await press(page, 'Control+z');
    await hasPending(page, 4);
    await press(page, 'Control+s');
    await hasPending(page, 0);
    await isSaved(page);
    await page.reload();
    await eventually(() => childrenOf(page, 'Baking'), ['Rye flour', 'Yeast', 'Honey']);
    assert.deepEqual(site.errors, []);
  });

  it('loads on demand, retries, checks and searches by keyboard', async () => {
    const page = await site.open('/tree');
    await reach(page.getByLabel('Flat list'));
    await press(page, 'ArrowRight', 'Tab', 'ArrowRight');
    await reach(node(page, 'Drinks'));
    await press(page, 'h', 'ArrowRight');
    await button(page, 'Try again').waitFor();
    await assertAccessible(page);
    await press(page, 'Enter');
    await node(page, 'Kitchen').waitFor();
    await press(page, 'ArrowDown', 'Space');
    await eventually(() => node(page, 'Household').getAttribute('aria-checked'), 'mixed');
    await reach(page.getByRole('searchbox'));
    await page.keyboard.type('kit');
    await page.getByText('Results: 1').waitFor();
    await assertAccessible(page);
    await page.keyboard.type('zzz');
    await page.getByText('Nothing matches.').waitFor();
    await assertAccessible(page);
  });

  it('drops by mouse and by touch', async () => {
    const page = await site.open('/tree');
    await drag(page, await centre(node(page, 'Pantry')), await centre(node(page, 'Drinks')));
    await node(page, 'Coffee').waitFor();
    await page.mouse.up();
    await eventually(() => childrenOf(page, 'Drinks'), ['Coffee', 'Tea', 'Juice', 'Pantry']);

    const touch = await useTouch(page);
    await touch('touchStart', node(page, 'Tea'));
    await page.locator('.hf-drag-tag').waitFor();
    for (const name of ['Juice', 'Household']) await touch('touchMove', node(page, name));
    await touch('touchEnd');
    await eventually(() => childrenOf(page, 'Household'), ['Cleaning', 'Kitchen', 'Tea']);
  });

  it('names what is wrong with a file, and keeps the tree', async () => {
    const page = await site.open('/tree');
    const file = {
      name: 'mine.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('A > B\r\nA > > C'),
    };
    await page.getByLabel('Open your own categories').setInputFiles(file);
    await hasText(
      page.getByRole('alert'),
      'mine.txt was not opened. Line 2 has a category with no name.',
    );
    await node(page, 'Drinks').waitFor();
  });
});
