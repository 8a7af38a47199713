import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { buildApplication, bundledPackages, installApplication } from './support/application.ts';
import { openPage } from './support/chromium.ts';
import { packTarball } from './support/package-sources.ts';
import { startRenderingServer } from './support/rendering-server.ts';
import { temporaryFolder } from './support/temporary-folder.ts';

const UNTOUCHED = ['trapped globalThis', 'trapped defaultView'];
const DEFAULTS = ['New order', 'Line 1', 'Line 2', 'Theme: light'];
const ON_SERVER = [...DEFAULTS, 'Ready: false'];
const editedBy = (name) => [
  `Order for ${name}`,
  'Line 1',
  'Line 2',
  `Gift for ${name}`,
  'Theme: light',
  'Ready: false',
];

const DRAFTS = {
  'no draft': { buttons: [], shows: DEFAULTS },
  'a draft that takes the other @if branch and adds a row': {
    name: 'Ada',
    buttons: ['Add a line', 'Go dark'],
    shows: ['Order for Ada', 'Line 1', 'Line 2', 'Line 3', 'Theme: dark'],
  },
  'a draft that empties the @for': {
    buttons: ['Remove all lines'],
    shows: ['New order', 'No lines', 'Theme: light'],
  },
};

/** Where the application's `browser-traps.ts` writes, and the distinct lines there. */
function trapLog() {
  const path = join(temporaryFolder(), 'traps.log');
  return {
    env: { TRAP_LOG: path },
    read: () => [...new Set(readFileSync(path, 'utf8').trim().split('\n'))],
  };
}

const textsOf = (html) => [...html.matchAll(/<(?:h1|h2|li|p)>([^<]*)/g)].map(([, text]) => text);
const render = async (server, query = '') =>
  textsOf(await (await fetch(`${server.url}live?${query}`)).text());

describe('an @angular/ssr application', () => {
  const prerendering = trapLog();
  const builds = {};

  before(async () => {
    const folder = await installApplication('server-rendered', (await packTarball()).path);
    for (const mode of ['production', 'development']) {
      builds[mode] = await buildApplication(folder, mode, prerendering.env);
    }
  });

  it('bundles the cipher for withEncryption()', () => {
    assert.ok(bundledPackages(builds.production).has('@noble/ciphers'));
  });

  it('prerenders the defaults and touches no browser API', () => {
    const html = readFileSync(join(builds.production, 'browser/index.html'), 'utf8');
    assert.deepEqual(textsOf(html), ON_SERVER);
    assert.match(html, /<hf-save-indicator[^>]* data-status="loading"/);
    assert.deepEqual(prerendering.read(), UNTOUCHED);
  });

  it(
    'edits and saves on the server, touches no browser API and logs nothing',
    { timeout: 30_000 },
    async (test) => {
      const traps = trapLog();
      const server = await startRenderingServer(test, builds.production, traps.env);
      assert.deepEqual(await render(server, 'name=Ada'), editedBy('Ada'));
      assert.equal(await server.stop(), '');
      assert.deepEqual(traps.read(), UNTOUCHED);
    },
  );

  it('has traps that notice a use whose error is caught', async (test) => {
    const traps = trapLog();
    await render(await startRenderingServer(test, builds.production, traps.env), 'touch');
    assert.deepEqual(traps.read(), [
      ...UNTOUCHED,
      'touched globalThis.indexedDB',
      'touched defaultView.localStorage',
    ]);
  });

  it('hides the edits of a request from the next', async (test) => {
    const server = await startRenderingServer(test, builds.production, trapLog().env);
    assert.deepEqual(await render(server, 'name=Ada'), editedBy('Ada'));
    assert.deepEqual(await render(server), ON_SERVER);
  });

  it('keeps concurrent requests apart', { timeout: 30_000 }, async (test) => {
    const server = await startRenderingServer(test, builds.production, trapLog().env);
    const queries = ['meet=3&name=Ada', 'meet=3', 'meet=3&name=Grace'];
    const pages = await Promise.all(queries.map((query) => render(server, query)));
    assert.deepEqual(pages, [editedBy('Ada'), ON_SERVER, editedBy('Grace')]);
  });

  // Only a development build compares the server's nodes with the template.
  for (const mode of ['production', 'development']) {
    it(`renders a ${mode} grid with no browser API, and hydrates it with a draft`, async (test) => {
      const traps = trapLog();
      const server = await startRenderingServer(test, builds[mode], traps.env);
      assert.match(await (await fetch(`${server.url}crew`)).text(), /role="columnheader"/);
      const { page, complaints } = await openPage(test);
      await page.goto(`${server.url}crew`);
      await page.getByRole('gridcell', { name: 'Cook' }).click();
      await page.keyboard.type('Bosun\n');
      await page.reload();
      await page.getByRole('gridcell', { name: 'Bosun' }).waitFor();
      assert.deepEqual([complaints, traps.read()], [[], UNTOUCHED]);
    });

    it(`renders a ${mode} tree with no browser API, and hydrates it with a draft`, async (test) => {
      const traps = trapLog();
      const server = await startRenderingServer(test, builds[mode], traps.env);
      const html = await (await fetch(`${server.url}supplies`)).text();
      assert.match(html, /role="treeitem".*Galley/s);
      const { page, complaints } = await openPage(test);
      await page.goto(`${server.url}supplies`);
      await page.locator('body[data-stable]').waitFor();
      await page.getByRole('button', { name: 'Expand all' }).click();
      await page.getByRole('treeitem', { name: 'Flour' }).dblclick();
      await page.keyboard.type('Rice\n');
      await page.reload();
      await page.getByRole('treeitem', { name: 'Rice' }).waitFor();
      assert.deepEqual([complaints, traps.read()], [[], UNTOUCHED]);
    });

    for (const [draft, { name = '', buttons, shows }] of Object.entries(DRAFTS)) {
      it(`hydrates a prerendered ${mode} page with ${draft}`, async (test) => {
        const server = await startRenderingServer(test, builds[mode], trapLog().env);
        const { page, complaints } = await openPage(test);
        const stable = () => page.locator('body[data-stable]').waitFor();
        await page.addInitScript(rememberServerElements);
        await page.goto(server.url);
        await stable();
        if (buttons.length) {
          await page.getByLabel('Name').fill(name);
          for (const button of buttons) await page.getByRole('button', { name: button }).click();
          await page.reload();
          await stable();
        }

        assert.deepEqual(await page.locator('h1, h2, li, p').allInnerTexts(), [
          ...shows,
          'Ready: true',
        ]);
        assert.equal(await page.getByLabel('Name').inputValue(), name);
        assert.equal(await page.locator('hf-save-indicator').getAttribute('data-status'), 'saved');
        const dropped = await page.evaluate(() =>
          window.serverElements
            .filter((element) => !element.isConnected)
            .map((element) => element.textContent),
        );
        const outdated = ['New order', 'Line 1', 'Line 2'].filter((text) => !shows.includes(text));
        assert.deepEqual(dropped, outdated);
        assert.ok(
          await page.getByLabel('Name').evaluate((input) => window.serverElements.includes(input)),
        );
        assert.deepEqual(complaints, []);
      });
    }
  }
});

/** Runs in the page. The first change of `readyState` comes after parsing and before module scripts. */
function rememberServerElements() {
  document.addEventListener('readystatechange', () => {
    window.serverElements ??= [...document.querySelectorAll('app-root *')];
  });
}
