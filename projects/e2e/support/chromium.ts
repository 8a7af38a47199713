import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { CHROMIUM_FLAGS, findBrowser } from '../../../scripts/browsers.mjs';
import { printed } from './server.ts';

/** Chromium on a profile on disk, in a process group of its own, so that all of it can be killed. */
export async function startChromium(profile) {
  const flags = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${profile}`];
  const child = spawn(findBrowser('chromium'), [...CHROMIUM_FLAGS, ...flags, 'about:blank'], {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const browser = await chromium.connectOverCDP(
    await printed(child, child.stderr, /ws:\/\/\S+(?=\s)/),
  );
  return {
    browser,
    context: browser.contexts()[0],
    async kill() {
      const ended = once(child, 'exit');
      process.kill(-child.pid, 'SIGKILL');
      await ended;
    },
  };
}
