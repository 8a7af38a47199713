import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { reach } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasPath,
  hasText,
  hasValue,
  isSaved,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const note = (page) => page.getByLabel('Shared note', { exact: true });
const tabNote = (page) => page.getByLabel('Private to this tab');
const drafts = (page) => page.getByRole('list', { name: 'Stored drafts' });
const status = (page) => page.locator('header hf-save-indicator');

async function provoke(name, reloads = false) {
  const page = await site.open('/drafts');
  await note(page).fill('Mine.');
  await Promise.all([reloads && page.waitForEvent('load'), button(page, name).click()]);
  return page;
}

async function switchOn(page, setting) {
  await Promise.all([page.waitForEvent('load'), page.getByLabel(setting).click()]);
}

describe('a visitor provokes', () => {
  for (const [fault, shown] of [
    ['Fill the disk', /Not saved/],
    ['Break IndexedDB', /backup storage/],
    ['Stall IndexedDB', /backup storage/],
  ]) {
    it(`"${fault}"`, async () => {
      const page = await provoke(fault);
      await hasText(status(page), shown);
      await isSaved(page);
      await hasValue(note(await site.open('/drafts')), 'Mine. Typed while storage was failing.');
    });
  }

  it('a first read of 6 seconds, types meanwhile, and gets both versions', async () => {
    const page = await provoke('Start slowly', true);
    await hasText(status(page), /Loading/);
    await note(page).fill('Meanwhile.');
    await button(page.getByRole('dialog'), 'Restore').click();
    await hasValue(note(page), 'Mine.');
    await isSaved(page);
    await button(drafts(page), 'Restore').click();
    await hasValue(note(page), 'Meanwhile.');
  });

  it('a race, and is offered the other version without losing the keyboard', async () => {
    const page = await provoke('Race another tab');
    await hasText(page.getByRole('dialog'), /another version/);
    assert.equal(
      await page.evaluate(() => document.activeElement.textContent.trim()),
      'Race another tab',
    );
    await hasValue(note(page), /This tab adds this/);
    await assertAccessible(page);
    await button(page.getByRole('dialog'), 'Restore').click();
    await hasValue(note(page), 'Mine. Both tabs have this. The other tab adds this.');
  });

  it('a torn journal', async () => {
    const page = await provoke('Tear the journal', true);
    await hasValue(note(page), 'Mine. This edit is whole.');
    await hasText(page.getByTestId('problems'), /torn-journal/);
  });

  it('a damaged record, downloads it and discards it', async () => {
    const page = await provoke('Damage a record');
    const row = drafts(page).getByRole('listitem').filter({ hasText: 'Damaged' });
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(row, 'Download').click(),
    ]);
    assert.match(readFileSync(await download.path(), 'utf8'), /can still be read in the download/);
    await button(row, 'Discard').click();
    await row.waitFor({ state: 'detached' });
  });

  for (const [fault, shown] of [
    ['Meet a newer release', /Newer release/],
    ['Fail a migration', /Migration failed/],
    ['Use a wrong key', /Locked/],
  ]) {
    it(`"${fault}"`, async () => hasText(drafts(await provoke(fault)), shown));
  }

  it('a value that cannot be stored', async () => {
    await hasText(
      (await provoke('Hold a DOM node')).getByTestId('problems'),
      /HTMLBodyElement\) at widget/,
    );
  });

  it('a crash loop, and is asked at the third start', async () => {
    const page = await provoke('Crash at each start', true);
    for (let crash = 0; crash < 2; crash++) {
      await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
    }
    await hasText(page.getByRole('dialog'), /stopped the last two times/);
    await button(page.getByRole('dialog'), 'Discard').click();
    await hasValue(note(page), '');
  });

  it('a new deployment, which resumes unasked even in ask mode', async () => {
    const page = await site.open('/drafts');
    await switchOn(page, 'Ask before restoring');
    await note(page).fill('Mine.');
    await Promise.all([page.waitForEvent('load'), button(page, 'Deploy a new release').click()]);
    await hasValue(note(page), 'Mine.');
    await hasPath(page, '/drafts/next-release');
  });
});

describe('a discarded draft', () => {
  it('comes back from the drafts page after a restart, also after a double click on Discard', async () => {
    const before = await site.open('/drafts');
    await note(before).fill('Thrown away');
    await button(drafts(before), 'Discard').dblclick();
    await hasValue(note(before), '');
    const discarded = (page) => page.getByRole('list', { name: 'Discarded drafts' });
    await hasText(discarded(before), /Shared note\s+Thrown away/);
    await assertAccessible(before);
    await before.close();
    const page = await site.open('/drafts');
    await reach(button(discarded(page), 'Restore'), 'Enter');
    await hasValue(note(page), 'Thrown away');
    await hasText(discarded(page), /^None/);
  });
});

