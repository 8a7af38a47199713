import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { io } from 'socket.io-client';
import { startPostgres } from '../../scripts/postgres.mjs';
import { startBalancer } from './connected/site.ts';
import { startShowcase } from './support/server.ts';
import { assertAccessible, button, eventually, hasText, useShowcase } from './support/showcase.ts';

describe('the live blog', () => {
  const site = useShowcase();
  const status = (page, name) =>
    page.locator(`[data-testid=live-status][data-status=${name}]`).waitFor();
  const typing = (page) => page.getByTestId('typing');
  const post = (page, name) => page.getByRole('article').getByRole('heading', { name }).waitFor();
  const share = (page) => page.getByLabel('Let readers watch me type');

  async function signIn(page, name) {
    await page.getByLabel('User name').fill(name);
    await button(page, 'Sign in').click();
    await share(page).waitFor();
  }

  /** A signed-in author, and a visitor in a second browser who reads at `url`. */
  async function open(test, url = site.server.url, authorUrl = site.server.url) {
    const browser = (await site.open('/counter')).context().browser();
    const [author, reader] = [await browser.newPage(), await browser.newPage()];
    test.after(() => Promise.all([author.close(), reader.close()]));
    for (const page of [author, reader])
      page.on('pageerror', ({ message }) => site.errors.push(message));
    await Promise.all([author.goto(`${authorUrl}/blog/edit`), reader.goto(`${url}/blog`)]);
    await Promise.all([signIn(author, 'Ada'), status(reader, 'connected')]);
    return { author, reader };
  }

  async function publish(author, title) {
    await author.getByLabel('Title').fill(title);
    await button(author, 'Publish').click();
    await post(author, title);
  }

  it('shows a post in a second browser as it is typed, and when it is published', async (test) => {
    const { author, reader } = await open(test);
    await share(author).check();
    await author.getByLabel('Title').pressSequentially('<b>Tides</b>');
    await author.getByLabel('Text', { exact: true }).pressSequentially('Twice a day');
    await hasText(typing(reader), /^Ada is typing…\s+<b>Tides<\/b>\s+Twice a day$/);
    await assertAccessible(reader);
    await assertAccessible(author);
    await button(author, 'Publish').click();
    await post(reader, '<b>Tides</b>');
    await typing(reader).waitFor({ state: 'detached' });
    assert.deepEqual(site.errors, []);
  });

  it('shares nothing unless this author has chosen to', async (test) => {
    const { author, reader } = await open(test);
    const frames = [];
    reader.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => frames.push(payload)),
    );
    await reader.reload();
    await author.getByLabel('Title').fill('Public');
    await share(author).check();
    await hasText(typing(reader), /Public/);
    await share(author).uncheck();
    await author.getByLabel('Title').fill('Secret');
    await typing(reader).waitFor({ state: 'detached' });

    await author.getByLabel('Title').fill('Public');
    await share(author).check();
    await hasText(typing(reader), /Public/);
    await button(author, 'Sign out').click();
    await signIn(author, 'Bob');
    await author.getByLabel('Title').fill('Secret');
    assert.equal(await share(author).isChecked(), false);
    await typing(reader).waitFor({ state: 'detached' });
    assert.match(frames.join(), /Public/);
    assert.doesNotMatch(frames.join(), /Secret/);
  });

  it('lets nobody type under the name of another, or announce a post', async (test) => {
    const { url } = site.server;
    for (const user of ['Bob', null]) {
      const extraHeaders = { origin: url, cookie: `showcase-user=${user}` };
      const socket = io(url, { path: '/api/live', auth: { user }, extraHeaders, forceNew: true });
      test.after(() => socket.disconnect());
      const send = async (channel, author) => {
        const json = JSON.stringify({ author, title: 'Mine', excerpt: '' });
        return (await socket.emitWithAck('publish', channel, json))?.code;
      };
      for (const [channel, author] of [['typing', 'Ada'], ['typing'], ['posts', user]])
        assert.equal(await send(channel, author), 'forbidden');
      if (user) assert.equal(await send('typing', user), undefined);
    }
  });

  it('catches up on a post that it missed, behind a proxy with no WebSockets', async (test) => {
    const target = new URL(site.server.url);
    const proxy = await startBalancer(test, target, { webSockets: false });
    const { author, reader } = await open(test, proxy.url);
    proxy.target = undefined;
    proxy.dropAll();
    await status(reader, 'offline');
    await publish(author, 'Missed');
    proxy.target = target;
    await post(reader, 'Missed');
  });

  it('crosses two processes that share DATABASE_URL', async (test) => {
    const postgres = await startPostgres();
    const servers = [];
    test.after(() => Promise.all(servers.map((server) => server.stop())).finally(postgres.stop));
    while (servers.length < 2) servers.push(await startShowcase({ DATABASE_URL: postgres.url }));
    const { author, reader } = await open(test, servers[0].url, servers[1].url);
    await author.getByLabel('Title').fill('Far');
    await share(author).check();
    await eventually(() => typing(reader).count(), 1);
    await publish(author, 'Far');
    await post(reader, 'Far');
  });
});
