import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { press, reach } from './support/input.ts';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasText,
  hasValue,
  isSaved,
  link,
  setScheme,
  useShowcase,
} from './support/showcase.ts';

const site = useShowcase();

async function open({ reducedMotion = 'no-preference', path = '/widgets', viewport } = {}) {
  const page = await site.open(path, viewport);
  await page.emulateMedia({ reducedMotion });
  const section = page.locator('app-behaviors-section');
  const field = (name) => section.getByLabel(name);

  await page.addInitScript(countAnimations);
  await page.evaluate(countAnimations);
  const animations = () => page.evaluate(() => window.animations);
  return { page, section, field, animations };
}

function countAnimations() {
  const { animate } = Element.prototype;
  window.animations = 0;
  Element.prototype.animate = function (...parameters) {
    if (this.closest('app-behaviors-section')) window.animations++;
    return animate.apply(this, parameters);
  };
}

for (const reducedMotion of ['no-preference', 'reduce']) {
  describe(`behaviors by keyboard, with reduced motion set to ${reducedMotion}`, () => {
    it('collapses and fades, keeps the focus, and restores without animation', async () => {
      const { page, section, field, animations } = await open({ reducedMotion });
      const [note, tip] = [button(section, 'Courier note'), button(section, 'Parcel tip')];
      await reach(note);
      await press(page, 'Tab');
      await hasFocus(tip);
      await press(page, 'Shift+Tab');
      await press(page, 'Enter');
      await field('Note for the courier').waitFor();
      await press(page, 'Tab');
      await page.keyboard.type('Ring twice');
      // Closing it sooner would turn the opening round, and start no animation of its own.
      const panel = section.locator('#parcel-note-panel');
      await eventually(() => panel.evaluate((element) => element.getAnimations().length), 0);
      await press(page, 'Tab');
      await press(page, 'Enter');
      await hasFocus(note);
      await field('Note for the courier').waitFor({ state: 'hidden' });
      await press(page, 'Space');

      await reach(button(section, 'Fade the tip'));
      await press(page, 'Enter');
      await hasFocus(tip);
      await press(page, 'Tab');
      await hasFocus(button(section, 'Rename the parcel'));
      await section.locator('#parcel-tip').waitFor({ state: 'hidden' });
      assert.equal(await animations(), reducedMotion === 'reduce' ? 0 : 4);

      await isSaved(page);
      await page.reload();
      await field('Note for the courier').waitFor();
      await hasValue(field('Note for the courier'), 'Ring twice');
      assert.equal(await section.locator('#parcel-tip').isVisible(), false);
      assert.equal(await animations(), 0);
      assert.deepEqual(site.errors, []);
    });

    it('moves the focus in, back, and to each invalid field', async () => {
      const { page, section, field } = await open({ reducedMotion });
      await reach(button(section, 'Rename the parcel'));
      for (const key of ['Escape', 'Enter']) {
        await press(page, 'Enter');
        await hasFocus(field('Parcel name'));
        await press(page, key);
        await hasFocus(button(section, 'Rename the parcel'));
      }

      await reach(button(section, 'Book the courier'));
      const answers = {
        'Parcel recipient': 'Ann',
        'Parcel postcode': '12345',
        'Parcel weight': '3',
      };
      for (const [name, text] of Object.entries(answers)) {
        await press(page, 'Enter');
        await hasFocus(field(name));
        await page.keyboard.type(text);
      }
      await press(page, 'Enter');
      await section.getByText('The courier is booked.').waitFor();
      await hasFocus(field('Parcel weight'));
      assert.deepEqual(site.errors, []);
    });

    it('follows the reader through the guide, and leads to each chapter', async () => {
      const path = '/widgets?lang=de';
      const { page, section } = await open({ reducedMotion, path });
      const current = section.locator('[aria-current=location]');
      await reach(link(section, 'Handover'));
      await hasText(current, 'Packing');
      await section.getByText('The end of the guide is out of view.').waitFor();
      assert.equal(await link(section, 'Handover').getAttribute('href'), `${path}#parcel-handover`);

      await press(page, 'Enter');
      await hasFocus(section.getByRole('heading', { name: 'Handover' }));
      await section.getByText('The end of the guide is in view.').waitFor();
      await hasText(current, 'Handover');
      assert.equal(page.url(), site.server.url + path);

      await press(page, 'Home');
      await hasText(current, 'Packing');
      await press(page, 'End');
      await hasText(current, 'Receipt');
      assert.deepEqual(site.errors, []);
    });
  });
}

describe('behaviors', () => {
  it('open at the chapter that the address names', async () => {
    const { section } = await open({ path: '/widgets#parcel-labelling' });
    await hasText(section.locator('[aria-current]'), 'Labelling');
    await eventually(
      () => section.locator('.guide').evaluate((guide) => guide.scrollTop > 0),
      true,
    );
  });

  for (const [colorScheme, width] of [
    ['light', 1440],
    ['dark', 360],
  ]) {
    it(`pass axe, ${colorScheme} at ${width} px, closed and with everything open`, async () => {
      const viewport = { width, height: 900 };
      const { page, section } = await open({ reducedMotion: 'reduce', viewport });
      await setScheme(page, colorScheme);
      await assertAccessible(page);
      for (const name of ['Courier note', 'Rename the parcel', 'Book the courier']) {
        await reach(button(section, name));
        await press(page, 'Enter');
      }
      await section.getByText('Enter five digits.').waitFor();
      await assertAccessible(page);
    });
  }
});
