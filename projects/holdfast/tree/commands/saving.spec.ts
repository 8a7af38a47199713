import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { ɵreadBatchRequest, ɵwriteBatchResponse } from 'ngx-holdfast/odata';
import { odataSource } from 'ngx-holdfast/remote';
import { flatTree, lazyTree, nestedTree } from 'ngx-holdfast/tree';
import { of } from 'rxjs';
import { type, until, useApplications } from '../../spec-support/application';
import {
  drawingOf,
  FOLDER,
  folders,
  loaderOf,
  PLACES,
  showTree,
  openTree,
} from '../../spec-support/tree-page';

/** A service whose table has a foreign key, and whose batches are atomic. */
function serviceOf(rows) {
  const service = { batches: [], refuses: undefined };
  function run(table, { method, url, body }) {
    const at = table.findIndex(({ Id }) => url === `Folders(${Id})`);
    const Id = Math.max(100, ...table.map((row) => row.Id)) + 1;
    if (method === 'POST') table.push({ Id, Parent: null, ...body });
    else if (method === 'PATCH') table[at] = { ...table[at], ...body };
    else table.splice(at, 1);
    const isSound = table.every(({ Parent }) => !Parent || table.some((row) => row.Id === Parent));
    if (!isSound || (body?.Name && body.Name === service.refuses))
      return { status: 409, body: { error: { message: 'Refused.' } } };
    return method === 'DELETE' ? { status: 204 } : { status: 200, body: table.at(at) };
  }
  const answer = ({ headers, body: text }) => {
    const { format, requests } = ɵreadBatchRequest(headers.get('content-type'), text, 100);
    const table = [...rows];
    const responses = requests.map((each) => ({ id: each.id, headers: {}, ...run(table, each) }));
    if (responses.every(({ status }) => status < 400)) rows.splice(0, Infinity, ...table);
    service.batches.push(requests.map(({ method }) => method).join(' '));
    const { contentType, body } = ɵwriteBatchResponse(format, responses);
    return of(new HttpResponse({ body, headers: headers.set('content-type', contentType) }));
  };
  const sourceIn = (app) => {
    const { save, conflicts, isUnconfirmed } = runInInjectionContext(app.ref.injector, () =>
      odataSource(FOLDER, { url: '/odata/Folders', batch: 'json' }),
    );
    return lazyTree({ ...loaderOf(rows), save, conflicts, isUnconfirmed }, PLACES);
  };
  const providers = [provideHttpClient(withInterceptors([answer]))];
  return Object.assign(service, { options: { application: { providers }, sourceIn } });
}

