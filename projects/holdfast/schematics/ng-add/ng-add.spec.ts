import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { buildSchematics } from '../../../../scripts/build-schematics.mjs';

const { SchematicTestRunner } = createRequire(import.meta.url)(
  '@angular-devkit/schematics/testing',
);
const OUT = join(process.cwd(), 'tmp/schematics');
buildSchematics(process.cwd(), OUT);
const runner = new SchematicTestRunner('ngx-holdfast', join(OUT, 'collection.json'));
const warnings = [];
runner.logger.subscribe(({ level, message }) => level === 'warn' && warnings.push(message));

const CONFIG = '/projects/shop/src/app/app.config.ts';
const MODULE = '/projects/shop/src/app/app-module.ts';
const ROUTING = '/projects/shop/src/app/app-routing-module.ts';
const angular = (name, options, tree) =>
  runner.runExternalSchematic('@schematics/angular', name, options, tree);
const contents = (tree) => tree.files.map((path) => [path, tree.read(path).toString()]);
const flat = (tree, path) => tree.readText(path).replace(/\s+/g, ' ');

async function workspace(options = {}, files = {}) {
  const empty = await angular('workspace', {
    name: 'work',
    version: '22.0.0',
    newProjectRoot: 'projects',
  });
  const tree = await angular(
    'application',
    { name: 'shop', skipPackageJson: true, ...options },
    empty,
  );
  for (const [path, text] of Object.entries(files))
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  return tree;
}

/** Runs it twice, and checks that the second run changes nothing. */
async function add(tree, options = {}) {
  const once = await runner.runSchematic('ng-add', options, tree);
  const before = contents(once);
  assert.deepEqual(contents(await runner.runSchematic('ng-add', options, once)), before);
  return once;
}

const configWith = (imports, providers) =>
  `${imports}\n\nexport const appConfig = {\n  providers: [\n    ${providers.join(',\n    ')},\n  ],\n};\n`;

describe('ng add', () => {
  it('sets up a new standalone application', async () => {
    const text = flat(await add(await workspace()), CONFIG);
    assert.match(text, /provideStateRecovery\(\{ appId: 'shop' \}\)/);
    assert.match(text, /provideHttpClient\(withInterceptors\(\[stateRecoveryInterceptor\]\)\)/);
    assert.match(
      text,
      /provideRouter\(routes, withRouterConfig\(\{ canceledNavigationResolution: 'computed' \}\)\)/,
    );
    assert.match(text, /import \{ provideRouter, withRouterConfig \} from '@angular\/router'/);
  });

  it('sets up a new NgModule application', async () => {
    const tree = await add(await workspace({ standalone: false }));
    assert.match(
      flat(tree, MODULE),
      /imports: \[.*StateRecoveryModule\.forRoot\(\{ appId: 'shop' \}\).*stateRecoveryInterceptor/,
    );
    assert.match(
      flat(tree, ROUTING),
      /forRoot\(routes, \{ canceledNavigationResolution: 'computed' \}\)/,
    );
  });

  it("keeps the application's ErrorHandler, interceptors and router options", async () => {
    const config = configWith(
      `import { provideHttpClient as http, withFetch, withInterceptors } from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { provideRouter, withRouterConfig } from '@angular/router';`,
      [
        '{ provide: ErrorHandler, useClass: Reporter }',
        'http(withInterceptors([signIn]), withFetch())',
        "provideRouter([], withRouterConfig({ onSameUrlNavigation: 'reload' }))",
      ],
    );
    const text = flat(
      await add(
        await workspace(
          {},
          { [CONFIG]: `\uFEFF// Größe 🚢\r\n${config.replaceAll('\n', '\r\n')}` },
        ),
      ),
      CONFIG,
    );
    assert.match(
      text,
      /\{ provide: ErrorHandler, useClass: Reporter \}, http\(withInterceptors\(\[signIn, stateRecoveryInterceptor\]\), withFetch\(\)\)/,
    );
    assert.match(
      text,
      /withRouterConfig\(\{ onSameUrlNavigation: 'reload', canceledNavigationResolution: 'computed' \}\)/,
    );
    assert.equal(text.match(/provideHttpClient|ErrorHandler,/g).length, 2);
  });

  it('goes after interceptors and options that it cannot look into', async () => {
    const config = configWith(
      `import { provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
import { provideRouter, withRouterConfig } from '@angular/router';`,
      [
        'provideHttpClient(withInterceptorsFromDi())',
        'provideRouter([], withRouterConfig(OPTIONS))',
      ],
    );
    const text = flat(await add(await workspace({}, { [CONFIG]: config })), CONFIG);
    assert.match(
      text,
      /provideHttpClient\(withInterceptorsFromDi\(\), withInterceptors\(\[stateRecoveryInterceptor\]\)\)/,
    );
    assert.match(
      text,
      /withRouterConfig\(\{ canceledNavigationResolution: 'computed', \.\.\.OPTIONS \}\)/,
    );
  });

  it('adds the class to an application that has HttpClientModule', async () => {
    const tree = await workspace({ standalone: false, routing: false });
    const module = tree.readText(MODULE).replace('imports: [', 'imports: [HttpClientModule, ');
    tree.overwrite(MODULE, `import { HttpClientModule } from '@angular/common/http';\n${module}`);
    const text = flat(await add(tree), MODULE);
    assert.match(
      text,
      /\{ provide: HTTP_INTERCEPTORS, useClass: StateRecoveryInterceptor, multi: true \}/,
    );
    assert.doesNotMatch(text, /provideHttpClient|Router/);
  });

  it('leaves, and names, a router setting that says otherwise', async () => {
    const config = configWith(
      "import { provideRouter, withRouterConfig } from '@angular/router';",
      ["provideRouter([], withRouterConfig({ canceledNavigationResolution: 'replace' }))"],
    );
    assert.doesNotMatch(
      flat(await add(await workspace({}, { [CONFIG]: config })), CONFIG),
      /computed/,
    );
    assert.match(warnings.at(-1), /app\.config\.ts has its own canceledNavigationResolution/);
  });

  it('asks which of several applications, and leaves the others and specs alone', async () => {
    const spec = [
      '/projects/shop/src/a.spec.ts',
      "import { provideRouter } from '@angular/router';\nprovideRouter([]);",
    ];
    const tree = await angular(
      'application',
      { name: 'admin', skipPackageJson: true },
      await workspace({}, Object.fromEntries([spec])),
    );
    await assert.rejects(add(tree), /Give --project one of: shop, admin/);
    await assert.rejects(add(tree, { project: 'shoe' }), /"shoe" is no application here/);
    const done = await add(tree, { project: 'shop' });
    assert.deepEqual(
      [done.readText(spec[0]), /holdfast/.test(done.readText(CONFIG.replace('shop', 'admin')))],
      [spec[1], false],
    );
  });
});
