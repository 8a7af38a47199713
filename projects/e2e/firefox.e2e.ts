import assert from 'node:assert/strict';
import { it } from 'node:test';
import { launch } from 'puppeteer-core';
import { findBrowser } from '../../scripts/browsers.mjs';
import { startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';

async function open(test, path) {
  const server = await startShowcase();
  const browser = await launch({ browser: 'firefox', executablePath: findBrowser('firefox') });
  test.after(() => Promise.all([browser.close(), server.stop()]));
  const page = await browser.newPage();
  await page.goto(server.url + path);
  return page;
}

it('Firefox, which has no month or week input, takes both by typing and from its calendar', async (test) => {
  const page = await open(test, '/inputs');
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

it('Firefox, whose elements are the least high, reaches the last of a million rows and pastes there', async (test) => {
  const page = await open(test, '/grid/large?rows=1000000');
  const cell = (line, column) =>
    page.waitForSelector(`[data-line="${line}"] > [data-column="${column}"]`);
  const textOf = async (line, column) =>
    (await cell(line, column)).evaluate((each) => each.innerText);
  async function withControl(key) {
    await page.keyboard.down('Control');
    await page.keyboard.press(key);
    await page.keyboard.up('Control');
  }

  await eventually(() => textOf(0, 'Id'), '1');
  await (await cell(0, 'Name')).click();
  await page.keyboard.type('Typed');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowUp');
  await withControl('c');
  await withControl('End');
  await eventually(() => textOf(999_999, 'Id'), '1000000');
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await withControl('v');
  await eventually(() => textOf(999_999, 'Name'), 'Typed');
  const isInView = (each) => {
    const [own, grid] = [each, each.closest('[role=grid]')].map((box) =>
      box.getBoundingClientRect(),
    );
    return own.top > grid.top && own.bottom <= grid.bottom + 1;
  };
  assert.ok(await (await cell(999_999, 'Name')).evaluate(isInView));
});
