import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findBrowser, findProgram } from '../../../../scripts/browsers.mjs';
import { startDisplay, webKitVariables } from '../../support/display.ts';
import { startGroup } from '../../support/process-group.ts';

const QUOTA_BYTES = 5_000;
const run = promisify(execFile);

/** Under WebDriver, WebKit keeps nothing on disk. So it runs as for a person, with keys from X. */
export const webkit = {
  prepare: () => ['webkit', 'xvfb', 'xdotool'].map(findProgram),
  standIns: {
    frozen: 'the tab waits in a synchronous request',
    quota: 'a script refuses the writes to IndexedDB and Cache Storage',
  },
  startDisplay,

  async start(profile, url, display) {
    const variables = webKitVariables(display, profile);
    const group = startGroup(findBrowser('webkit'), [url], variables);
    const xdotool = findProgram('xdotool');
    const options = { env: { ...process.env, DISPLAY: display.name }, timeout: 30_000 };
    const send = (...args) => run(xdotool, args, options);
    // With no window manager, nothing else gives the window the keyboard.
    await group.ready(async () => {
      await send('key', 'ctrl');
      await send('search', '--sync', '--onlyvisible', '--class', 'MiniBrowser', 'windowfocus');
    });
    return {
      kill: () => group.kill(),
      press: (letter) => send('key', '--delay', '0', letter),
      // A tab that a page opens would share that page's process, and be blocked with it.
      async openTab(address) {
        await send('key', 'ctrl+t', 'ctrl+l');
        await send('type', '--delay', '1', address);
        await send('key', 'Return');
      },
      // The address bar keeps the keyboard until a click, here on the page's empty left margin.
      async focusPage(tab) {
        await Promise.all([tab.next('click'), send('mousemove', '2', '400', 'click', '1')]);
      },
      freezeFirstTab: (tab) => tab.block('block'),
      applyQuota: (tab) => tab.ask('imitateQuota', QUOTA_BYTES),
      clearSiteData: (tab) => tab.ask('clearByHeader'),
    };
  },
};
