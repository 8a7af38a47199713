import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startPostgres } from '../../scripts/postgres.mjs';
import { buildSite, hostApplication, startBalancer, startProcess } from './connected/site.ts';
import { startChromium } from './support/chromium.ts';
import { newFolder, removeFolder } from './support/server.ts';
import { assertAccessible, button, eventually, hasText, hasValue } from './support/showcase.ts';

const profile = newFolder();
let chromium, PRIVATE_KEY;

before(async () => {
  PRIVATE_KEY = await buildSite();
  chromium = await startChromium(profile);
});
after(async () => {
  await chromium?.kill();
  removeFolder(profile);
});

async function startSite(test) {
  const ORIGIN = await hostApplication(test);
  return { origin: ORIGIN, server: await startProcess(test, { ORIGIN, PRIVATE_KEY }) };
}

/** A browser with an empty profile. */
async function newBrowser(test) {
  const context = await chromium.browser.newContext();
  test.after(() => context.close());
  return context;
}

async function open(browser, origin, settings = {}) {
  const page = await browser.newPage();
  await page.goto(`${origin}/?${new URLSearchParams(settings)}`);
  return page;
}

async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press('Enter');
}

const shows = (page, ...lines) =>
  eventually(() => page.getByTestId('line').allTextContents(), lines, 40_000);

/** Opens the application in a browser of its own, and waits until it has subscribed. */
async function join(test, origin, user, { url }) {
  const page = await open(await newBrowser(test), origin, { user, url: `${url}/live` });
  await shows(page, 'refresh');
  return page;
}

describe('live updates', () => {
  it("stay in the page, or reach the user's other tabs", async (test) => {
    const [origin, browser] = [await hostApplication(test), await newBrowser(test)];
    const tabs = [];
    for (const [user, transport] of [
      ['ada', 'page'],
      ['bob', 'tabs'],
      ['ada', 'tabs'],
      ['ada', 'tabs'],
    ]) {
      tabs.push(await open(browser, origin, { user, transport }));
      await shows(tabs.at(-1), 'refresh');
    }
    const [alone, bob, first, second] = tabs;
    await enter(alone, 'Message', 'here');
    await enter(first, 'Message', 'everywhere');
    for (const tab of [first, second]) await shows(tab, 'refresh', 'everywhere');
    await shows(alone, 'refresh', 'here');
    await shows(bob, 'refresh');
  });

  for (const way of ['WebSockets', 'polling']) {
    const proxyFor = (test, server) =>
      startBalancer(test, server, { webSockets: way !== 'polling' });

    it(`cross browsers by ${way}, and keep users apart`, async (test) => {
      const { origin, server } = await startSite(test);
      const proxy = await proxyFor(test, server);
      const ada = await join(test, origin, 'ada', proxy);
      const bob = await join(test, origin, 'bob', proxy);
      await enter(ada, 'Message', 'Hello');
      await shows(bob, 'refresh', 'Hello');
      await server.publish('inbox', 'by id', { id: 'ada' });
      await server.publish('news', 'by user', { user: 'ada' });
      await server.publish('news', 'to all');
      await shows(ada, 'refresh', 'Hello', 'private: by id', 'by user', 'to all');
      await enter(bob, 'Message', 'x'.repeat(200_000));
      await shows(bob, 'refresh', 'Hello', 'to all', 'too-large');
    });

    it(`refuse a page of another origin by ${way}`, async (test) => {
      const [{ server }, browser] = [await startSite(test), await newBrowser(test)];
      const settings = { user: 'ada', url: `${(await proxyFor(test, server)).url}/live` };
      const page = await open(browser, await hostApplication(test), settings);
      await hasText(page.getByTestId('status'), 'offline');
      await shows(page);
    });
  }

  it("end the previous user's subscriptions", async (test) => {
    const { origin, server } = await startSite(test);
    const page = await join(test, origin, 'ada', server);
    await enter(page, 'User', 'bob');
    await shows(page, 'refresh', 'refresh', 'inbox ended');
    await server.publish('inbox', 'for Ada', { id: 'ada' });
    await server.publish('news', 'for Ada', { user: 'ada' });
    await server.publish('news', 'for Bob', { user: 'bob' });
    await shows(page, 'refresh', 'refresh', 'inbox ended', 'for Bob');
  });

  it('cross processes on PostgreSQL, and go on when one is killed', async (test) => {
    const [ORIGIN, postgres] = [await hostApplication(test), await startPostgres()];
    const env = { ORIGIN, PRIVATE_KEY, DATABASE_URL: postgres.url };
    const [first, second] = await Promise.all([startProcess(test, env), startProcess(test, env)]);
    test.after(postgres.stop);
    const balancer = await startBalancer(test, first);
    const ada = await join(test, ORIGIN, 'ada', balancer);
    const bob = await join(test, ORIGIN, 'bob', second);

    const long = 'é'.repeat(30_000);
    await enter(ada, 'Message', 'short');
    await shows(bob, 'refresh', 'short');
    await enter(bob, 'Message', long);
    await shows(ada, 'refresh', 'short', long);

    balancer.target = undefined;
    await first.kill();
    await hasText(ada.getByTestId('status'), 'offline');
    await second.publish('news', 'missed');
    balancer.target = second;
    await shows(ada, 'refresh', 'short', long, 'refresh');
    await enter(bob, 'Message', 'again');
    await shows(ada, 'refresh', 'short', long, 'refresh', 'again');
    await shows(bob, 'refresh', 'short', long, 'missed', 'again');
  });
});

