import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHROMIUM_FLAGS, findBrowser } from '../../../scripts/browsers.mjs';
import { ROOT } from '../../../scripts/run.mjs';
import { serve } from './serve.mjs';
import { Tab } from './tab.mjs';

/**
 * Runs `work` with Chromium on a new profile. `work` gets a function that serves a build as a new
 * origin, and resolves to a function that opens a {@link Tab} there.
 */
export async function withBrowser(work) {
  const { chromium } = await import('playwright-core');
  // Not in the system's temporary folder, which may be in memory.
  mkdirSync(join(ROOT, 'tmp/bench'), { recursive: true });
  const profile = mkdtempSync(join(ROOT, 'tmp/bench/profile-'));
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findBrowser('chromium'),
    args: CHROMIUM_FLAGS,
  });
  console.log(`Chromium ${context.browser().version()}\n`);
  const servers = [];
  try {
    return await work(async (folder) => {
      const server = await serve(folder);
      servers.push(server);
      return () => Tab.open(context, server.url);
    });
  } finally {
    await context.close();
    servers.forEach((server) => server.close());
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
