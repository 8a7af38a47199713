import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasText,
  hasValue,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const group = (page, name) => page.getByRole('group', { name, exact: true });
const says = (page, text) => hasText(page.getByTestId('outcome'), text);
const isStored = (page) => says(page, 'The server has your changes.');

async function stored(query) {
  return (await (await fetch(`${site.server.url}/odata/Orders?${query}`)).json()).value;
}
const named = (name) => stored(`$filter=ShipName eq '${name}'`);
const newest = async () => (await stored('$orderby=OrderID desc&$top=1'))[0].OrderID;

async function open(format) {
  const page = await site.open('/orders');
  await page
    .getByRole('group', { name: /^Order \d+$/ })
    .first()
    .waitFor();
  await page.getByLabel(format).check();
  return page;
}

async function add(page, name) {
  await button(page, 'Add an order').click();
  await group(page, 'New order').getByLabel('Ship name').fill(name);
}

for (const [format, contentType] of [
  ['Multipart', /^multipart\/mixed/],
  ['JSON', /^application\/json/],
]) {
  describe(`/orders, as ${format}`, () => {
    it('adds, changes and deletes in one batch each', async () => {
      const [page, id] = [await open(format), await newest()];
      const types = [];
      page.on(
        'request',
        (each) => each.method() !== 'GET' && types.push(each.headers()['content-type']),
      );
      await group(page, `Order ${id}`).getByLabel('Ship city').fill(`Å & "${format}"`);
      await add(page, format);
      await button(page, 'Save').click();
      await isStored(page);
      assert.equal((await stored(`$filter=OrderID eq ${id}`))[0].ShipCity, `Å & "${format}"`);
      const [{ OrderID }] = await named(format);
      await button(group(page, `Order ${OrderID}`), 'Delete').click();
      await button(page, 'Save').click();
      await eventually(() => named(format), []);
      await hasText(page.getByTestId('pending-count'), '0');
      assert.deepEqual(
        [types.map((type) => contentType.test(type)), site.errors],
        [[true, true], []],
      );
    });

    it('inserts once after a lost answer and a killed browser, and keeps a later edit', async () => {
      let page = await open(format);
      const name = `Lost ${format}`;
      await add(page, name);
      await button(page, 'Lose the next answer').click();
      await button(page, 'Save').click();
      await says(page, /did not answer/);
      assert.equal((await named(name)).length, 1);
      await site.killBrowser();

      page = await site.open('/orders');
      await says(page, /may have arrived/);
      await group(page, 'New order').getByLabel('Ship city').fill('Later');
      await button(page, 'Save').click();
      await isStored(page);
      assert.deepEqual(
        (await named(name)).map(({ ShipCity }) => ShipCity),
        ['Later'],
      );
    });

    it('resolves a conflict field by field, by keyboard, though the page was loaded again', async () => {
      const [page, id] = [await open(format), await newest()];
      const order = group(page, `Order ${id}`);
      await order.getByLabel('Ship name').fill(`Mine ${format}`);
      await order.getByLabel('Ship city').fill('My city');
      await order.getByLabel('Freight').fill('1.25');
      await button(page, 'Let a colleague edit').click();
      await says(page, /Now save/);
      const [theirs] = await stored(`$filter=OrderID eq ${id}`);
      await page.reload();
      await hasValue(order.getByLabel('Ship city'), 'My city');
      await button(page, 'Save').press('Enter');

      await hasFocus(group(page, 'Someone else has changed this meanwhile'));
      await assertAccessible(page);
      for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
      await hasFocus(group(page, `Order ${id} › Ship city`));
      for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
      await isStored(page);
      const [{ Freight, ShipCity }] = await named(`Mine ${format}`);
      assert.deepEqual([Freight, ShipCity], [1.25, theirs.ShipCity]);
      await hasValue(order.getByLabel('Ship city'), theirs.ShipCity);
    });
  });
}
