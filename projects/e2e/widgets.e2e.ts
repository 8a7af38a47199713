import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import { press, reach } from './support/input.ts';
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
  setScheme,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();
const section = (page, name) => page.getByRole('region', { name });
const tab = (page, name) => page.getByRole('tab', { name });
const has = (locator, name, value) => eventually(() => locator.getAttribute(name), value);
const isGone = (locator) => locator.waitFor({ state: 'hidden' });

async function open(viewport, path = '/widgets', colorScheme = 'light') {
  const page = await site.open(path, viewport);
  await setScheme(page, colorScheme);
  return page;
}

async function retype(locator, text) {
  await reach(locator, 'Control+a');
  await locator.page().keyboard.type(text);
}

describe('/widgets, by keyboard alone', () => {
  afterEach(() => assert.deepEqual(site.errors, []));

  it('opens the navbar and its dropdown, and the breadcrumbs follow', async () => {
    const page = await open({ width: 360, height: 740 });
    const trail = page.getByRole('navigation', { name: 'Breadcrumbs' });
    await reach(button(page, 'Harbour menu'), 'Enter');
    await reach(button(page, 'Services'), 'Enter');
    await link(page, 'Crane').waitFor();
    await assertAccessible(page);
    await press(page, 'ArrowDown', 'ArrowDown', 'Enter');
    await hasText(trail, /Holdfast\s+Widgets\s+Services\s+Crane/);
    await hasFocus(button(page, 'Services'));
    await reach(link(trail, 'Widgets'), 'Enter');
    await hasPath(page, '/widgets');
    await has(link(page, 'Overview'), 'aria-current', 'page');
  });

  it('finds the modal, its text, the tab, panel, slide and step again after SIGKILL', async () => {
    let page = await open();
    await reach(tab(page, 'Boat'), 'ArrowRight', 'Enter');
    await retype(page.getByLabel('Guest'), 'Ann\n');
    await page.getByLabel('Nights').waitFor();
    await reach(button(page, 'Leaving'), 'Enter');
    await reach(page.getByRole('group', { name: 'Piers' }), 'ArrowRight');
    await reach(button(page, 'Tides'), 'Enter');
    await reach(button(page, 'Edit Ingrid Holm'), 'Enter');
    await hasFocus(page.getByRole('dialog').getByLabel('Name'));
    await page.keyboard.type('Capt. ');
    await retype(page.getByLabel('Joined'), '04/2');
    await isSaved(page);
    await site.killBrowser();

    page = await open();
    const name = page.getByRole('dialog', { name: 'Sailor' }).getByLabel('Name');
    await hasFocus(name);
    await hasValue(name, /Capt\. /);
    await hasValue(page.getByLabel('Joined'), '04/2');
    await press(page, 'Enter');
    await hasFocus(page.getByLabel('Joined'));
    await press(page, 'Escape');
    await button(page, 'Edit Ingrid Holm').waitFor();
    await has(tab(page, 'Size'), 'aria-selected', 'true');
    await has(button(page, 'Leaving'), 'aria-expanded', 'true');
    await hasText(page.locator('.carousel-item.active'), /East pier/);
    await page.getByText('High water').waitFor();
    await page.getByLabel('Nights').waitFor();
  });

  it('finds a weight that does not parse again after SIGKILL, until the parcel is booked', async () => {
    let page = await open();
    const weight = () => page.getByLabel('Parcel weight');
    await retype(page.getByLabel('Parcel recipient'), 'Ann');
    await retype(page.getByLabel('Parcel postcode'), '12345');
    await retype(weight(), '2,5x');
    await isSaved(page);
    await site.killBrowser();

    page = await open();
    await hasValue(weight(), '2,5x');
    await has(weight(), 'aria-invalid', 'true');
    await reach(button(page, 'Book the courier'), 'Enter');
    await hasFocus(weight());
    await retype(weight(), '3\n');
    await page.getByText('The courier is booked.').waitFor();
    await hasValue(weight(), '');
  });

  it('adds a row in the modal, gets the focus back, and undoes it', async () => {
    const page = await open();
    await reach(button(page, 'Add a sailor'), 'Enter');
    await hasFocus(page.getByRole('dialog').getByLabel('Name'));
    await page.keyboard.type('Kofi');
    await reach(button(page, 'OK'), 'Tab');
    await hasFocus(page.getByRole('dialog').getByLabel('Name'));
    await press(page, 'Enter');
    await hasFocus(button(page, 'Add a sailor'));
    await button(page, 'Edit Kofi').waitFor();
    await reach(button(section(page, 'Modal'), 'Undo'), 'Enter');
    await isGone(button(page, 'Edit Kofi'));
  });

  it('is told which tabs are invalid, and led to their fields', async () => {
    const page = await open();
    await tab(page, 'Size Fields to correct: 1').waitFor();
    await tab(page, 'Radio Fields to correct: 1').waitFor();
    assert.equal(await page.getByLabel('Length in metres').count(), 0);
    await reach(button(page, 'Check'), 'Enter');
    await reach(page.getByRole('button', { name: /^Length in metres/ }), 'Enter');
    await hasFocus(page.getByLabel('Length in metres'));
    await retype(page.getByLabel('Length in metres'), '12');
    await reach(tab(page, 'Size'), 'End', 'Enter');
    await retype(page.getByLabel('Call sign'), 'SX42');
    await eventually(() => tab(page, 'Fields to correct').count(), 0);
  });

  it('is stopped at each invalid step of the wizard, and finishes it', async () => {
    const page = await open();
    const wizard = section(page, 'Wizard');
    await reach(button(wizard, 'Next'), 'Enter');
    await hasFocus(page.getByLabel('Guest'));
    await button(wizard, '1. Who Fields to correct: 1').waitFor();
    await assertAccessible(page);
    await page.keyboard.type('Ann\n');
    await hasFocus(wizard.getByRole('group', { name: 'How long' }));
    await retype(page.getByLabel('Nights'), '3\n');
    await reach(button(wizard, 'Book'), 'Enter');
    await hasFocus(page.getByLabel('I accept'));
    await press(page, 'Space', 'Enter');
    await page.getByText('A berth is booked for Ann.').waitFor();
    await hasValue(page.getByLabel('Guest'), '');
    assert.equal(await wizard.locator('.badge, [aria-invalid=true]').count(), 0);
  });

  it('scrolls the log by its menu, and turns its pages', async () => {
    const page = await open();
    await reach(button(page, 'Evening'), 'Enter');
    await has(button(page, 'Evening'), 'aria-current', 'true');
    await reach(page.getByRole('group', { name: 'Log' }), 'Home');
    await has(button(page, 'Morning'), 'aria-current', 'true');
    await reach(link(page.getByRole('navigation', { name: 'Days' }), '3'), 'Enter');
    await page.getByText('Morning, day 3').waitFor();
  });

  for (const [scheme, width] of [
    ['light', 1440],
    ['dark', 360],
  ]) {
    it(`opens and closes each overlay, which passes axe: ${scheme}, at ${width} px`, async () => {
      const page = await open({ width, height: 800 }, '/widgets', scheme);
      const dialog = (name) => page.getByRole('dialog', { name });
      for (const [opener, shown, ...closing] of [
        ['Edit Ingrid Holm', dialog('Sailor'), 'Escape'],
        ['Mooring: Alongside', button(page, 'Buoy'), 'ArrowDown', 'ArrowDown', 'Enter'],
        ['Weather', dialog('Weather'), 'Escape'],
        ['Fees', page.getByText('Power and water'), 'Escape'],
        ['Depth', page.getByText('3.5 metres'), 'Escape'],
        ['Gale warning', page.getByText('A gale is expected'), 'Tab', 'Tab', 'Enter'],
        ['Call the harbour master', page.getByText('I am on my way'), 'Tab', 'Enter'],
        ['Exit dialog', dialog('Leave unfinished work?'), 'Tab', 'Enter'],
        ['Restore prompt', dialog('You have unfinished work'), 'Enter'],
        ['Error banner', page.getByText('Your work is saved'), 'Tab', 'Tab', 'Enter'],
      ]) {
        await reach(button(page, opener), ...(opener === 'Depth' ? [] : ['Enter']));
        await shown.waitFor();
        await assertAccessible(page);
        await press(page, ...closing);
        await isGone(shown);
        await hasFocus(button(page, opener.replace('Alongside', 'Buoy')));
      }
    });
  }
});

describe('the wizard of /checkout', () => {
  it('marks the steps that were passed, and leads to the first invalid field', async () => {
    const page = await open(undefined, '/checkout');
    await retype(page.getByLabel('Full name'), 'Ann\n');
    await hasPath(page, '/checkout/delivery');
    await link(page, '1. Contact Fields to correct: 1').waitFor();
    assert.equal(await page.locator('[aria-invalid=true]').count(), 0);
    await reach(link(page, '3. Review'), 'Enter');
    await reach(button(page, 'Place order'), 'Enter');
    await hasFocus(page.getByLabel('Email'));
    await link(page, '2. Delivery Fields to correct: 2').waitFor();
    await assertAccessible(page);
  });
});
