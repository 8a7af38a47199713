import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, it } from 'node:test';
import {
  assertAccessible,
  button,
  eventually,
  hasFocus,
  hasText,
  hasValue,
  isSaved,
  link,
  useShowcase,
} from './support/showcase.ts';

const ROOT = join(import.meta.dirname, '../..');
const site = useShowcase();

async function open({ reducedMotion = 'no-preference', path = '/widgets', viewport } = {}) {
  const page = await site.open(path, viewport);
  await page.emulateMedia({ reducedMotion });
  const section = page.locator('app-behaviors-section');
  const field = (name) => section.getByLabel(name);
  const press = (key) => page.keyboard.press(key);
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; presses < 300; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await press('Tab');
    }
    assert.fail(`Tab does not reach ${target}`);
  }

  await page.addInitScript(countAnimations);
  await page.evaluate(countAnimations);
  const animations = () => page.evaluate(() => window.animations);
  return { page, section, field, press, tabTo, animations };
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
      const { page, section, field, press, tabTo, animations } = await open({ reducedMotion });
      const [note, tip] = [button(section, 'Courier note'), button(section, 'Parcel tip')];
      await tabTo(note);
      await press('Tab');
      await hasFocus(tip);
      await press('Shift+Tab');
      await press('Enter');
      await field('Note for the courier').waitFor();
      await press('Tab');
      await page.keyboard.type('Ring twice');
      // Closing it sooner would turn the opening round, and start no animation of its own.
      const panel = section.locator('#parcel-note-panel');
      await eventually(() => panel.evaluate((element) => element.getAnimations().length), 0);
      await press('Tab');
      await press('Enter');
      await hasFocus(note);
      await field('Note for the courier').waitFor({ state: 'hidden' });
      await press('Space');

      await tabTo(button(section, 'Fade the tip'));
      await press('Enter');
      await hasFocus(tip);
      await press('Tab');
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
      const { page, section, field, press, tabTo } = await open({ reducedMotion });
      await tabTo(button(section, 'Rename the parcel'));
      for (const key of ['Escape', 'Enter']) {
        await press('Enter');
        await hasFocus(field('Parcel name'));
        await press(key);
        await hasFocus(button(section, 'Rename the parcel'));
      }

      await tabTo(button(section, 'Book the courier'));
      const answers = {
        'Parcel recipient': 'Ann',
        'Parcel postcode': '12345',
        'Parcel weight': '3',
      };
      for (const [name, text] of Object.entries(answers)) {
        await press('Enter');
        await hasFocus(field(name));
        await page.keyboard.type(text);
      }
      await press('Enter');
      await section.getByText('The courier is booked.').waitFor();
      await hasFocus(field('Parcel weight'));
      assert.deepEqual(site.errors, []);
    });

    it('follows the reader through the guide, and leads to each chapter', async () => {
      const path = '/widgets?lang=de';
      const { page, section, press, tabTo } = await open({ reducedMotion, path });
      const current = section.locator('[aria-current=location]');
      await tabTo(link(section, 'Handover'));
      await hasText(current, 'Packing');
      await section.getByText('The end of the guide is out of view.').waitFor();
      assert.equal(await link(section, 'Handover').getAttribute('href'), `${path}#parcel-handover`);

      await press('Enter');
      await hasFocus(section.getByRole('heading', { name: 'Handover' }));
      await section.getByText('The end of the guide is in view.').waitFor();
      await hasText(current, 'Handover');
      assert.equal(page.url(), site.server.url + path);

      await press('Home');
      await hasText(current, 'Packing');
      await press('End');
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
      const { page, section, press, tabTo } = await open({ reducedMotion: 'reduce', viewport });
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-bs-theme=${colorScheme}]`).waitFor();
      await assertAccessible(page);
      for (const name of ['Courier note', 'Rename the parcel', 'Book the courier']) {
        await tabTo(button(section, name));
        await press('Enter');
      }
      await section.getByText('Enter five digits.').waitFor();
      await assertAccessible(page);
    });
  }
});

const SERVER_PAGE = `
import { Component } from '@angular/core';
import { bootstrapApplication, BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { Anchor, AnchorSpy, Autofocus, Collapse, Fade, FocusInvalid, RestoreFocus, VisibilitySpy } from 'ngx-holdfast/behaviors';

@Component({
  selector: 'app-root',
  imports: [Anchor, AnchorSpy, Autofocus, Collapse, Fade, FocusInvalid, RestoreFocus, VisibilitySpy],
  template: \`
    <p id="collapsed" [hfCollapse]="true"></p><p id="open" [hfCollapse]="false"></p>
    <p id="faded" [hfFade]="true"></p><p id="opaque" [hfFade]="false"></p>
    <form hfFocusInvalid hfRestoreFocus><input hfAutofocus /></form>
    <nav hfAnchorSpy><a id="link" hfAnchor="open">Open</a></nav>
    <p hfVisibilitySpy #spy="hfVisibilitySpy">visible: {{ spy.visible() }}</p>
  \`,
})
export class Page {}

const start = (context: BootstrapContext) =>
  bootstrapApplication(Page, { providers: [provideServerRendering()] }, context);
const document = '<base href="/shop/"><app-root></app-root>';
renderApplication(start, { document, url: '/shop/orders?page=2' }).then(console.log, console.error);
`;

describe('behaviors on a server', () => {
  it('render in their final state on Node, without an error', async (test) => {
    mkdirSync(join(ROOT, 'tmp'), { recursive: true });
    const folder = mkdtempSync(join(ROOT, 'tmp/behaviors-'));
    test.after(() => rmSync(folder, { recursive: true }));
    const config = {
      extends: '../../tsconfig.json',
      compilerOptions: { rootDir: ROOT, outDir: 'out' },
      files: ['page.ts'],
    };
    writeFileSync(join(folder, 'page.ts'), SERVER_PAGE);
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const node = (...parameters) =>
      spawnSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8' });

    const compiled = node(join(ROOT, 'node_modules/.bin/ngc'), '-p', '.');
    assert.equal(compiled.status, 0, compiled.stderr);
    await build({
      entryPoints: [join(folder, 'out', relative(ROOT, folder), 'page.js')],
      alias: { 'ngx-holdfast/behaviors': join(folder, 'out/projects/holdfast/behaviors/index.js') },
      tsconfigRaw: {},
      outfile: join(folder, 'page.mjs'),
      bundle: true,
      packages: 'external',
      format: 'esm',
    });
    const { stdout: html, stderr } = node('--import', '@angular/compiler', 'page.mjs');

    assert.equal(stderr, '');
    const tag = (id) => html.match(new RegExp(`<[^>]* id="${id}"[^>]*>`))[0];
    for (const id of ['collapsed', 'faded']) {
      assert.match(tag(id), / hidden/);
      assert.match(tag(id), /display: ?none/);
    }
    for (const id of ['open', 'opaque']) assert.doesNotMatch(tag(id), /hidden|style/);
    assert.match(tag('link'), /href="\/shop\/orders\?page=2#open"/);
    assert.match(html, /visible: false/);
  });
});
