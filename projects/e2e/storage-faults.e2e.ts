import assert from 'node:assert/strict';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { becomesTrue } from './support/deadline.ts';
import { freeze, startPuppeteerChromium } from './support/puppeteer-chromium.ts';
import { newFolder, removeFolder, startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';

const YEAR_MS = 365 * 24 * 60 * 60 * 1000;
const TWENTY_KEYS = 'abcdefghijklmnopqrst';

let server;
let profile;
let chromium;
let pageErrors;

const read = (page, selector, property) =>
  page.evaluate((css, name) => document.querySelector(css)?.[name], selector, property);
const statusOf = (page) =>
  page.evaluate(() => document.querySelector('header hf-save-indicator')?.dataset.status ?? '');
const hasStatus = (page, status, timeout) => eventually(() => statusOf(page), status, timeout);
const hasValue = (page, selector, text) => eventually(() => read(page, selector, 'value'), text);
const dialogOf = async (page) => (await read(page, 'dialog[open]', 'textContent')) ?? '';

async function newTab() {
  const page = await chromium.browser.newPage();
  page.on('pageerror', (error) => pageErrors.push(error.message));
  page.on('dialog', (dialog) => dialog.accept().catch(() => undefined));
  return page;
}

async function open(path, { clockShift } = {}) {
  const page = await newTab();
  if (clockShift) await page.evaluateOnNewDocument(shiftClock, clockShift);
  await page.goto(server.url + path);
  await page.waitForSelector('main h1');
  await hasStatus(page, 'saved');
  return page;
}

/** Runs in the page, since Chromium has no command that sets the clock and lets it run. */
function shiftClock(shift) {
  const realNow = Date.now;
  const now = () => realNow() + shift;
  Date.now = now;
  window.Date = new Proxy(Date, {
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length ? args : [now()], newTarget),
  });
}

async function typeAndSave(page, selector, text) {
  await page.type(selector, text, { delay: 20 });
  await hasValue(page, selector, text);
  await hasStatus(page, 'saved');
}

async function killBrowser() {
  await chromium.kill();
  chromium = await startPuppeteerChromium(profile);
}

/** Freezes a page, and waits until the page itself has said so. */
async function freezeForCertain(page) {
  let isFrozen = false;
  page.on('console', (message) => {
    isFrozen ||= message.text() === 'frozen';
  });
  await page.evaluate(() => document.addEventListener('freeze', () => console.log('frozen')));
  await freeze(page);
  await eventually(() => isFrozen, true);
}

/** Clears the site's data, and checks that a database of the test's own has gone with it. */
async function clearSiteData(page) {
  const hasMarker = () =>
    page.evaluate(async () => {
      // Chromium may never answer a question that comes just after a clearing.
      const noAnswer = new Promise((resolve) => window.setTimeout(resolve, 200));
      const databases = await Promise.race([indexedDB.databases(), noAnswer]);
      return databases?.some(({ name }) => name === 'marker');
    });
  await page.evaluate(() => {
    indexedDB.open('marker').onsuccess = ({ target }) => target.result.close();
  });
  await eventually(hasMarker, true);
  await chromium.clearSiteData(server.url);
  await eventually(hasMarker, false);
}

beforeEach(async () => {
  pageErrors = [];
  profile = newFolder();
  server = await startShowcase();
  chromium = await startPuppeteerChromium(profile);
});

afterEach(async () => {
  await chromium.kill();
  await server?.stop();
  removeFolder(profile);
});

describe('a frozen tab', () => {
  async function typeBesideFrozenTab() {
    const other = await open('/');
    const page = await open('/');
    await freezeForCertain(other);
    await typeAndSave(page, '#jot', TWENTY_KEYS);
    return page;
  }

  it('does not keep another tab from saving before a kill', async () => {
    await typeBesideFrozenTab();
    await killBrowser();
    await hasValue(await open('/'), '#jot', TWENTY_KEYS);
  });

  it('does not keep another tab from loading', async () => {
    const page = await typeBesideFrozenTab();
    await page.reload();
    await hasStatus(page, 'saved');
    await hasValue(page, '#jot', TWENTY_KEYS);
  });
});

describe('a full quota', () => {
  it('shows in the status, and all is saved once there is room', async () => {
    const text = 'abcdefghij'.repeat(25);
    await chromium.setQuota(server.url, 20_000);
    const page = await open('/');
    await page.type('#jot', text, { delay: 20 });
    await hasStatus(page, /^(fallback|not-saved)$/);
    assert.deepEqual(pageErrors, []);

    await chromium.setQuota(server.url, undefined);
    // The pause between two retries grows while the store fails.
    await hasStatus(page, 'saved', 45_000);
    await page.reload();
    await hasValue(page, '#jot', text);
    assert.deepEqual(pageErrors, []);
  });
});

