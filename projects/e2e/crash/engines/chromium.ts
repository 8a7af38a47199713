import { findBrowser } from '../../../../scripts/browsers.mjs';
import { freeze, startPuppeteerChromium } from '../../support/puppeteer-chromium.ts';

const QUOTA_BYTES = 20_000;

export const chromium = {
  prepare: () => findBrowser('chromium'),
  standIns: {},

  async start(profile, url) {
    const { browser, firstPage, kill, setQuota, clearSiteData } =
      await startPuppeteerChromium(profile);
    let front = firstPage;
    visit(front, url);
    return {
      kill,
      press: (letter) => front.keyboard.press(letter),
      async openTab(address) {
        front = await browser.newPage();
        visit(front, address);
      },
      async freezeFirstTab(tab) {
        await Promise.all([tab.next('freeze'), freeze(firstPage)]);
      },
      // IndexedDB remembers how much room it has, so the quota must be there before the page.
      prepareQuota: (origin) => setQuota(origin, QUOTA_BYTES),
      clearSiteData: (tab) => clearSiteData(tab.origin),
    };
  },
};

/** The probe tells when the page is there, and its silence tells when it is not. */
function visit(page, url) {
  page.goto(url).catch(() => undefined);
}
