import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { connect } from 'puppeteer-core';
import { findBrowser } from '../../../../scripts/browsers.mjs';
import { within } from '../../support/deadline.ts';
import { startGroup } from '../../support/process-group.ts';
import { newFolder, removeFolder } from '../../support/server.ts';

const PREFERENCES = {
  // A site gets a fifth of these kilobytes, which is little enough to fill.
  'dom.quotaManager.temporaryStorage.fixedLimit': 50 * 1024,
  // A start after a kill is an ordinary start.
  'browser.sessionstore.resume_from_crash': false,
  'toolkit.startup.max_resumed_crashes': -1,
  // Firefox stays off the network.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  // It starts nothing that the test does not need.
  'app.normandy.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtab.preload': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.startup.page': 0,
  'browser.translations.enable': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.ipc.processPrelaunch.enabled': false,
  'extensions.webextensions.remote': false,
  'layout.frame_rate': 20,
  'layout.spellcheckDefault': 0,
  'ui.prefersReducedMotion': 1,
};

const VARIABLES = { MOZ_CRASHREPORTER_DISABLE: '1', MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };

function writePreferences(profile) {
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
}

function launch(profile, url) {
  const flags = ['--headless', '--no-remote', '--remote-debugging-port=0', '--profile', profile];
  const size = ['--width', '800', '--height', '600'];
  const group = startGroup(findBrowser('firefox'), [...flags, ...size, url], VARIABLES);
  return group.ready(async (announced) => {
    const browser = await connect({
      browserWSEndpoint: `${await announced(/ws:\/\/\S+(?=\s)/)}/session`,
      protocol: 'webDriverBiDi',
      defaultViewport: null,
      networkEnabled: false,
      protocolTimeout: 30_000,
    });
    const [firstPage] = await browser.pages();
    return { group, browser, firstPage };
  });
}

/**
 * Firefox stores its own compiled code when it quits, which a killed one never does. So each
 * profile begins as a copy of one that has quit, and its starts cost far less.
 */
async function createTemplate() {
  const folder = newFolder();
  process.on('exit', () => removeFolder(folder));
  writePreferences(folder);
  const { group, browser, firstPage } = await launch(folder, 'about:blank');
  await firstPage.keyboard.press('a');
  // The code is collected only once Firefox has been idle after its start.
  await setTimeout(3000);
  await browser.close();
  await within(30_000, 'Firefox to quit', group.ended);
  await group.kill();
  return folder;
}

let template;

export const firefox = {
  async prepare() {
    findBrowser('firefox');
    template = await createTemplate();
  },
  standIns: { frozen: 'the tab waits in a synchronous request' },

  async start(profile, url) {
    const isNew = readdirSync(profile).length === 0;
    if (isNew) cpSync(template, profile, { recursive: true, verbatimSymlinks: true });
    // This mark of a recent start would make Firefox throw its compiled code away.
    rmSync(join(profile, '.startup-incomplete'), { force: true });

    const { group, browser, firstPage } = await launch(profile, url);
    let front = firstPage;
    return {
      kill: () => group.kill(),
      press: (letter) => front.keyboard.press(letter),
      async openTab(address) {
        front = await browser.newPage();
        front.goto(address).catch(() => undefined);
      },
      freezeFirstTab: (tab) => tab.block('block'),
      applyQuota: (tab) => tab.ask('addBallast'),
      liftQuota: (tab) => tab.ask('removeBallast'),
      clearSiteData: (tab) => tab.ask('clearByHeader'),
    };
  },
};
