import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { SECTIONS } from '../showcase/src/app/shell/pages.ts';
import { sourcesOf } from '../showcase/src/app/source/sources.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasValue,
  isSaved,
  link,
  setScheme,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const onDisk = (file) => readFileSync(join(ROOT, 'projects/showcase/src/app', file), 'utf8');
const code = (page) => page.locator('app-source-file code');
const shows = (page, file) => eventually(() => code(page).textContent(), onDisk(file));

describe('the source of a page', () => {
  it('is served for every page, as it is on disk', async () => {
    const listed = SECTIONS.flatMap(({ pages }) => pages.map(({ path }) => path));
    for (const path of [...listed, '/blog/edit', '/navigation/post/7', '/navigation/files/a']) {
      assert.ok(sourcesOf(path), `${path} has no sources`);
      for (const file of sourcesOf(path)) {
        const response = await fetch(`${site.server.url}/source/${file}`);
        assert.equal(response.headers.get('content-type'), 'text/plain; charset=utf-8');
        assert.equal(await response.text(), onDisk(file));
      }
    }
  });

  it('is fetched on demand, copied, and closed on the next page', async () => {
    const page = await site.open('/catalog/products?lang=de');
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const loaded = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    assert.doesNotMatch(loaded.join(), /\/source\//);
    await button(page, 'Show the code').press('Enter');
    await shows(page, 'catalog/cart.ts');
    await button(page, 'cart-card.ts').click();
    await shows(page, 'catalog/cart-card.ts');
    await button(page, 'Copy the code').click();
    await page.getByText('Copied', { exact: true }).waitFor();
    assert.equal(
      await page.evaluate(() => navigator.clipboard.readText()),
      onDisk('catalog/cart-card.ts'),
    );
    await link(page, 'Counter').click();
    await button(page, 'Show the code').waitFor();
    assert.equal(await code(page).count(), 0);
  });

  it('says when it cannot be loaded, and tries again', async () => {
    const page = await site.open('/counter');
    await page.route('**/source/**', (route) => route.fulfill({ status: 503 }), { times: 1 });
    await button(page, 'Show the code').click();
    await button(page, 'Load it again').click();
    await shows(page, 'counter/counter-page.ts');
  });

  for (const colorScheme of ['light', 'dark']) {
    it(`passes axe and fits a phone, ${colorScheme}`, async () => {
      const page = await site.open('/query', { width: 360, height: 740 });
      await setScheme(page, colorScheme);
      await button(page, 'Show the code').click();
      await shows(page, 'query/query-page.html');
      await assertAccessible(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    });
  }
});

describe('the site', () => {
  it("says on each page what to try, and loads a page's code when it is opened", async () => {
    const page = await site.open('/');
    const scripts = () =>
      page.evaluate(
        () =>
          performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js'))
            .length,
      );
    for (const { path, name, hint } of SECTIONS.flatMap(({ pages }) => pages)) {
      const before = await scripts();
      await link(page.getByRole('navigation').first(), name).click();
      await page.locator('main').getByText(hint, { exact: true }).waitFor();
      assert.ok((await scripts()) > before, `${path} was loaded before it was opened`);
    }
  });

  it('shows its shortest example at work', async () => {
    const page = await site.open('/');
    await shows(page, 'home/note.ts');
    await page.getByLabel('Type here').fill('Still here');
    await isSaved(page);
    await page.reload();
    await hasValue(page.getByLabel('Type here'), 'Still here');
  });

  it('runs under a policy that stops an inline style, and lets its own WebSocket through', async () => {
    // Not through site.open, which fails a test on any violation.
    const page = await (await site.open('/counter')).context().newPage();
    const socket = page
      .waitForEvent('websocket')
      .then((each) => each.waitForEvent('framereceived'));
    await Promise.all([page.goto(`${site.server.url}/blog`), socket]);
    const violated = await page.evaluate(
      () =>
        new Promise((resolve) => {
          document.addEventListener('securitypolicyviolation', (event) =>
            resolve(event.effectiveDirective),
          );
          document.body.setAttribute('style', 'color: red');
        }),
    );
    assert.equal(violated, 'style-src-attr');
  });

  it('mirrors Bootstrap in Arabic and back, and leaves a full stop after its sentence', async () => {
    const page = await site.open('/grid?lang=ar');
    const side = () =>
      page
        .getByLabel('Pages', { exact: true })
        .and(page.getByRole('switch'))
        .evaluate((input) => getComputedStyle(input).float);
    assert.equal(await side(), 'right');
    const [word, stop] = await page.locator('app-page-header p').evaluate(({ firstChild: text }) =>
      [2, 1].map((fromEnd) => {
        const range = new Range();
        range.setStart(text, text.length - fromEnd);
        range.setEnd(text, text.length - fromEnd + 1);
        return range.getBoundingClientRect().x;
      }),
    );
    assert.ok(stop > word);
    await page.getByLabel('Language of the toolkit').selectOption('de');
    await eventually(side, 'left');
  });

  it('leaves radios and switches to the browser in forced colours', async () => {
    const page = await site.open('/grid');
    await page.emulateMedia({ forcedColors: 'active' });
    const looks = await page
      .locator('.form-check-input')
      .evaluateAll((inputs) => inputs.map((input) => getComputedStyle(input).appearance));
    assert.deepEqual(new Set(looks), new Set(['auto']));
  });
});
