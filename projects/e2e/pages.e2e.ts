import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertAccessible, button, link, useShowcase } from './support/showcase.ts';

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
  '/forms?lang=ar',
  '/inputs',
  '/navigation',
  '/navigation/post/7',
  '/navigation/files/reports/v1.2/summary.pdf',
  '/query',
  '/orders',
  '/grid',
  '/grid?lang=ar',
  '/grid/large',
  '/tree',
  '/widgets',
  '/widgets?lang=ar',
];
const LOOKS = [
  ['light', { width: 1440, height: 900 }],
  ['dark', { width: 360, height: 740 }],
];

async function setScheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
  await page.locator(`html[data-bs-theme=${colorScheme}]`).waitFor();
}

for (const [scheme, viewport] of LOOKS) {
  describe(`${scheme}, at ${viewport.width} px`, () => {
    for (const path of PATHS) {
      it(`${path} passes axe, fits the screen and logs no error`, async () => {
        const page = await site.open(path, viewport);
        await setScheme(page, scheme);
        await assertAccessible(page);
        assert.equal(
          await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
          true,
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
