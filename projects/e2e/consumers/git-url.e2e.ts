import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { eventually } from '../support/showcase.ts';
import { buildApplication, installApplication } from './support/application.ts';
import { openPage } from './support/chromium.ts';
import { itFollowsTheReadme } from './support/fresh-application.ts';
import { cloneHead } from './support/package-sources.ts';
import { serveBuild } from './support/static-server.ts';

describe('a git URL in an Angular 21.2 application with NgModules and zone.js', () => {
  let folder, output;

  before(async () => {
    folder = await installApplication('ng-module', await cloneHead());
    output = await buildApplication(folder);
  });

  async function start(test) {
    const { url, posts } = await serveBuild(output);
    const { page, complaints } = await openPage(test);
    const stable = () => page.locator('body[data-stable]').waitFor();
    const bodies = (path) => posts.filter((post) => post.url === path).map(({ body }) => body);
    await page.goto(url);
    await stable();
    return { page, complaints, stable, bodies };
  }

  it('boots and becomes stable with an ErrorHandler that injects HttpClient', async (test) => {
    const { page, complaints, bodies } = await start(test);
    assert.equal(await page.locator('footer').innerText(), 'Angular 21.2 with zone.js');
    assert.deepEqual([...complaints, ...bodies('/api/errors')], []);
  });

  it('brings typed text back after a reload', async (test) => {
    const { page, complaints, stable, bodies } = await start(test);
    await page.getByLabel('Name').pressSequentially('Ada');
    await page.reload();
    await stable();
    assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
    assert.deepEqual([...complaints, ...bodies('/api/errors')], []);
  });

  it('recovers an existing form, and a generated one with its history', async (test) => {
    const { page, complaints, stable, bodies } = await start(test);
    const harbour = page.getByRole('combobox', { name: 'Harbour' });
    await harbour.click();
    await page.getByRole('option', { name: 'Cork' }).click();
    await page.getByLabel('Day').fill('04/2');
    await page.getByLabel('Subject').pressSequentially('Leak');
    await page.reload();
    await stable();
    await eventually(() => page.getByLabel('Subject').inputValue(), 'Leak');
    assert.deepEqual(
      [await page.getByLabel('Day').inputValue(), await harbour.inputValue()],
      ['04/2', 'Cork'],
    );
    await page.getByRole('button', { name: 'Undo' }).click();
    await eventually(() => page.getByLabel('Day').inputValue(), '');
    assert.deepEqual([...complaints, ...bodies('/api/errors')], []);
  });

  it("brings back a grid's open editor with its text", async (test) => {
    const { page, complaints, stable, bodies } = await start(test);
    await page.getByRole('gridcell', { name: 'Cook' }).click();
    await page.keyboard.type('Bosun');
    await page.reload();
    await stable();
    await eventually(() => page.getByRole('grid').getByRole('textbox').inputValue(), 'Bosun');
    assert.deepEqual([...complaints, ...bodies('/api/errors')], []);
  });

  it('is stable again once an edit is saved', async (test) => {
    const { page, stable } = await start(test);
    await page.getByLabel('Name').fill('Ada');
    await page.getByRole('heading', { name: 'Hello Ada' }).waitFor();
    await page.locator('hf-save-indicator[data-status=saved]').waitFor();
    await stable();
  });

  it("passes each error to the application's handler once", async (test) => {
    const { page, stable, bodies } = await start(test);
    await page.getByLabel('Name').fill('Ada');
    for (const name of ['Throw in a timer', 'Reject a promise', 'Throw in a handler']) {
      await Promise.all([
        page.waitForResponse('**/api/errors'),
        page.getByRole('button', { name }).click(),
      ]);
      // A second report would be a request in flight, which keeps the application unstable.
      await stable();
    }
    assert.deepEqual(bodies('/api/errors'), ['Error: timer', 'Error: promise', 'Error: handler']);
  });

  it('finishes a task through the class-based interceptor', async (test) => {
    const { page, stable, bodies } = await start(test);
    await page.getByLabel('Name').fill('Ada');
    await page.getByRole('heading', { name: 'Hello Ada' }).waitFor();
    await page.getByRole('button', { name: 'Submit' }).click();
    await page.getByRole('heading', { name: 'Hello', exact: true }).waitFor();
    await page.reload();
    await stable();
    assert.equal(await page.getByLabel('Name').inputValue(), '');
    assert.deepEqual(bodies('/api/profile'), ['{"name":"Ada"}']);
  });

  itFollowsTheReadme(() => folder, {
    standalone: false,
    peers: ['@angular/localize@21.2.27', '@ng-bootstrap/ng-bootstrap@20'],
  });
});
