import axe from 'axe-core';
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { startChromium } from './chromium.ts';
import { newFolder, removeFolder, startShowcase } from './server.ts';

/** Waits until `read` gives what is expected, or text that matches it. */
export async function eventually(read, expected, timeout = 15_000) {
  const isPattern = expected instanceof RegExp;
  const fits = (value) => (isPattern ? expected.test(value) : isDeepStrictEqual(value, expected));
  let value = await read();
  for (const end = Date.now() + timeout; !fits(value) && Date.now() < end; value = await read()) {
    await setTimeout(25);
  }
  (isPattern ? assert.match : assert.deepEqual)(value, expected);
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const hasValue = (locator, value) => eventually(() => locator.inputValue(), value);
export const hasText = (locator, text) =>
  eventually(async () => (await locator.innerText()).trim(), text);
export const hasPending = (page, count) =>
  hasText(page.getByTestId('pending-count'), String(count));
export const hasPath = (page, path) => eventually(() => new URL(page.url()).pathname, path);
export const hasFocus = (locator) =>
  eventually(() => locator.evaluate((element) => element === document.activeElement), true);
export const isSaved = (page) =>
  page.locator('header hf-save-indicator[data-status=saved]').waitFor();

export async function setScheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
  await page.locator(`html[data-bs-theme=${colorScheme}]`).waitFor();
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  assert.deepEqual(found, []);
}

/**
 * One server and one browser for a file's tests, and empty storage for each. A test fails if one of
 * its pages violates the Content Security Policy.
 */
export function useShowcase(settings) {
  const profile = newFolder();
  let chromium;
  const violations = [];

  const site = {
    /** What pages have logged as errors. */
    errors: [],
    /** The types of the browser's own dialogs, which are all accepted. */
    dialogs: [],
    async open(path, viewport = { width: 1280, height: 900 }) {
      const page = await chromium.context.newPage();
      await page.setViewportSize(viewport);
      page.setDefaultTimeout(20_000);
      page.on(
        'console',
        (message) => message.type() === 'error' && site.errors.push(message.text()),
      );
      page.on(
        'console',
        (message) =>
          /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()),
      );
      page.on('pageerror', (error) => site.errors.push(error.message));
      page.on(
        'dialog',
        (dialog) => (site.dialogs.push(dialog.type()), dialog.accept().catch(() => undefined)),
      );
      await page.goto(site.server.url + path);
      await page.locator('main h1').waitFor();
      return page;
    },
    /** SIGKILL for every process of the browser, which then starts again on the same profile. */
    async killBrowser() {
      await chromium.kill();
      chromium = await startChromium(profile);
    },
  };

  before(async () => {
    [site.server, chromium] = await Promise.all([startShowcase(settings), startChromium(profile)]);
  });
  beforeEach(() => Object.assign(site, { errors: [], dialogs: [] }));
  afterEach(async () => {
    const [blank, ...pages] = chromium.context.pages();
    await Promise.all(pages.map((page) => page.close()));
    const session = await chromium.context.newCDPSession(blank);
    await session.send('Storage.clearDataForOrigin', {
      origin: site.server.url,
      storageTypes: 'all',
    });
    assert.deepEqual(violations.splice(0), []);
  });
  after(async () => {
    await Promise.all([site.server.stop(), chromium.kill()]);
    removeFolder(profile);
  });
  return site;
}
