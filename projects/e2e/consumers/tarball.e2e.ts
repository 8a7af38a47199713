import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { buildApplication, bundledPackages, installApplication } from './support/application.ts';
import { openPage } from './support/chromium.ts';
import { packTarball } from './support/package-sources.ts';
import { serveBuild } from './support/static-server.ts';

describe('the tarball in a standalone, zoneless Angular 22 application', () => {
  let tarball, output;

  before(async () => {
    tarball = await packTarball();
    output = await buildApplication(await installApplication('standalone', tarball.path));
  });

  it('holds the built library, its manifest, README and licence, and nothing else', () => {
    const built = /^dist\/holdfast\/(fesm2022\/[\w-]+\.mjs(\.map)?|types\/[\w-]+\.d\.ts)$/;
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
});
