import assert from 'node:assert/strict';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { it } from 'node:test';
import { startChromium } from '../../support/chromium.ts';
import { eventually } from '../../support/showcase.ts';
import { buildApplication, bundledPackages } from './application.ts';
import { run } from './shell.ts';
import { serveBuild } from './static-server.ts';
import { temporaryFolder } from './temporary-folder.ts';

const FORM = `<form [formGroup]="form"><label>Name <input formControlName="name" /></label></form>`;

function edit(path, ...pairs) {
  const text = pairs.reduce(
    (before, [from, to]) => {
      assert.notEqual(before.replace(from, to), before, `${path} has no ${from}`);
      return before.replace(from, to);
    },
    readFileSync(path, 'utf8'),
  );
  writeFileSync(path, text);
}

const sourcesOf = (folder) =>
  globSync(join(folder, '**/*.ts')).map((path) => readFileSync(path, 'utf8'));

/**
 * Has the workspace's own CLI make a new application, gives it a Reactive form, and then does what
 * the README says. It also imports all of every entry point. Call it inside `describe`.
 *
 * @param workspace Gives a folder where Holdfast is installed.
 * @param peers The optional peers that the workspace lacks.
 */
export function itFollowsTheReadme(workspace, { standalone, peers }) {
  it('recovers a Reactive form after ng add and three lines, and builds every entry point', async (test) => {
    const cwd = workspace();
    const ng = (...args) =>
      run(process.execPath, ['node_modules/@angular/cli/bin/ng.js', ...args], {
        cwd,
        env: { CI: 'true' },
      });
    const app = join(cwd, 'fresh/src/app');
    const importer = join(app, standalone ? 'app.ts' : 'app-module.ts');
    await run('npm', ['install', ...peers, '--prefer-offline', '--no-audit', '--no-fund'], { cwd });
    const kind = [
      `--standalone=${standalone}`,
      `--zoneless=${standalone}`,
      '--routing',
      '--minimal=false',
      '--skip-tests',
    ];
    await ng(
      'generate',
      'application',
      'fresh',
      '--project-root=fresh',
      '--skip-package-json',
      ...kind,
    );
    writeFileSync(join(app, 'app.html'), `${FORM}<router-outlet />`);
    edit(
      join(app, 'app.ts'),
      [/^/, "import { FormControl, FormGroup } from '@angular/forms';\n"],
      [
        'class App {',
        "class App {\n  readonly form = new FormGroup({ name: new FormControl('') });",
      ],
    );
    edit(
      importer,
      [/^/, "import { ReactiveFormsModule } from '@angular/forms';\n"],
      ['imports: [', 'imports: [ReactiveFormsModule, '],
    );

    await ng('add', 'ngx-holdfast', '--project=fresh', '--skip-confirmation');
    const once = sourcesOf(app);
    await ng('add', 'ngx-holdfast', '--project=fresh', '--skip-confirmation');
    assert.deepEqual(sourcesOf(app), once);
    edit(
      importer,
      [/^/, "import { Recover } from 'ngx-holdfast/forms';\n"],
      ['imports: [', 'imports: [Recover, '],
    );
    edit(join(app, 'app.html'), ['<form ', '<form hfRecover="profile" ']);

    const entryPoints = globSync(
      join(cwd, 'node_modules/ngx-holdfast/dist/holdfast/types/*.d.ts'),
    ).map((path) => basename(path, '.d.ts').replace(/^ngx-holdfast-/, 'ngx-holdfast/'));
    const imports = entryPoints.map((name) => `import('${name}')`).join(', ');
    edit(join(cwd, 'fresh/src/main.ts'), [
      /$/,
      `Object.assign(window, { loadAll: () => Promise.all([${imports}]) });\n`,
    ]);
    const settings = JSON.parse(readFileSync(join(cwd, 'angular.json'), 'utf8'));
    const { options, configurations } = settings.projects.fresh.architect.build;
    // All of the library is more than a new application's budget. ng-bootstrap asks for the polyfill.
    delete configurations.production.budgets;
    options.polyfills = [...(options.polyfills ?? []), '@angular/localize/init'];
    writeFileSync(join(cwd, 'angular.json'), JSON.stringify(settings));
    const output = await buildApplication(cwd, 'production', {}, 'fresh');
    assert.ok(bundledPackages(output).has('@ng-bootstrap/ng-bootstrap'));

    const [{ url }, profile] = [await serveBuild(output), temporaryFolder()];
    let chromium;
    test.after(() => chromium.kill());
    const open = async () => {
      chromium = await startChromium(profile);
      const page = await chromium.context.newPage();
      await page.goto(url);
      return page;
    };
    let page = await open();
    await page.getByLabel('Name').pressSequentially('Ada');
    const exported = await page.evaluate(async () =>
      (await window.loadAll()).map((each) => Object.keys(each).length),
    );
    await eventually(() => page.evaluate(storedText), /Ada/);
    await chromium.kill();
    page = await open();
    await eventually(() => page.getByLabel('Name').inputValue(), 'Ada');
    assert.deepEqual(
      [entryPoints.length > 15, exported.includes(0), await page.evaluate(() => 'Zone' in window)],
      [true, false, !standalone],
    );
  });
}

/** Runs in the page. */
async function storedText() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open('holdfast'));
  return JSON.stringify(
    await done(database.transaction('entries').objectStore('entries').getAll()),
  );
}
