import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';
import { KEYS, startWebKit } from './support/webkit.ts';

let server;
let webkit;

const isSaved = () => webkit.find('header hf-save-indicator[data-status=saved]');
const hasValue = (selector, value) => eventually(() => webkit.valueOf(selector), value);
const hasText = (selector, text) => eventually(() => webkit.textOf(selector), text);
const button = (name) => `//button[normalize-space()="${name}" or @aria-label="${name}"]`;

async function open(path) {
  await webkit.go(server.url + path);
  await isSaved();
}

async function typeInto(selector, text) {
  const isReady = (css) => {
    const target = document.querySelector(css);
    return !target.matches('input, textarea') || target === document.activeElement;
  };
  // A page that is still loading can move the field away from under the click.
  await eventually(async () => {
    await webkit.click(selector);
    return webkit.evaluate(isReady, selector);
  }, true);
  await webkit.type(text);
}

const skip = process.platform !== 'linux' && 'WebKitGTK needs Linux.';

describe('WebKit', { skip }, () => {
  before(async () => {
    server = await startShowcase();
    webkit = await startWebKit();
  });
  afterEach(async () => {
    const hasBanner = await webkit.evaluate(() => !!document.querySelector('hf-error-banner'));
    assert.equal(hasBanner, false);
  });
  after(() => Promise.all([webkit?.stop(), server?.stop()]));

  it('keeps the last key through a reload that does not wait for the save', async () => {
    await open('/checkout/delivery');
    await typeInto('#notes', 'ring twice');
    await webkit.reload();
    await hasValue('#notes', 'ring twice');
  });

  it('keeps two tabs in step, in both directions', async () => {
    await open('/');
    const first = await webkit.currentTab();
    await typeInto('#jot', 'one');
    await hasValue('#jot', 'one');
    await webkit.openTab();
    await open('/');
    await hasValue('#jot', 'one');
    await typeInto('#jot', ' two');
    await webkit.switchTo(first);
    await hasValue('#jot', 'one two');
  });

  it('restores a grid edit, undoes it after the reload, and saves another', async () => {
    const cell = '[data-line="1"] > [data-column="ShipName"]';
    const pending = '[data-testid=pending-count]';
    await open('/grid');
    await hasText(cell, /\w/);
    const original = await webkit.textOf(cell);
    await typeInto(cell, `first${KEYS.enter}`);
    await hasText(pending, '1');
    await webkit.reload();
    await hasText(cell, /^first/);

    await webkit.click(button('Undo'));
    await hasText(cell, original);
    await typeInto(cell, `second${KEYS.enter}`);
    await hasText(pending, '1');
    await webkit.click(button('Save'));
    await hasText(pending, '0');
    await webkit.reload();
    await hasText(cell, 'second');
  });

  it('restores an encrypted draft', async () => {
    await open('/drafts');
    await webkit.click('//label[normalize-space()="Encrypt drafts"]/input');
    await webkit.find(button('Rotate the key'));
    await isSaved();
    await typeInto('#note', 'secret');
    await isSaved();
    await webkit.reload();
    await hasValue('#note', 'secret');
  });
});