describe('saving a tree', () => {
  const browser = useApplications();
  const shown = (page, drawing) => until(() => page.drawing() === drawing, drawing);

  /** Each inside the one before. */
  async function addInside(tree, ...names) {
    for (const [at, name] of names.slice(1).entries()) await tree.addInside(names[at], name);
  }

  it('keeps added nodes open, selected and active under their real keys', async () => {
    const { page, tree } = await openTree({ rows: folders('a z') });
    await addInside(tree, 'a', 'b', 'c');
    await tree.save();
    expect([await drawingOf(tree), page.component.selected().keys, page.focused()]).toEqual([
      'a(b(c)) z',
      [4],
      'c',
    ]);
  });

  it('keeps a rename that is opened on a new node while that is being saved', async () => {
    const rows = folders('a');
    let finish;
    const send = async ({ added }) => {
      await new Promise((resolve) => (finish = resolve));
      rows.push({ ...added[0], Id: 2 }, { ...added[1], Id: 3, Parent: 2 });
      return added.map(({ Id }, at) => ({ key: { Id }, values: { Id: at + 2 } }));
    };
    const { page, tree } = await openTree({ rows, send });
    await addInside(tree, 'a', 'b', 'c');
    await tree.save();
    await (await tree.edit('c')).setText('cello');
    finish();
    await page.shows('The changes are saved.');
    expect([page.editor()?.value, document.activeElement]).toEqual(['cello', page.editor()]);
  });

  it("saves a nested node's list field", async () => {
    const TAG = defineModel({ name: 'Tag', key: 'Text', fields: { Text: { kind: 'text' } } });
    const fields = {
      Id: { kind: 'integer' },
      Name: { kind: 'text' },
      Tags: { kind: 'list', model: TAG },
    };
    const roots = [{ Id: 0, Name: 'a', Tags: [], Inside: [] }];
    const model = defineModel({ name: 'Tagged', key: 'Id', fields });
    const { page, tree } = await openTree({
      source: nestedTree(model, roots, { children: 'Inside' }),
    });
    await page.click('a');
    await page.keys('Shift+F2');
    page.element.querySelector('dialog hf-row-list button').click();
    await page.settle();
    await (await tree.getEditor('Text')).setText('red');
    await tree.commitEdit();
    await tree.save();
    expect(roots).toEqual([{ Id: 0, Name: 'a', Tags: [{ Text: 'red' }], Inside: [] }]);
  });

  it('makes room among top nodes whose parent is 0', async () => {
    const rows = folders('a b c').map((row) => ({ ...row, Parent: 0, Place: 1 }));
    const { page, tree } = await openTree({ source: flatTree(FOLDER, rows, PLACES) });
    await tree.move('c', 'up');
    expect([await page.component.save(), await drawingOf(tree)]).toEqual([true, 'a c b']);
  });

  describe('to an OData service', () => {
    it('stores new parents first, and then all the rest at once', async () => {
      const rows = folders('a(old) z');
      const service = serviceOf(rows);
      const { page, tree } = await openTree(service.options);
      await tree.addAfter('a', 'b');
      await addInside(tree, 'b', 'c', 'd');
      await tree.move('z', 'in');
      await tree.delete('a');
      await shown(page, 'b(c(d) z)');
      expect(await page.component.save()).toBe(true);
      await shown(page, 'b(c(d) z)');
      expect([service.batches, rows.length, page.pending()]).toEqual([
        ['POST', 'POST', 'DELETE DELETE PATCH POST'],
        4,
        0,
      ]);
    });

    it('keeps the rest in sight and pending when only the parents get through', async () => {
      const rows = folders('a');
      const service = Object.assign(serviceOf(rows), { refuses: 'c' });
      const { page, tree } = await openTree(service.options);
      await addInside(tree, 'a', 'b', 'c');
      expect(await page.component.save()).toBe(false);
      await shown(page, 'a(b(c))');
      service.refuses = undefined;
      expect([page.pending(), await page.component.save()]).toEqual([1, true]);
      expect(rows.map(({ Name, Parent }) => [Name, Parent]).slice(1)).toEqual([
        ['b', 1],
        ['c', 101],
      ]);
    });

    it('shows in a second tab what the first has saved', async () => {
      const { application, sourceIn } = serviceOf(folders('a')).options;
      async function openTab() {
        const app = await browser.start(application);
        return showTree(app, { source: sourceIn(app), task: 'folders' });
      }
      const page = await openTab();
      await page.click('a');
      await page.keys('Control+Shift+Enter');
      type(await until(page.editor), 'b');
      await page.keys('Enter');
      await page.app.saved();
      const second = await openTab();
      await shown(second, 'a(b)');
      await page.component.save();
      await until(() => !second.pending());
      await shown(second, 'a(b)');
      expect(second.component.selected().keys).toEqual([101]);
    });

    it('saves after a restart a move whose new parent is not loaded', async () => {
      const rows = folders('a(b) z(y)');
      const { options } = serviceOf(rows);
      let { page, tree } = await openTree({ ...options, expanded: true });
      await shown(page, 'a(b) z(y)');
      await tree.move('z', 'in');
      await tree.move('z', 'in');
      await tree.collapseAll();
      ({ page, tree } = await page.crash());
      await shown(page, 'a');
      expect([await page.component.save(), rows[2].Parent]).toEqual([true, 2]);
      await tree.expandAll();
      await shown(page, 'a(b(z(y)))');
    });

    it('deletes children first, also when their parent was renamed before', async () => {
      const rows = folders('a(b) z');
      const { page, tree } = await openTree(serviceOf(rows).options);
      await tree.rename('a', 'A');
      await tree.delete('A');
      await shown(page, 'z');
      expect([await page.component.save(), rows.length]).toEqual([true, 1]);
    });

    it('does not delete a node with the parent that it had before the last save', async () => {
      const rows = folders('x(a(b) z)');
      const { page, tree } = await openTree({ ...serviceOf(rows).options, expanded: true });
      await shown(page, 'x(a(b) z)');
      for (const way of ['out', 'down', 'in']) await tree.move('b', way);
      await shown(page, 'x(a z(b))');
      await tree.collapseAll();
      await tree.toggle('x');
      await tree.save();
      await page.shows('The changes are saved.');
      await tree.delete('a');
      await shown(page, 'x(z)');
      expect(page.changes().deleted.map(({ original }) => original.Name)).toEqual(['a']);
    });
  });
});
