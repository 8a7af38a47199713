import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';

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
