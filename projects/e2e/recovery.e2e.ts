import assert from 'node:assert/strict';
import { DatabaseSync } from 'node:sqlite';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import {
  button,
  eventually,
  hasPath,
  hasText,
  hasValue,
  isSaved,
  link,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const NOTES = 'Ring twice, the bell is broken';

/** Fills two steps and attaches a file. It returns straight after the last keystroke. */
async function halfFill() {
  const page = await site.open('/checkout');
  await page.getByLabel('Full name').fill('Åsa Lindqvist');
  await page.getByLabel('Email').fill('asa@example.com');
  await button(page, 'Put in two samples').click();
  await button(page, 'Next').click();
  await page
    .getByLabel('Attachment')
    .setInputFiles({ name: 'map.txt', mimeType: 'text/plain', buffer: Buffer.from('X marks it') });
  await page.getByLabel('Street').fill('4 Quay Lane');
  await page.getByLabel('City').fill('Visby');
  await page.getByLabel('Express').check();
  await page.getByLabel('Notes for the driver').pressSequentially(NOTES, { delay: 10 });
  return page;
}

async function assertAllIsBack(page) {
  page ??= await site.open('/checkout/delivery');
  await hasValue(page.getByLabel('Notes for the driver'), NOTES);
  await hasValue(page.getByLabel('Street'), '4 Quay Lane');
  await hasText(page.getByTestId('attachment'), 'map.txt, 10 bytes');
  await hasText(page.getByTestId('cart-total'), '€183.00');
  assert.ok(await page.getByLabel('Express').isChecked());
  await link(page, 'Back').click();
  await hasValue(page.getByLabel('Full name'), 'Åsa Lindqvist');
  return page;
}

describe('a half-filled checkout survives', () => {
  it('an exception, after which the banner reloads without a question', async () => {
    const page = await halfFill();
    await page.evaluate(() => void setTimeout(() => JSON.parse('{')));
    await hasText(page.getByRole('alert'), /Your work is saved/);
    await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
    await assertAllIsBack(page);
    assert.deepEqual([site.dialogs, site.errors.length], [[], 1]);
  });

  it('an immediate reload', async () => {
    const page = await halfFill();
    await page.reload();
    await assertAllIsBack(page);
    assert.deepEqual([site.dialogs, site.errors], [['beforeunload'], []]);
  });

  it('a reload in the same task as the last keystrokes', async () => {
    const page = await halfFill();
    const notes = page.getByLabel('Notes for the driver');
    await notes.fill('');
    const typeAndReload = async (field, text) => {
      for (const letter of text) {
        field.value += letter;
        field.dispatchEvent(new Event('input'));
        await Promise.resolve();
      }
      location.reload();
    };
    await Promise.all([page.waitForEvent('load'), notes.evaluate(typeAndReload, NOTES)]);
    await assertAllIsBack(page);
  });

  it('a closed tab', async () => {
    await (await halfFill()).close();
    await assertAllIsBack();
  });

  it('a crash of the renderer 100 ms after the last keystroke', async () => {
    const page = await halfFill();
    const session = await page.context().newCDPSession(page);
    await setTimeout(100);
    session.send('Page.crash').catch(() => undefined);
    await page.waitForEvent('crash');
    await assertAllIsBack();
  });

  it('SIGKILL 100 ms after the last keystroke, and another before any edit; the order then arrives whole', async () => {
    await halfFill();
    await setTimeout(100);
    await site.killBrowser();
    await assertAllIsBack();
    await site.killBrowser();
    const page = await assertAllIsBack();
    await link(page, '3. Review').click();
    await button(page, 'Place order').click();
    await hasText(page.getByRole('heading', { level: 1 }), 'Thank you');

    const database = new DatabaseSync(site.server.databaseFile, { readOnly: true });
    const [row] = database.prepare('select * from checkouts').all();
    database.close();
    assert.deepEqual(
      [JSON.parse(row.contents).notes, Buffer.from(row.attachment).toString()],
      [NOTES, 'X marks it'],
    );
    await setTimeout(100);
    await site.killBrowser();
    await hasValue((await site.open('/checkout')).getByLabel('Full name'), '');
  });

  it('a failing server, and a 401 with a redirect to sign-in', async () => {
    const page = await halfFill();
    await button(page, 'Next').click();
    await page.getByLabel('Card number').fill('4111 1111');
    await page.getByLabel('Fails').check();
    await button(page, 'Place order').click();
    await hasText(page.getByRole('alert'), /service is down. Your order is still here/);
    await page.getByLabel('Answers 401').check();
    await button(page, 'Place order').click();
    await link(page, 'Sign in and go on').click();
    await hasValue(page.getByLabel('Card number'), '');
    await link(page, 'Back').click();
    await assertAllIsBack(page);
  });

  it('a deployment that removed a lazy chunk, with one reload at most', async () => {
    const page = await halfFill();
    let loads = 0;
    page.on('load', () => loads++);
    await page.route('**/chunk-*.js', (route) =>
      loads ? route.continue() : route.fulfill({ status: 404 }),
    );
    await link(page, 'Counter').click();
    await button(page, 'Keep draft').click();
    await button(page, 'Increment').waitFor();
    assert.deepEqual([loads, site.dialogs], [1, []]);

    await page.route('**/chunk-*.js', (route) => route.fulfill({ status: 404 }));
    await link(page, 'Catalog').click();
    await hasText(page.getByRole('alert'), /Your work is saved/);
    await assertAllIsBack();
    assert.equal(loads, 1);
  });
});

describe('the checkout', () => {
  function storedOrders(name) {
    const database = new DatabaseSync(site.server.databaseFile, { readOnly: true });
    const rows = database.prepare('select contents from checkouts order by id').all();
    database.close();
    return rows.map(({ contents }) => JSON.parse(contents)).filter((order) => order.name === name);
  }

  it('keeps what is changed during a slow order for another, and orders nothing twice', async () => {
    const page = await halfFill();
    await link(page, 'Back').click();
    await page.getByLabel('Full name').fill('Slow');
    await link(page, '3. Review').click();
    await page.getByLabel('Is slow').check();
    await button(page, 'Place order').click();
    await page
      .getByLabel(/^Quantity of/)
      .first()
      .fill('3');
    await page.goBack();
    await page.goBack();
    await page.getByLabel('Notes for the driver').fill('Use the back door');
    await hasText(page.getByRole('status').filter({ hasText: 'Order' }), /is not part of it/);
    await hasText(page.locator('hf-unsent-notice'), /What you sent is saved[^]*Use the back door/);

    await link(page, 'That is kept for another order').click();
    await button(page, 'Dismiss').click();
    await button(page, 'Place order').click();
    await hasText(page.getByRole('status').filter({ hasText: 'Order' }), /Its draft has ended/);
    assert.deepEqual(
      storedOrders('Slow').map(({ notes, lines }) => [
        notes,
        lines.map(({ quantity }) => quantity),
      ]),
      [
        [NOTES, [1, 1]],
        ['Use the back door', [2]],
      ],
    );
  });

  it('says at the attachment that it could not be stored, and after a reload that it is missing', async () => {
    const page = await site.open('/checkout/delivery');
    await page.evaluate(() => {
      Blob.prototype.arrayBuffer = () => Promise.reject(new DOMException('', 'NotReadableError'));
    });
    const file = { name: 'map.txt', mimeType: 'text/plain', buffer: Buffer.from('X marks it') };
    await page.getByLabel('Attachment').setInputFiles(file);
    await hasText(page.locator('#attached'), /could not be stored/);
    await page.reload();
    await hasText(page.locator('#attached'), /could not be restored/);
  });
});

describe('leaving the checkout', () => {
  it('keeps the history right: Back and stay, Back and leave, Forward', async () => {
    const page = await site.open('/');
    const menu = page.getByRole('navigation', { name: 'Pages' });
    await link(menu, 'Catalog').click();
    await link(page, 'Go to checkout').click();
    await page.getByLabel('Full name').fill('Ann');
    await page.evaluate(() => history.back());
    await button(page, 'Stay').click();
    await hasPath(page, '/checkout');
    await page.evaluate(() => history.back());
    await button(page, 'Keep draft').click();
    await hasText(page.getByRole('heading', { level: 1 }), 'Catalog');
    await page.goForward();
    await hasValue(page.getByLabel('Full name'), 'Ann');
    await page.evaluate(() => history.go(-2));
    await button(page, 'Discard').click();
    await hasPath(page, '/');
    await link(menu, 'Checkout').click();
    await hasValue(page.getByLabel('Full name'), '');
  });

  it('asks nothing while it is clean, or between its steps', async () => {
    const page = await site.open('/checkout');
    await page.getByLabel('Full name').fill('A');
    await button(page, 'Next').click();
    await link(page, 'Back').click();
    await page.getByLabel('Full name').fill('');
    await page.reload();
    await link(page, 'Counter').click();
    await hasPath(page, '/counter');
    assert.deepEqual(site.dialogs, []);
  });

  it('works by keyboard: Escape stays, and the focus returns', async () => {
    const page = await site.open('/checkout');
    await page.getByLabel('Full name').fill('Ann');
    await link(page, 'Counter').press('Enter');
    const focused = () => page.evaluate(() => document.activeElement.textContent.trim());
    await eventually(focused, 'Stay');
    await page.keyboard.press('Escape');
    await eventually(focused, 'Counter');
    await page.keyboard.press('Enter');
    await eventually(focused, 'Stay');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await hasPath(page, '/counter');
  });
});

describe('the other pages', () => {
  it('/counter shows one task in two places and two tabs, until it is finished', async () => {
    const [page, other] = [await site.open('/counter'), await site.open('/')];
    await button(page, 'Increment').click({ clickCount: 3 });
    await button(page, 'Throw an error').click();
    await page.reload();
    for (const shown of [
      page.getByTestId('count'),
      page.getByTestId('nav-count'),
      other.getByTestId('nav-count'),
    ]) {
      await hasText(shown, '3');
    }
    await button(page, 'Finish').click();
    await hasText(other.getByTestId('nav-count'), '0');
    await button(page, 'Increment').click();
    await page.reload();
    await hasText(page.getByTestId('count'), '1');
  });

  it('/counter never shows its default before the restored value', async () => {
    const page = await site.open('/counter');
    await button(page, 'Increment').click();
    await page.addInitScript(() => {
      window.seen = new Set();
      const note = () =>
        document
          .querySelectorAll('[data-testid$=count]')
          .forEach((each) => window.seen.add(each.textContent.trim()));
      new MutationObserver(note).observe(document, {
        subtree: true,
        childList: true,
        characterData: true,
      });
    });
    await page.reload();
    await hasText(page.getByTestId('count'), '1');
    assert.equal(await page.evaluate(() => window.seen.has('1') && !window.seen.has('0')), true);
  });

  it('/catalog filters by the category chosen on another page, and keeps the cart', async () => {
    const page = await site.open('/catalog');
    await link(page, 'Anchors').click();
    await button(page, 'Add Plough anchor').click({ clickCount: 2 });
    await isSaved(page);
    await page.reload();
    await hasText(page.getByTestId('cart-total'), '€298.00');
    assert.deepEqual(await page.getByRole('heading', { level: 3 }).allInnerTexts(), [
      'Plough anchor',
      'Folding grapnel',
      'Anchor chain',
    ]);
  });
});
