import assert from 'node:assert/strict';
import { it } from 'node:test';
import { launch } from 'puppeteer-core';
import { CHROMIUM_FLAGS, findBrowser } from '../../scripts/browsers.mjs';
import { startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';

// Puppeteer, because Playwright loses track of a page that comes out of the cache.
it('a cached tab blocks no other, and catches up before it writes', async (test) => {
  const server = await startShowcase();
  const browser = await launch({ executablePath: findBrowser('chromium'), args: CHROMIUM_FLAGS });
  test.after(() => Promise.all([browser.close(), server.stop()]));
  const open = async () => {
    const page = await browser.newPage();
    await page.goto(`${server.url}/drafts`);
    await page.waitForSelector('#note');
    return page;
  };
  const shows = (page, text) => eventually(() => page.$eval('#note', (field) => field.value), text);
  const type = async (page, text) => {
    await page.bringToFront();
    await page.focus('#note');
    await page.keyboard.press('End');
    await page.keyboard.type(text);
    await page.waitForSelector('hf-save-indicator[data-status=saved]');
  };

  const [first, second] = [await open(), await open()];
  await type(first, 'one');
  await shows(second, 'one');
  await first.evaluate(() =>
    addEventListener('pageshow', ({ persisted }) => (window.wasCached = persisted)),
  );
  await first.goto(`${server.url}/favicon.svg`);
  await type(second, ' two');
  await first.bringToFront();
  await first.goBack();
  assert.equal(await first.evaluate(() => window.wasCached), true);
  await shows(first, 'one two');
  await type(first, ' three');
  await shows(second, 'one two three');
  assert.equal(await first.$('dialog'), null);
});
