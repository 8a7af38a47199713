import { setTimeout } from 'node:timers/promises';
import { becomesTrue, until } from '../support/deadline.ts';
import { CHECKOUT } from './computer.ts';
import { BLANK_PAGE } from './probe/site.ts';
import { GRACE_MS } from './verdict.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const YEAR_MS = 365 * DAY_MS;
/** The status has this long to tell of a store that fails. */
const STATUS_MS = 10_000;

/**
 * Each plays one round. It begins in a browser that shows the checkout, and ends in the next one.
 * A condition that does not take hold fails its round, which would otherwise prove nothing.
 */
export const CONDITIONS = {
  none,
  'second-tab': secondTab,
  'frozen-tab': frozenTab,
  'frozen-elsewhere': frozenElsewhere,
  'stalled-store': stalledStore,
  quota,
  'cleared-typing': clearedWhileTyping,
  'cleared-idle': clearedWhileIdle,
  'clock-ahead': clockAhead,
  'clock-behind': clockBehind,
};

async function none(round) {
  await round.startTyping();
  await round.killWhileTyping();
}

async function secondTab(round) {
  const other = await leaveTabBehind(round.computer);
  const { before } = await round.startTyping();
  const follows = await other.comesToShow(STATUS_MS, ({ text }) => text.length > before.length);
  round.expect(follows, 'The second tab did not follow the typing.');
  await round.killWhileTyping();
}

async function frozenTab(round) {
  const other = await leaveTabBehind(round.computer);
  await round.computer.browser.freezeFirstTab(other);
  const isSilent = other.watchSilence();
  await round.startTyping();
  await round.killWhileTyping();
  round.expect(isSilent(), 'The condition did not take hold: the frozen tab answered.');
}

/** The frozen tab runs the application, but has never opened the checkout. */
async function frozenElsewhere(round) {
  const other = await round.computer.go('/counter');
  await other.loaded({ hasField: false });
  await frozenTab(round);
}

async function stalledStore(round) {
  await round.computer.go(BLANK_PAGE);
  const other = await leaveTabBehind(round.computer);
  await other.block('holdTransaction');
  const isSilent = other.watchSilence();
  const typist = await round.startTyping();
  const fallsBack = await becomesTrue(STATUS_MS, () => typist.lastShown('fallback'));
  round.expect(fallsBack, 'The status did not become "fallback" within 10 s.');
  await round.killWhileTyping();
  const wasStalled = isSilent() && !typist.lastShown('saved');
  round.expect(wasStalled, 'The status became "saved", or the transaction was not held.');
}

/** `localStorage` makes no promise for a kill, so only what was reported saved must come back. */
async function quota(round) {
  const { computer } = round;
  const { browser } = computer;
  const tab = await computer.moveToNewSite(({ origin }) => browser.prepareQuota?.(origin));
  let isFull = false;
  tab.on('quota', () => {
    isFull = true;
  });
  await tab.ask('reportQuotaErrors');
  await browser.applyQuota?.(tab);

  const typist = await round.startTyping();
  await until(60_000, 'the quota to refuse a write', () => isFull);
  const tells = await becomesTrue(STATUS_MS, () => typist.lastShown('fallback', 'not-saved'));
  round.expect(tells, 'The status did not become "fallback" or "not-saved" within 10 s.');
  // This is long enough for the library to try the full store again.
  await typist.goOn(1000, 2500);
  const movesOn = await tab.comesToShow(STATUS_MS, ({ status }) => status !== 'saving');
  round.expect(movesOn, 'The status stayed at "saving" for 10 s.');
  await round.kill();

  await restartWithRoom(round, browser);
  const savedAt = typist.lastShown('saved') ?? -Infinity;
  await round.checkText(savedAt - GRACE_MS);
}

async function clearedWhileTyping(round) {
  await round.computer.tab.ask('plantMarker');
  const typist = await round.startTyping();
  await typist.goOn(100, 500);
  await clearSiteData(round.computer);
  await round.killWhileTyping();
}

async function clearedWhileIdle(round) {
  const { tab } = round.computer;
  await tab.ask('plantMarker');
  const typist = await round.startTyping();
  await typist.goOn(100, 500);
  await typist.finish();
  // A write that is still under way would notice the clearing, and make this the easier case.
  await until(STATUS_MS, 'the status "saved"', async () => (await tab.look()).status === 'saved');
  await clearSiteData(round.computer);
  await setTimeout(2000);
  await round.kill();
  await round.restart();
  await round.checkText();
}

/** A start that takes the draft for expired must not remove it. This round has two kills. */
async function clockAhead(round) {
  const { site } = round.computer;
  const typist = await round.startTyping();
  await typist.goOn(300, 1200);
  await round.kill();

  site.clockShift = YEAR_MS;
  await checkClock(await round.restart(), YEAR_MS);
  // Housekeeping follows the first read, and gets the time to do its harm.
  await setTimeout(round.between(500, 1000));
  await round.kill();

  site.clockShift = 0;
  await checkClock(await round.restart(), 0);
  await round.checkText();
}

async function clockBehind(round) {
  const { computer } = round;
  const early = await computer.moveToNewSite((site) => {
    site.clockShift = -YEAR_MS;
  });
  await checkClock(early, -YEAR_MS);
  const typist = await round.startTyping();
  await typist.goOn(300, 1200);
  await round.kill();

  computer.site.clockShift = 0;
  const tab = await round.restart();
  await checkClock(tab, 0);
  await tab.comesToShow(5000, ({ dialog }) => dialog);
  const { text } = await tab.look();
  round.expect(!text, 'A draft that looks expired was restored without a question.');
  round.expect(await tab.ask('restore'), 'No dialog offered to restore the draft.');
  await tab.comesToShow(5000, ({ dialog }) => !dialog);
  await round.checkText();
}

/** Opens the checkout in a new tab, and gives the tab that is now behind it. */
async function leaveTabBehind(computer) {
  const behind = computer.tab;
  const front = await computer.openTab(CHECKOUT);
  await front.loaded();
  await computer.browser.focusPage?.(front);
  return behind;
}

/** Most quotas end with the browser. One that does not is lifted before the application starts. */
async function restartWithRoom(round, killedBrowser) {
  if (!killedBrowser.liftQuota) return round.restart();
  const { computer } = round;
  const blank = await computer.start(BLANK_PAGE);
  await computer.browser.liftQuota(blank);
  const tab = await computer.go(CHECKOUT);
  return tab.loaded();
}

async function clearSiteData({ browser, tab }) {
  await browser.clearSiteData(tab);
  await until(STATUS_MS, 'the site data to be cleared', () => tab.ask('hasLostMarker'));
}

async function checkClock(tab, shift) {
  const { now } = await tab.look();
  const isShifted = Math.abs(now - Date.now() - shift) < DAY_MS;
  if (!isShifted) throw new Error(`The page's clock is wrong: ${new Date(now).toISOString()}.`);
}
