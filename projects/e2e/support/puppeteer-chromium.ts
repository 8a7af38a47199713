import { connect } from 'puppeteer-core';
import { CHROMIUM_FLAGS, findBrowser } from '../../../scripts/browsers.mjs';
import { startGroup } from './process-group.ts';

/** These start processes that no test needs, which doubles the cost of a start. */
const UNUSED_FEATURES = [
  'MediaRouter',
  'OptimizationHints',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'Translate',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
  'InitialWebUI',
];

const FLAGS = [
  ...CHROMIUM_FLAGS,
  '--headless',
  '--remote-debugging-port=0',
  '--disable-extensions',
  '--disable-component-extensions-with-background-pages',
  '--hide-crash-restore-bubble',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--password-store=basic',
  `--disable-features=${UNUSED_FEATURES.join(',')}`,
];

/** Chromium on a profile on disk. Playwright's pages cannot be frozen, so Puppeteer drives it. */
export async function startPuppeteerChromium(profile) {
  const flags = [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'];
  const group = startGroup(findBrowser('chromium'), flags);
  return group.ready(async (announced) => {
    const browser = await connect({
      browserWSEndpoint: await announced(/ws:\/\/\S+(?=\s)/),
      defaultViewport: null,
      networkEnabled: false,
      protocolTimeout: 30_000,
    });
    const target = await browser.waitForTarget((each) => each.type() === 'page');
    const firstPage = await target.page();
    // A quota lasts as long as the connection that has set it.
    const protocol = await firstPage.createCDPSession();
    return {
      browser,
      firstPage,
      kill: () => group.kill(),
      /** Without `quotaSize`, the browser's own quota applies again. */
      setQuota: (origin, quotaSize) =>
        protocol.send('Storage.overrideQuotaForOrigin', { origin, quotaSize }),
      clearSiteData: (origin) =>
        protocol.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' }),
    };
  });
}

/** Freezes a page as Chromium does with a tab that has been in the background for a while. */
export async function freeze(page) {
  const protocol = await page.createCDPSession();
  await protocol.send('Page.setWebLifecycleState', { state: 'frozen' });
}
