import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import { startChromium } from './support/chromium.ts';
import { newFolder, removeFolder } from './support/server.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasPath,
  hasText,
  hasValue,
  isSaved,
  link,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const title = (page) => page.getByLabel('Title');
const hasStatus = (page, status) =>
  page.locator(`[data-testid=sync-status][data-status=${status}]`).waitFor();
const others = [];

/** Another browser, with an empty profile. */
async function openDevice() {
  const profile = newFolder();
  const chromium = await startChromium(profile);
  others.push(() => chromium.kill().then(() => removeFolder(profile)));
  const page = await chromium.context.newPage();
  page.on('pageerror', (error) => site.errors.push(error.message));
  await page.goto(`${site.server.url}/blog/edit`);
  return page;
}

async function signIn(page, name) {
  await page.getByLabel('User name').fill(name);
  await button(page, 'Sign in').click();
  await button(page, 'Sign out').waitFor();
}

async function write(page, text) {
  await title(page).fill(text);
  await hasStatus(page, 'syncing');
  await hasStatus(page, 'synced');
}

async function writeOffline(page, text) {
  await page.context().setOffline(true);
  await title(page).fill(text);
  await hasStatus(page, 'offline');
  await isSaved(page);
}

async function reconnect(page) {
  await page.context().setOffline(false);
  await hasStatus(page, 'synced');
}

/** Two devices of one user, which show the same draft. */
async function twoDevices(name) {
  const [first, second] = [await site.open('/blog/edit'), await openDevice()];
  await signIn(first, name);
  await write(first, 'Begun');
  await signIn(second, name);
  await hasValue(title(second), 'Begun');
  return [first, second];
}

describe('/blog', () => {
  afterEach(() => Promise.all(others.splice(0).map((close) => close())));

  it('continues a draft in a browser with an empty profile, and lists the post', async () => {
    const [first, second] = await twoDevices('Ann');
    await second.getByLabel('Text').fill('<b>Plain</b> text');
    await write(second, 'Begun, and done');
    await first.reload();
    await hasValue(title(first), 'Begun, and done');
    await button(first, 'Publish').click();
    await hasPath(first, '/blog');
    await hasText(first.locator('article').first(), /Begun, and done\s+Ann[^]*<b>Plain<\/b> text/);
    await assertAccessible(first);
    await link(first, 'Write a post').click();
    await hasStatus(first, 'synced');
    await second.reload();
    await hasStatus(second, 'synced');
    await hasValue(title(second), '');
    assert.deepEqual(site.errors, []);
  });

  it('loses nothing that two devices typed offline', async () => {
    const [first, second] = await twoDevices('Bo');
    await writeOffline(first, 'On the train');
    await writeOffline(second, 'On the plane');
    await reconnect(first);
    await reconnect(second);
    await hasValue(title(second), 'On the plane');
    await button(second, 'Restore').waitFor();

    const third = await openDevice();
    await signIn(third, 'Bo');
    await hasValue(title(third), 'On the plane');
    await button(third, 'Restore').click();
    await hasValue(title(third), 'On the train');
    await button(second, 'Restore').click();
    await hasValue(title(second), 'On the train');
  });

  it('does not revive on one device what was finished on the other', async () => {
    const [first, second] = await twoDevices('Cy');
    await writeOffline(second, 'Too late');
    await button(first, 'Publish').click();
    await link(first, 'Write a post').click();
    await hasStatus(first, 'synced');
    await reconnect(second);
    await hasValue(title(second), '');
    await first.reload();
    await hasStatus(first, 'synced');
    await hasValue(title(first), '');
    assert.equal(await button(first, 'Restore').count(), 0);
    await button(second, 'Restore').click();
    await hasValue(title(second), 'Too late');
  });

  it('keeps a paragraph that the publishing device had not shown', async () => {
    const [first, second] = await twoDevices('Gus');
    await write(first, 'Begun, with a paragraph');
    await button(second, 'Publish').click();
    await hasText(second.locator('hf-unsent-notice'), /What you sent is saved[^]*with a paragraph/);
    await hasValue(title(second), 'Begun, with a paragraph');
    await first.reload();
    await hasStatus(first, 'synced');
    await hasValue(title(first), 'Begun, with a paragraph');
  });

  it('offers a paragraph, with its text, after another device has discarded offline', async () => {
    const [first, second] = await twoDevices('Hal');
    await second.context().setOffline(true);
    await button(second, 'Discard draft').click();
    await hasStatus(second, 'offline');
    await write(first, 'Begun, with a paragraph');
    await reconnect(second);
    await hasText(second.getByRole('dialog'), /Blog post\s+Begun, with a paragraph/);
    await first.reload();
    await button(first.getByRole('dialog'), 'Restore').click();
    await hasValue(title(first), 'Begun, with a paragraph');
  });

  it('publishes once at a double click, and what was typed meanwhile as another post', async () => {
    const page = await site.open('/blog/edit');
    await signIn(page, 'Ida');
    await write(page, 'First');
    const typed = Promise.withResolvers();
    await page.route('**/api/posts', (route) => typed.promise.then(() => route.continue()));
    await button(page, 'Publish').dblclick();
    await title(page).fill('Second');
    typed.resolve();
    await hasText(page.locator('hf-unsent-notice'), /What you sent is saved[^]*Second/);
    await assertAccessible(page);
    await button(page, 'Publish').click();
    await hasPath(page, '/blog');
    const titles = page.locator('article', { hasText: 'Ida' }).getByRole('heading');
    await eventually(() => titles.allInnerTexts(), ['Second', 'First']);
  });

  it('keeps what is typed after the login has expired, and from the next user', async () => {
    const page = await site.open('/blog/edit');
    await signIn(page, 'Di');
    await hasFocus(button(page, 'Sign out'));
    await write(page, 'One');
    await page.context().clearCookies();
    await title(page).fill('One, two');
    await hasStatus(page, 'unauthorized');
    await signIn(page, 'Ed');
    await hasStatus(page, 'synced');
    await hasValue(title(page), '');
    await button(page, 'Sign out').click();
    await signIn(page, 'Di');
    await hasValue(title(page), 'One, two');
    await hasStatus(page, 'synced');
    const other = await openDevice();
    await signIn(other, 'Di');
    await hasValue(title(other), 'One, two');
  });

  it("takes along what was begun before signing in, and sends no other page's draft", async () => {
    const page = await site.open('/counter');
    const sent = [];
    page.on('request', (request) => sent.push(request.postData()));
    await button(page, 'Increment').click();
    await link(page, 'Blog').click();
    await link(page, 'Write a post').click();
    await title(page).fill('Before');
    await signIn(page, 'Flo');
    await hasStatus(page, 'synced');
    await page.reload();
    await hasValue(title(page), 'Before');
    await hasText(page.getByTestId('nav-count'), '1');
    await page.goto(`${site.server.url}/blog`);
    await link(page, 'Continue your draft').waitFor();
    assert.match(sent.join(), /Before/);
    assert.doesNotMatch(sent.join(), /counter/);
    assert.deepEqual(site.errors, []);
  });
});
