import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { ɵreadBatchRequest, ɵwriteBatchResponse } from 'ngx-holdfast/odata';
import { odataSource } from 'ngx-holdfast/remote';
import { flatTree, lazyTree, nestedTree } from 'ngx-holdfast/tree';
import { of } from 'rxjs';
import { type, until } from '../../spec-support/application';
import { FOLDER, folders, loaderOf, PLACES, useTrees } from '../../spec-support/tree-page';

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
  return Object.assign(service, { options: { providers, sourceIn } });
}

describe('saving a tree', () => {
  const { open } = useTrees();
  const shown = (page, drawing) => until(() => page.drawing() === drawing, drawing);

  async function addInside(page, ...names) {
    for (const name of names) {
      await page.keys('Control+Shift+Enter');
      await until(() => page.editor());
      await page.name(name);
    }
  }

  it('keeps added nodes open, selected and active under their real keys', async () => {
    const page = await open({ rows: folders('a z') });
    await page.click('a');
    await addInside(page, 'b', 'c');
    await page.keys('Control+s');
    expect([page.drawing(), page.tree.selected().keys, page.focused()]).toEqual([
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
    const page = await open({ rows, send });
    await page.click('a');
    await addInside(page, 'b', 'c');
    await page.keys('Control+s', 'F2');
    type(page.editor(), 'cello');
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
    const page = await open({ source: nestedTree(model, roots, { children: 'Inside' }) });
    await page.click('a');
    await page.keys('Shift+F2');
    page.element.querySelector('dialog hf-row-list button').click();
    await page.settle();
    type(page.element.querySelector('dialog .hf-row input'), 'red');
    await page.press('OK');
    await page.press('Save');
    expect(roots).toEqual([{ Id: 0, Name: 'a', Tags: [{ Text: 'red' }], Inside: [] }]);
  });

  it('makes room among top nodes whose parent is 0', async () => {
    const rows = folders('a b c').map((row) => ({ ...row, Parent: 0, Place: 1 }));
    const page = await open({ source: flatTree(FOLDER, rows, PLACES) });
    await page.click('c');
    await page.keys('Alt+Shift+ArrowUp');
    expect([await page.tree.save(), page.drawing()]).toEqual([true, 'a c b']);
  });

  describe('to an OData service', () => {
    it('stores new parents first, and then all the rest at once', async () => {
      const rows = folders('a(old) z');
      const service = serviceOf(rows);
      const page = await open(service.options);
      await page.click('a');
      await page.keys('Control+Enter');
      await page.name('b');
      await addInside(page, 'c', 'd');
      await page.click('z');
      await page.keys('Alt+Shift+ArrowRight');
      await page.click('a');
      await page.keys('Delete');
      await shown(page, 'b(c(d) z)');
      expect(await page.tree.save()).toBe(true);
      await shown(page, 'b(c(d) z)');
      expect([service.batches, rows.length, page.tree.pendingCount()]).toEqual([
        ['POST', 'POST', 'DELETE DELETE PATCH POST'],
        4,
        0,
      ]);
    });

    it('keeps the rest in sight and pending when only the parents get through', async () => {
      const rows = folders('a');
      const service = Object.assign(serviceOf(rows), { refuses: 'c' });
      const page = await open(service.options);
      await page.click('a');
      await addInside(page, 'b', 'c');
      expect(await page.tree.save()).toBe(false);
      await shown(page, 'a(b(c))');
      service.refuses = undefined;
      expect([page.tree.pendingCount(), await page.tree.save()]).toEqual([1, true]);
      expect(rows.map(({ Name, Parent }) => [Name, Parent]).slice(1)).toEqual([
        ['b', 1],
        ['c', 101],
      ]);
    });

    it('shows in a second tab what the first has saved', async () => {
      const service = serviceOf(folders('a'));
      const page = await open(service.options);
      await page.click('a');
      await addInside(page, 'b');
      await page.app.saved();
      const second = await open(service.options);
      await shown(second, 'a(b)');
      await page.tree.save();
      await until(() => !second.tree.pendingCount());
      await shown(second, 'a(b)');
      expect(second.tree.selected().keys).toEqual([101]);
    });

    it('saves after a restart a move whose new parent is not loaded', async () => {
      const rows = folders('a(b) z(y)');
      const { options } = serviceOf(rows);
      let page = await open({ ...options, expanded: true });
      await shown(page, 'a(b) z(y)');
      await page.click('z');
      await page.keys('Alt+Shift+ArrowRight', 'Alt+Shift+ArrowRight');
      await page.press('Collapse all');
      await page.app.saved();
      page.app.close();
      page = await open(options);
      await shown(page, 'a');
      expect([await page.tree.save(), rows[2].Parent]).toEqual([true, 2]);
      await page.press('Expand all');
      await shown(page, 'a(b(z(y)))');
    });

    it('deletes children first, also when their parent was renamed before', async () => {
      const rows = folders('a(b) z');
      const page = await open(serviceOf(rows).options);
      await page.click('a', { detail: 2 });
      await page.name('A');
      await page.keys('Delete');
      await shown(page, 'z');
      expect([await page.tree.save(), rows.length]).toEqual([true, 1]);
    });

    it('does not delete a node with the parent that it had before the last save', async () => {
      const rows = folders('x(a(b) z)');
      const page = await open({ ...serviceOf(rows).options, expanded: true });
      await shown(page, 'x(a(b) z)');
      await page.click('b');
      await page.keys('Alt+Shift+ArrowLeft', 'Alt+Shift+ArrowDown', 'Alt+Shift+ArrowRight');
      await shown(page, 'x(a z(b))');
      await page.press('Collapse all');
      await page.click('x', { on: 'open' });
      await page.press('Save');
      await page.shows('The changes are saved.');
      await page.click('a');
      await page.keys('Delete');
      await shown(page, 'x(z)');
      expect(page.changes().deleted.map(({ original }) => original.Name)).toEqual(['a']);
    });
  });
});
