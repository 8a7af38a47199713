import assert from 'node:assert/strict';
import { it } from 'node:test';
import { launch } from 'puppeteer-core';
import { findBrowser } from '../../scripts/browsers.mjs';
import { startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';

it('Firefox, which has no month or week input, takes both by typing and from its calendar', async (test) => {
  const server = await startShowcase();
  const browser = await launch({ browser: 'firefox', executablePath: findBrowser('firefox') });
  test.after(() => Promise.all([browser.close(), server.stop()]));
  const page = await browser.newPage();
  await page.goto(`${server.url}/inputs`);
  const within = (label, part) =>
    page.waitForSelector(
      `::-p-xpath(//hf-editor[.//label[normalize-space()="${label}"]]//${part})`,
    );
  const shown = () => page.$eval('[aria-labelledby=displays]', (region) => region.textContent);

  await (await within('Month', 'input')).type('4/2021');
  await eventually(shown, /April 2021/);

  await (await within('Week', 'button')).click();
  const calendar = await within('Week', 'hf-date-picker/input');
  assert.equal(await calendar.evaluate((input) => input.type), 'date');
  await calendar.evaluate((input) => {
    input.value = '2021-04-20';
    input.dispatchEvent(new Event('change'));
  });
  await eventually(
    async () => (await within('Week', 'input')).evaluate((input) => input.value),
    '2021-W16',
  );
  assert.equal(await page.$('hf-error-banner'), null);
});
