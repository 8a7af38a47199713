// Kills real browsers at random moments during typing, and reports the keystrokes that were lost.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { launch } from 'puppeteer-core';
import { CHROMIUM_FLAGS, findBrowser } from '../../../scripts/browsers.mjs';
import { newFolder, removeFolder, startShowcase } from '../support/server.ts';

const GRACE_MS = 100;
const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '50' },
    seed: { type: 'string', default: '1' },
    browser: { type: 'string', multiple: true, default: ['chromium', 'firefox'] },
  },
});
const rounds = Number(values.rounds);
if (!(rounds >= 1)) throw new Error(`--rounds is "${values.rounds}". Give a number from 1.`);

let seed = Number(values.seed);
function between(low, high) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return low + (seed / 2 ** 32) * (high - low);
}

async function openCheckout(kind, profile, url) {
  const browser = await launch({
    browser: kind === 'firefox' ? 'firefox' : 'chrome',
    executablePath: findBrowser(kind),
    userDataDir: profile,
    args: kind === 'firefox' ? [] : CHROMIUM_FLAGS,
  });
  const page = await browser.newPage();
  await page.goto(`${url}/checkout/delivery`);
  await page.waitForSelector('#notes.ng-pristine');
  await page.waitForSelector('header hf-save-indicator[data-status=saved]');
  await page.click('#notes');
  const text = await page.$eval('#notes', (field) => {
    field.setSelectionRange(field.value.length, field.value.length);
    return field.value;
  });
  const kill = async () => {
    const ended = once(browser.process(), 'exit');
    process.kill(-browser.process().pid, 'SIGKILL');
    await ended;
    await browser.close();
    // Puppeteer now puts Firefox's preferences back, which must not overlap the next start.
    while (readdirSync(profile).some((name) => name.endsWith('.puppeteer'))) await setTimeout(20);
  };
  return { page, text, kill };
}

/** A keystroke counts as typed when the browser confirms that the page has had it. */
async function typeUntilKilled({ page, kill }) {
  const keys = [];
  const typing = new AbortController();
  const type = async () => {
    while (!typing.signal.aborted) {
      const key = { letter: String.fromCharCode(between(97, 123)), at: Infinity };
      keys.push(key);
      await page.keyboard.press(key.letter);
      key.at = performance.now();
      await setTimeout(between(10, 90));
    }
  };
  type().catch(() => undefined);
  await setTimeout(between(400, 2500));
  const killedAt = performance.now();
  typing.abort();
  await kill();
  return keys.map(({ letter, at }) => ({ letter, age: killedAt - at }));
}

async function measure(kind, url) {
  const profile = newFolder();
  const result = {
    browser: kind,
    kills: rounds,
    typed: 0,
    lost: 0,
    'oldest lost (ms)': 0,
    failures: 0,
  };
  let session = await openCheckout(kind, profile, url);
  for (let round = 0; round < rounds; round++) {
    const before = session.text;
    const keys = await typeUntilKilled(session);
    session = await openCheckout(kind, profile, url);
    const expected = before + keys.map(({ letter }) => letter).join('');
    const isWhole = expected.startsWith(session.text) && session.text.startsWith(before);
    const lost = keys
      .slice(Math.max(session.text.length - before.length, 0))
      .filter(({ age }) => age >= 0);
    const oldest = Math.max(0, ...lost.map(({ age }) => age));
    result.typed += keys.filter(({ age }) => age >= 0).length;
    result.lost += lost.length;
    result['oldest lost (ms)'] = Math.max(result['oldest lost (ms)'], Math.round(oldest));
    if (!isWhole || oldest >= GRACE_MS) {
      result.failures++;
      console.error(`${kind}, round ${round}: expected "${expected}", found "${session.text}"`);
    }
  }
  await session.kill();
  removeFolder(profile);
  return result;
}

const server = await startShowcase();
const results = [];
try {
  for (const kind of values.browser) results.push(await measure(kind, server.url));
} finally {
  await server.stop();
}
console.table(results);
const failed = results.reduce((sum, { failures }) => sum + failures, 0);
console.log(`crash: ${rounds * results.length - failed} passed, ${failed} failed`);
process.exit(failed ? 1 : 0);
