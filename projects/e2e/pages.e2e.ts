import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertAccessible, button, link, setScheme, useShowcase } from './support/showcase.ts';

const site = useShowcase();
const PATHS = [
  '/',
  '/counter',
  '/catalog',
  '/catalog/products',
  '/checkout',
  '/checkout/delivery',
  '/checkout/review',
  '/blog',
  '/blog/edit',
  '/drafts',
  '/existing-forms',
  '/forms',
  '/inputs',
  '/navigation',
  '/navigation/post/7',
  '/navigation/files/reports/v1.2/summary.pdf',
  '/query',
  '/orders',
  '/grid',
  '/grid/large',
  '/tree',
  '/widgets',
  '/sign-in',
  '/no-such-page',
];
/** Each look takes every other one of these in Arabic, and both take the three with most controls. */
const ARABIC = [
  '/',
  '/checkout',
  '/blog/edit',
  '/drafts',
  '/existing-forms',
  '/inputs',
  '/navigation',
  '/query',
  '/orders',
  '/tree',
];
const inArabic = (look) =>
  ['/forms', '/grid', '/widgets', ...ARABIC.filter((_, at) => at % 2 === look)].map(
    (path) => `${path}?lang=ar`,
  );
const LOOKS = [
  ['light', { width: 1440, height: 900 }],
  ['dark', { width: 360, height: 740 }],
];

for (const [look, [scheme, viewport]] of LOOKS.entries()) {
  describe(`${scheme}, at ${viewport.width} px`, () => {
    for (const path of [...PATHS, ...inArabic(look)]) {
      it(`${path} passes axe, fits the screen, logs no error and keeps to its origin`, async () => {
        const page = await site.open(path, viewport);
        await setScheme(page, scheme);
        await assertAccessible(page);
        assert.equal(
          await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
          true,
        );
        const loaded = await page.evaluate(() =>
          performance.getEntriesByType('resource').map(({ name }) => name),
        );
        assert.deepEqual(
          loaded.filter((url) => !url.startsWith(site.server.url)),
          [],
        );
        assert.deepEqual(site.errors, []);
      });
    }

    it('the error banner and the exit dialog pass axe', async () => {
      const page = await site.open('/checkout', viewport);
      await setScheme(page, scheme);
      await page.getByLabel('Full name').fill('Ann');
      await page.evaluate(() => void Promise.reject(new Error('on purpose')));
      await button(page, 'Dismiss').waitFor();
      await assertAccessible(page);
      await link(page, 'Holdfast').click();
      await button(page, 'Stay').waitFor();
      await assertAccessible(page);
    });
  });
}
