import { after } from 'node:test';
import { chromium } from 'playwright-core';
import { CHROMIUM_FLAGS, findBrowser } from '../../../../scripts/browsers.mjs';

const browser = await chromium.launch({
  executablePath: findBrowser('chromium'),
  args: CHROMIUM_FLAGS,
});
after(() => browser.close());

/** A page with empty storage for one test, and the errors and warnings in its console. */
export async function openPage(test) {
  const page = await browser.newPage();
  test.after(() => page.close());
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  page.on('dialog', (dialog) => dialog.accept());
  return { page, complaints };
}