describe('site data that is cleared under an open page', () => {
  /** No event tells that the page has noticed, and a person would not wait for one. */
  const MOMENT_MS = 2000;

  it('is stored again with no further typing', async () => {
    const page = await open('/');
    await typeAndSave(page, '#jot', TWENTY_KEYS);
    await clearSiteData(page);
    await setTimeout(MOMENT_MS);
    await page.reload();
    await hasValue(page, '#jot', TWENTY_KEYS);
  });

  it('is stored again with a key that can decrypt it', async () => {
    const page = await open('/drafts');
    const toggle = page.locator('::-p-xpath(//label[normalize-space()="Encrypt drafts"]/input)');
    await Promise.all([page.waitForNavigation(), toggle.click()]);
    await page.waitForSelector('::-p-text(Rotate the key)');
    await hasStatus(page, 'saved');
    await typeAndSave(page, '#note', TWENTY_KEYS);
    await clearSiteData(page);
    // The showcase keeps this switch in localStorage, where an application has it in its code.
    await page.evaluate(() => localStorage.setItem('showcase/encrypt', '1'));
    await setTimeout(MOMENT_MS);
    await page.reload();
    await page.waitForSelector('::-p-text(Rotate the key)');
    await hasValue(page, '#note', TWENTY_KEYS);
  });
});

describe('tabs that open together', () => {
  it('all show the draft, and are not taken for crashes', async () => {
    await typeAndSave(await open('/'), '#jot', TWENTY_KEYS);
    const tabs = [];
    while (tabs.length < 4) tabs.push(await newTab());
    // Each starts a little after the one before, and so finds what that one has noted.
    const visit = async (tab, index) => {
      await setTimeout(400 * index);
      await tab.goto(server.url);
    };
    await Promise.all(tabs.map(visit));
    for (const tab of tabs) {
      await tab.bringToFront();
      await hasStatus(tab, 'saved');
      assert.doesNotMatch(await dialogOf(tab), /stopped the last two times/);
      await hasValue(tab, '#jot', TWENTY_KEYS);
    }
  });
});

describe('a server that is down', () => {
  it('leaves the page and its text in place when a lazy route cannot be loaded', async () => {
    const page = await open('/');
    await typeAndSave(page, '#jot', TWENTY_KEYS);
    const address = page.url();
    let hasReloaded = false;
    page.on('domcontentloaded', () => {
      hasReloaded = true;
    });
    const protocol = await page.createCDPSession();
    await protocol.send('Network.enable');
    let hasFailedScript = false;
    protocol.on('Network.loadingFailed', ({ type }) => {
      hasFailedScript ||= type === 'Script';
    });
    await server.stop();
    server = undefined;

    await page.click('main a[href="/tree"]');
    await eventually(() => hasFailedScript, true);
    // A reload may first wait three seconds for a save.
    assert.equal(await becomesTrue(4000, () => hasReloaded), false, 'The page has reloaded.');
    assert.equal(page.url(), address);
    await hasValue(page, '#jot', TWENTY_KEYS);
  });
});

describe('a wrong clock', () => {
  it('does not remove a draft at a start that is a year ahead', async () => {
    await typeAndSave(await open('/'), '#jot', TWENTY_KEYS);
    await killBrowser();
    const ahead = await open('/', { clockShift: YEAR_MS });
    assert.ok((await ahead.evaluate(() => Date.now())) > Date.now() + YEAR_MS / 2);
    // Housekeeping follows the first read, and shows nothing when it rightly does nothing.
    await setTimeout(1500);
    await killBrowser();
    await hasValue(await open('/'), '#jot', TWENTY_KEYS);
  });

  it('offers a draft that was typed a year behind, and restores it on request', async () => {
    const behind = await open('/', { clockShift: -YEAR_MS });
    assert.ok((await behind.evaluate(() => Date.now())) < Date.now() - YEAR_MS / 2);
    await typeAndSave(behind, '#jot', TWENTY_KEYS);
    await killBrowser();
    const page = await open('/');
    await eventually(() => dialogOf(page), /Restore/);
    await hasValue(page, '#jot', '');
    await page.locator('::-p-xpath(//dialog//button[normalize-space()="Restore"])').click();
    await hasValue(page, '#jot', TWENTY_KEYS);
  });
});
