// Shopify's product taxonomy (MIT), which is read from ../shared/data and is no part of this project.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../../../scripts/run.mjs';
import { press } from '../support/input.ts';
import {
  button,
  eventually,
  hasFocus,
  hasText,
  hasValue,
  isSaved,
  useShowcase,
} from '../support/showcase.ts';
import { childrenOf, node } from '../support/tree.ts';

const FILE = join(ROOT, '../shared/data/shopify-taxonomy/categories.en.txt');
const site = useShowcase();
const paths = readFileSync(FILE, 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('gid:'))
  .map((line) => line.split(' : ')[1].trim().split(' > '));

it('loads, searches, edits and recovers a real taxonomy', async () => {
  let page = await site.open('/tree');
  await page.getByLabel('Open your own categories').setInputFiles(FILE);
  await eventually(() => node(page, paths[0][0]).getAttribute('aria-setsize'), '26');
  await button(page, 'Expand all').click();
  await node(page, paths[0][0]).click();
  await press(page, 'End');
  await hasFocus(node(page, paths.at(-1).at(-1)));
  assert.equal(
    await page.locator('[role=treeitem]:focus').getAttribute('data-line'),
    String(10_595 - 1),
  );

  const deepest = paths.find((path) => path.length === 8);
  const words = deepest.at(-1).toLowerCase().split(' ');
  const matches = paths.filter((path) =>
    words.every((word) => path.at(-1).toLowerCase().includes(word)),
  );
  await page.getByRole('searchbox').fill(deepest.at(-1));
  await page.getByText(`Results: ${matches.length}`).waitFor();
  for (const name of deepest) await node(page, name).first().waitFor();
  await node(page, deepest.at(-1)).first().click();
  await page.getByRole('searchbox').fill('');
  await page.getByText('Results:').waitFor({ state: 'detached' });
  await node(page, deepest.at(-1)).first().click();
  await press(page, 'Alt+Shift+ArrowLeft', 'F2');
  await page.keyboard.type('Half a na');
  await isSaved(page);
  await site.killBrowser();

  page = await site.open('/tree');
  const editor = page.getByRole('tree').getByRole('textbox');
  await hasValue(editor, 'Half a na');
  await hasFocus(editor);
  await press(page, 'Enter');
  assert.equal(await node(page, 'Half a na').getAttribute('aria-level'), '7');
  await press(page, 'Control+z', 'Control+z');
  await hasText(page.getByTestId('pending-count'), '0');
  assert.ok((await childrenOf(page, deepest.at(-2))).includes(deepest.at(-1)));
  assert.deepEqual(site.errors, []);
});