describe('an application that is tied to its server', () => {
  const notice = (page, name) => page.getByRole('alertdialog', { name }).waitFor();
  const stored = async (page) => (await page.context().storageState({ indexedDB: true })).origins;

  /** Leaves a draft at an origin, and opens the application there again, tied to `tie`. */
  async function openWithDraft(test, origin, tie) {
    const page = await open(await newBrowser(test), origin);
    await page.getByLabel('Note').fill('Dear Ada');
    await hasText(page.getByTestId('saved'), 'saved');
    // A file of the origin, so that storage is read while the application is not running.
    const leave = () => page.goto(`${origin}/favicon.svg`);
    await leave();
    const before = await stored(page);
    assert.match(JSON.stringify(before), /Dear Ada/);
    await tie.prepare?.(page);
    await page.goto(`${origin}/?tie=${tie.url}`);
    return {
      page,
      async assertNotStarted() {
        assert.equal(await page.getByLabel('Note').count(), 0);
        assert.deepEqual(await stored(page), before);
      },
      hasDraft: () => hasValue(page.getByLabel('Note'), 'Dear Ada'),
    };
  }

  it('starts at its own origin', async (test) => {
    const { origin, server } = await startSite(test);
    const { page, hasDraft } = await openWithDraft(test, origin, { url: `${server.url}/tie` });
    await hasDraft();
    assert.equal(await page.getByRole('alertdialog').count(), 0);
  });

  for (const asked of ['the server', 'its own host']) {
    it(`is refused as a copy at another origin that asks ${asked}`, async (test) => {
      const [{ server }, copy] = [await startSite(test), await hostApplication(test)];
      const url = asked === 'the server' ? `${server.url}/tie` : '/tie';
      const { page, assertNotStarted, hasDraft } = await openWithDraft(test, copy, { url });
      await notice(page, 'This application cannot run here');
      await page.keyboard.press('Escape');
      await notice(page, 'This application cannot run here');
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        await assertAccessible(page);
      }
      await assertNotStarted();
      await page.goto(copy);
      await hasDraft();
    });
  }

  it('is refused as a copy whose host asks in the name of the real origin', async (test) => {
    const [{ origin, server }, copy] = [await startSite(test), await hostApplication(test)];
    const prepare = (page) =>
      page.route(`${copy}/tie`, async (route) => {
        const request = { method: 'POST', body: route.request().postData(), headers: { origin } };
        const answer = await fetch(`${server.url}/tie`, request);
        assert.equal(answer.status, 200);
        await route.fulfill({ json: await answer.json() });
      });
    const { page, assertNotStarted } = await openWithDraft(test, copy, { url: '/tie', prepare });
    await notice(page, 'This application cannot run here');
    await assertNotStarted();
  });

  it('refuses a replayed answer', async (test) => {
    const { origin, server } = await startSite(test);
    const url = `${server.url}/tie`;
    const prepare = async (page) => {
      const [answer] = await Promise.all([
        page.waitForResponse(url),
        page.goto(`${origin}/?tie=${url}`),
      ]);
      const recorded = { json: await answer.json(), headers: answer.headers() };
      await page.getByLabel('Note').waitFor();
      await page.route(url, (route) => route.fulfill(recorded));
    };
    const { page, assertNotStarted, hasDraft } = await openWithDraft(test, origin, {
      url,
      prepare,
    });
    await notice(page, 'This application cannot run here');
    await assertNotStarted();
    await page.unroute(url);
    await button(page, 'Try again').click();
    await hasDraft();
  });

  it('retries an unreachable server, and starts when it answers', async (test) => {
    const [{ origin, server }, balancer] = [await startSite(test), await startBalancer(test)];
    const url = `${balancer.url}/tie`;
    const { page, assertNotStarted, hasDraft } = await openWithDraft(test, origin, { url });
    await notice(page, 'The server cannot be reached');
    await assertNotStarted();
    balancer.target = server;
    await hasDraft();
    assert.equal(await page.getByRole('alertdialog').count(), 0);
  });
});
