import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { buildApplication, bundledPackages, installApplication } from './support/application.ts';
import { openPage } from './support/chromium.ts';
import { itFollowsTheReadme } from './support/fresh-application.ts';
import { packTarball } from './support/package-sources.ts';
import { serveBuild } from './support/static-server.ts';

describe('the tarball in a standalone, zoneless Angular 22 application', () => {
  let tarball, folder, output;

  before(async () => {
    tarball = await packTarball();
    folder = await installApplication('standalone', tarball.path);
    output = await buildApplication(folder);
  });

  it('holds the built library, its manifest, README and licence, and nothing else', () => {
    const built =
      /^dist\/holdfast\/(fesm2022\/[\w-]+\.mjs(\.map)?|types\/[\w-]+\.d\.ts|schematics\/[\w-]+\.(cjs|json))$/;
    const others = tarball.files.filter((path) => !built.test(path));
    assert.deepEqual(others.sort(), ['LICENSE', 'README.md', 'package.json']);
  });

  it('brings an ngModel field back after a reload', async (test) => {
    const { page, complaints } = await openPage(test);
    await page.goto((await serveBuild(output)).url);
    await page.getByLabel('Name').pressSequentially('Ada');
    await page.reload();
    await page.getByRole('heading', { name: 'Hello Ada' }).waitFor();
    assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
    assert.equal(await page.evaluate(() => 'Zone' in window), false);
    assert.deepEqual(complaints, []);
  });

  it('neither installs nor bundles Socket.IO for notifications across tabs', async (test) => {
    const { page } = await openPage(test);
    await page.goto((await serveBuild(output)).url);
    await page.getByText('Welcome').waitFor();
    assert.ok(!existsSync(join(output, '../../node_modules/socket.io-client')));
    assert.ok(!bundledPackages(output).has('socket.io-client'));
  });

  it('bundles no cipher without withEncryption()', () => {
    const packages = bundledPackages(output);
    assert.ok(packages.has('ngx-holdfast'));
    assert.ok(!packages.has('@noble/ciphers'));
  });

  it('neither installs nor bundles a UI library or server code', () => {
    const foreign = [
      '@angular/cdk',
      '@ng-bootstrap/ng-bootstrap',
      'bootstrap',
      'holdfast-server',
      'hono',
      'kysely',
      'pg',
      'socket.io',
    ];
    const isThere = (name) =>
      existsSync(join(folder, 'node_modules', name)) || bundledPackages(output).has(name);
    assert.deepEqual(foreign.filter(isThere), []);
  });

  itFollowsTheReadme(() => folder, {
    standalone: true,
    peers: ['@angular/cdk@22.3.2', '@angular/localize@22.3.3', '@ng-bootstrap/ng-bootstrap@21'],
  });
});
