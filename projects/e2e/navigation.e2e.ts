import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gridOf } from './support/grid.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasPending,
  hasText,
  hasValue,
  isSaved,
  link,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const hasUrl = (page, url) => eventually(() => page.url().slice(site.server.url.length), url);
const steps = (page) => page.evaluate(() => history.length);
const flash = (page) => page.getByTestId('flash');

async function reload(page) {
  await Promise.all([page.waitForResponse('**/flash'), page.reload()]);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

describe('/navigation', () => {
  it('binds Search to ?q=, through more keys than a browser allows changes of its history', async () => {
    const page = await site.open('/navigation?lang=de&Q=a&utm=x#top');
    const [search, before, text] = [
      page.getByLabel('Search'),
      await steps(page),
      'bcdefghij'.repeat(30),
    ];
    await hasValue(search, 'a');
    await search.press('End');
    await search.pressSequentially(`${text} &/ü`);
    await hasUrl(page, `/navigation?lang=de&q=a${text}%20%26%2F%C3%BC&utm=x#top`);
    assert.equal(await steps(page), before);
    await page.reload();
    await hasValue(search, `a${text} &/ü`);
    await search.clear();
    await hasUrl(page, '/navigation?lang=de&utm=x#top');
    assert.deepEqual(site.errors, []);
  });

  it('reads typed values, falls back from bad ones, and undoes a reset with one Back', async () => {
    const start = '/navigation?PRICE=1.5&from=2021-02-30&size=LARGE&colors=red&colors=blue&page=x';
    const page = await site.open(start, { width: 360, height: 500 });
    const values = page.getByTestId('values');
    await hasText(
      values,
      /price: 1.5\nfrom: null\nsize: "large"\ncolors: \["red","blue"\].*page: 1/s,
    );
    await button(page, 'Reset').click();
    await hasUrl(page, '/navigation');
    await page.getByLabel('Green').check();
    await hasUrl(page, '/navigation?colors=green');
    assert.ok(await page.evaluate(() => scrollY > 0));
    await page.goBack();
    await page.goBack();
    await hasUrl(page, start);
    await hasValue(page.getByLabel('Size'), 'large');
  });

  it('has a route that takes only an integer and an optional date', async () => {
    const page = await site.open('/navigation?lang=de');
    await link(page, 'post/7').click();
    await button(page, 'Next post').click();
    await page.getByLabel('Day').fill('2021-04-20');
    await hasUrl(page, '/navigation/post/8/2021-04-20?lang=de');
    await page.goBack();
    await hasText(page.locator('h1'), 'Post 7');
    for (const path of ['post/seven', 'post/7/never'])
      assert.match(await (await site.open(`/navigation/${path}`)).title(), /Not found/);
  });

  it('serves values with dots and slashes on a direct load', async () => {
    const page = await site.open('/navigation/files/v1.2/main.js');
    const path = page.getByLabel('Path');
    await hasValue(path, 'v1.2/main.js');
    for (const [text, url] of [
      ['a/../b//', 'a%2F..%2Fb%2F%2F'],
      ['docs/index.html', 'docs%2Findex.html'],
      ['.git/50% (a;b).css', '.git/50%25%20%28a%3Bb%29.css'],
    ]) {
      await path.clear();
      await path.pressSequentially(text);
      await hasUrl(page, `/navigation/files/${url}`);
      await page.reload();
      await hasValue(path, text);
    }
  });

  it('shows a message once, in its own tab, and while the person types', async () => {
    const page = await site.open('/navigation');
    await button(page, 'Send message').click();
    await page.getByLabel('Search').fill('a');
    await hasUrl(page, '/navigation?q=a');
    await hasText(flash(page), 'Message sent: Hello');
    await assertAccessible(page);
    const [copy] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void open(location.href)),
    ]);
    await hasText(flash(copy), '');
    await reload(page);
    await hasText(flash(page), '');

    await page.getByLabel('Message').press('Enter');
    await hasText(flash(page), 'Message sent: Hello');
    await link(page, 'post/7').click();
    await link(page, 'All examples').click();
    await hasText(flash(page), '');
  });

  it('shows once what the server set before a redirect', async () => {
    const page = await site.open('/navigation?lang=de&q=a');
    await page.getByLabel('Message').fill('<b>Hi</b>');
    await button(page, 'Post to the server').click();
    await hasText(flash(page), 'The server received: <b>Hi</b>');
    await hasUrl(page, '/navigation?lang=de&q=a');
    await reload(page);
    await hasText(flash(page), '');
    assert.deepEqual(site.errors, []);
  });
});

describe("/grid's query", () => {
  const isSorted = (grid, order) =>
    eventually(
      async () => (await grid.header('Freight').getAttribute('aria-sort')) ?? 'none',
      order,
    );

  it('is in the URL, and Back leads to the plain grid', async () => {
    const page = await site.open('/grid?lang=en-GB');
    const grid = await gridOf(page);
    const plain = await grid.table.innerText();
    await grid.header('Freight').click();
    await hasUrl(page, '/grid?lang=en-GB&sort=Freight');
    await button(page, 'Next page').click();
    await hasUrl(page, '/grid?lang=en-GB&sort=Freight&size=25&page=2');
    await page.goBack();
    await hasUrl(page, '/grid?lang=en-GB&sort=Freight');
    await page.goBack();
    await eventually(() => grid.table.innerText(), plain);
    await hasUrl(page, '/grid?lang=en-GB');
    await page.goForward();
    await isSorted(grid, 'ascending');
  });

  it('follows another tab, with no step for Back', async () => {
    const first = await site.open('/grid?sort=ShipCity');
    await gridOf(first);
    await isSaved(first);
    const before = await steps(first);
    const second = await site.open('/grid?sort=Freight');
    const grid = await gridOf(second);
    await hasUrl(first, '/grid?sort=Freight');
    await grid.header('Freight').click();
    for (const page of [first, second]) await hasUrl(page, '/grid?sort=-Freight');
    await grid.type(0, 'ShipCity', 'Saved here');
    await hasPending(first, 1);
    await button(second, 'Save').click();
    await hasPending(first, 0);
    await grid.header('Freight').click();
    for (const page of [first, second]) await hasUrl(page, '/grid');
    assert.equal(await steps(first), before);
  });

  it('comes from a link, is stored, and does not trap Back when it is restored', async () => {
    const query = 'filter=Freight:gt:100&group=ShipCountry&sort=-Freight';
    const page = await site.open(`/grid?${query}`);
    await page.locator('hf-grid-group').first().waitFor();
    await isSaved(page);
    await link(page, 'Counter').click();
    await link(page, 'Grid').click();
    await hasUrl(page, `/grid?${query}`);
    await isSorted(await gridOf(page), 'descending');
    await page.goBack();
    await hasUrl(page, '/counter');
    assert.deepEqual(site.errors, []);
  });
});