describe('the settings of the drafts page', () => {
  it('ask before restoring, by keyboard, and lead back to the route', async () => {
    const page = await site.open('/drafts');
    await switchOn(page, 'Ask before restoring');
    await page.goto(`${site.server.url}/checkout/delivery`);
    await page.getByLabel('City').fill('Visby');
    await page.goto(site.server.url);
    await hasText(
      page.getByRole('dialog', { name: 'You have unfinished work' }),
      /Checkout\s+Visby\s+Edited \d+ seconds? ago/,
    );
    await assertAccessible(page);
    await page.keyboard.press('Enter');
    await hasValue(page.getByLabel('City'), 'Visby');
  });

  it('encrypt, so that the typed text is nowhere in the storage of the browser', async () => {
    const page = await site.open('/drafts');
    const everything = () =>
      page.evaluate(async () => {
        const settled = (request) =>
          new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const all = [{ ...localStorage }, { ...sessionStorage }, document.cookie];
        for (const { name } of await indexedDB.databases()) {
          const database = await settled(indexedDB.open(name));
          for (const store of database.objectStoreNames) {
            const read = (method) =>
              settled(database.transaction(store).objectStore(store)[method]());
            all.push(await read('getAll'), await read('getAllKeys'));
          }
          database.close();
        }
        return JSON.stringify(all).includes('Zebra');
      });
    await note(page).fill('Zebra before');
    await eventually(everything, true);
    await switchOn(page, 'Encrypt drafts');
    await note(page).pressSequentially('Zebra after ');
    await button(page, 'Rotate the key').click();
    await eventually(everything, false);
    await page.reload();
    await hasValue(note(page), /Zebra after .*Zebra before|Zebra before.*Zebra after/);
  });

  it('sign in the one user that the blog shows too', async () => {
    const page = await site.open('/blog/edit');
    await page.getByLabel('User name').fill('Cy');
    await button(page, 'Sign in').click();
    await button(page, 'Sign out').waitFor();
    await page.getByLabel('Title').fill('Of Cy');
    const settings = await site.open('/drafts');
    assert.ok(await settings.getByLabel('Cy', { exact: true }).isChecked());
    await settings.getByLabel('Bo', { exact: true }).check();
    await page.getByText('Signed in as Bo').waitFor();
    await hasValue(page.getByLabel('Title'), '');
  });

  it('hide a user’s drafts in every tab at sign-out', async () => {
    const tabs = [await site.open('/drafts'), await site.open('/drafts')];
    await tabs[0].getByLabel('Ann').check();
    await eventually(() => tabs[1].getByLabel('Ann').isChecked(), true);
    await note(tabs[0]).fill('Of Ann');
    await hasValue(note(tabs[1]), 'Of Ann');
    await tabs[0].getByLabel('Bo', { exact: true }).check();
    for (const tab of tabs) await hasValue(note(tab), '');
    await tabs[0].getByLabel('Ann').check();
    await hasValue(note(tabs[0]), 'Of Ann');
  });
});

describe('a task that is private to its tab', () => {
  it('survives a reload, is not shared, and a duplicate gets an independent copy', async () => {
    const page = await site.open('/drafts');
    await tabNote(page).fill('original');
    await page.reload();
    await hasValue(tabNote(page), 'original');
    await hasValue(tabNote(await site.open('/drafts')), '');

    // A window opened by script starts with a copy of sessionStorage, as a duplicated tab does.
    const [copy] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void open('/drafts')),
    ]);
    await hasValue(tabNote(copy), 'original');
    await tabNote(copy).fill('copy');
    await tabNote(page).fill('original, changed');
    await Promise.all([page.reload(), copy.reload()]);
    await hasValue(tabNote(page), 'original, changed');
    await hasValue(tabNote(copy), 'copy');
  });

  it('can be fetched from the list after the browser was killed', async () => {
    const before = await site.open('/drafts');
    await tabNote(before).fill('orphan');
    await hasText(drafts(before), /Note of one tab/);
    await isSaved(before);
    await site.killBrowser();
    const page = await site.open('/drafts');
    await button(drafts(page), 'Restore').click();
    await hasValue(tabNote(page), 'orphan');
  });
});
