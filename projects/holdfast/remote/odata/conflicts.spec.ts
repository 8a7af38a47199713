import { Component, runInInjectionContext } from '@angular/core';
import { Conflicts } from 'ngx-holdfast/controls';
import { trackChanges } from 'ngx-holdfast/forms';
import { button, until } from '../../spec-support/application';
import { ETAG, line, order, ORDER, useOrders } from '../../spec-support/odata-service';

const theirs = (more) => order(1, { [ETAG]: 'theirs', ...more });
const listOf = (page) => page.source.conflicts(page.tracker);
const questions = (page) =>
  listOf(page).map(({ kind, fields }) => [
    kind,
    ...fields.flatMap(({ field, mine, theirs }) => [field.name, mine, theirs]),
  ]);

/** Saves into a 412, after which the service has this as order 1. */
async function meet(page, row) {
  const saving = page.save();
  (await page.batch()).fail(row ? 412 : 404, { message: 'Stale.' });
  const load = await page.get();
  expect(load.request.url).toBe('/odata/Orders(1)?$expand=Lines');
  if (row) load.flush(JSON.stringify(row));
  else load.flush('', { status: 404, statusText: 'Not Found' });
  return { saving };
}

async function ask(page, row) {
  expect(await (await meet(page, row)).saving).toBeFalse();
}

async function nextLines(page) {
  void page.save();
  return (await page.batch()).lines;
}

for (const kind of ['pending', 'local']) {
  describe(`conflicts of ${kind} changes`, () => {
    const { open } = useOrders(kind);

    it('are no question where one side changed a field, or both made the same change', async () => {
      const page = await open();
      Object.assign(page.row(1), { City: 'Oslo', Follows: 2 });
      const { saving } = await meet(page, theirs({ Freight: 7, Follows: 2 }));
      const second = await page.batch();
      expect(second.lines).toEqual(['PATCH Orders(1) theirs {"City":"Oslo"}']);
      second.succeed();
      expect([await saving, page.row(1).Freight, page.row(1).City]).toEqual([true, 7, 'Oslo']);
    });

    it('are resolved field by field', async () => {
      const page = await open();
      Object.assign(page.row(1), { City: 'Oslo', Freight: 2 });
      await ask(page, theirs({ City: 'Rome', Freight: '3.0', Follows: 2 }));
      expect(questions(page)).toEqual([
        ['changed', 'City', 'Oslo', 'Rome'],
        ['changed', 'Freight', 2, 3],
      ]);
      const [city, freight] = listOf(page);
      city.resolve('mine');
      city.resolve('theirs');
      freight.resolve('theirs');
      const { City, Freight, Follows } = page.row(1);
      expect([City, Freight, Follows, listOf(page)]).toEqual(['Oslo', 3, 2, []]);
      expect(await nextLines(page)).toEqual(['PATCH Orders(1) theirs {"City":"Oslo"}']);
    });

    it('can have the choice of theirs undone', async () => {
      const page = await open();
      page.row(1).City = 'Oslo';
      await ask(page, theirs({ City: 'Rome' }));
      listOf(page)[0].resolve('theirs');
      expect([page.row(1).City, page.app.tasks.isDirty('orders')]).toEqual(['Rome', false]);
      page.tracker.undo();
      expect(await nextLines(page)).toEqual(['PATCH Orders(1) theirs {"City":"Oslo"}']);
    });

    it('come back after a crash, except for those that were answered', async () => {
      const first = await open();
      Object.assign(first.row(1), { City: 'Oslo', Freight: 2 });
      const row = theirs({ City: 'Rome', Freight: 3 });
      await ask(first, row);
      listOf(first)[0].resolve('mine');
      const page = await first.reload([row]);
      await ask(page, row);
      expect(questions(page)).toEqual([['changed', 'Freight', 2, 3]]);
      page.app.tasks.finish('orders');
      expect(listOf(page)).toEqual([]);
    });

    it('are found in children, changed and gone', async () => {
      const page = await open();
      for (const each of page.row(1).Lines) each.Quantity = 2;
      await ask(page, order(1, { Lines: [line('rye', { Quantity: 5, [ETAG]: 'rye2' })] }));
      expect(questions(page)).toEqual([
        ['changed', 'Quantity', 2, 5],
        ['deletedByThem', 'Quantity', 2, undefined],
      ]);
      for (const conflict of listOf(page)) conflict.resolve('mine');
      expect(await nextLines(page)).toEqual([
        'PATCH Orders(1)/Lines(\'rye\') rye2 {"Quantity":2}',
        'POST Orders(1)/Lines {"Product":"tea","Quantity":2}',
      ]);
    });

    it('leave nothing to save once theirs is chosen for each child', async () => {
      const page = await open();
      page.row(1).Lines[1].Quantity = 2;
      page.row(1).Lines.shift();
      await ask(page, order(1, { Lines: [line('rye', { Quantity: 5, [ETAG]: 'rye2' })] }));
      expect(listOf(page).map(({ kind }) => kind)).toEqual(['deletedByThem', 'deletedByMe']);
      for (const conflict of listOf(page)) conflict.resolve('theirs');
      expect(page.row(1).Lines.map(({ Product, Quantity }) => [Product, Quantity])).toEqual([
        ['rye', 5],
      ]);
      expect([page.tracker.count(), page.app.tasks.isDirty('orders')]).toEqual([0, false]);
    });

    it('add a row again that is gone', async () => {
      const page = await open();
      page.row(1).City = 'Oslo';
      await ask(page, undefined);
      listOf(page)[0].resolve('mine');
      const saving = page.save();
      const sent = await page.batch();
      expect(sent.lines.slice(0, 2)).toEqual([
        'POST Orders {"City":"Oslo","Freight":1}',
        'POST $1/Lines {"Product":"rye","Quantity":1}',
      ]);
      sent.succeed({ Id: 3 });
      expect([await saving, page.tracker.count()]).toEqual([true, 0]);
    });

    it('drop the changes of a row that is gone', async () => {
      const page = await open();
      page.row(1).City = 'Oslo';
      await ask(page, undefined);
      listOf(page)[0].resolve('theirs');
      expect([page.tracker.count(), listOf(page)]).toEqual([0, []]);
    });

    it('are no question where both deleted the row', async () => {
      const page = await open();
      page.remove(page.row(1));
      expect([await (await meet(page, undefined)).saving, page.tracker.count()]).toEqual([true, 0]);
    });

    it('delete a changed row only when the person says so again', async () => {
      const page = await open();
      page.remove(page.row(1));
      await ask(page, theirs({ City: 'Rome', Lines: [line('oat')] }));
      expect(listOf(page).map(({ kind, fields }) => [kind, fields.length])).toEqual([
        ['deletedByMe', 2],
      ]);
      listOf(page)[0].resolve('mine');
      expect(await nextLines(page)).toEqual([
        "DELETE Orders(1)/Lines('oat') oat",
        'DELETE Orders(1) theirs',
      ]);
    });

    it('do not hide a child that changed under a deleted row with the same ETag', async () => {
      const page = await open();
      page.remove(page.row(1));
      await ask(
        page,
        order(1, { Lines: [line('rye', { Quantity: 5, [ETAG]: 'rye2' }), line('tea')] }),
      );
      expect(listOf(page).map(({ kind }) => kind)).toEqual(['deletedByMe']);
    });

    it("take the new ETags of a deleted row's children that have the same values", async () => {
      const page = await open();
      page.remove(page.row(1));
      await meet(page, order(1, { Lines: [line('rye', { [ETAG]: 'rye2' }), line('tea')] }));
      expect((await page.batch()).lines[0]).toBe("DELETE Orders(1)/Lines('rye') rye2");
    });

    it('bring a deleted row back with their values', async () => {
      const page = await open();
      const row = page.row(1);
      page.remove(row);
      await ask(page, theirs({ City: 'Rome' }));
      listOf(page)[0].resolve('theirs');
      expect([page.rows().map(({ City }) => City), page.tracker.count()]).toEqual([
        ['Rome', 'Bern'],
        0,
      ]);
    });

    it("end in the service's error when no row explains it", async () => {
      const page = await open();
      page.row(1).City = 'Oslo';
      await expectAsync((await meet(page, order(1))).saving).toBeRejectedWithError('Stale.');
    });
  });
}

describe('conflicts', () => {
  const { open } = useOrders();

  it('add a row again that is the whole state of its task', async () => {
    const page = await open();
    const state = page.app.tasks.get('one', () => order(1, { Lines: [] }));
    const tracker = runInInjectionContext(page.app.ref.injector, () => trackChanges(ORDER, state));
    const single = { ...page, tracker, save: () => page.source.save(tracker) };
    state.City = 'Oslo';
    await ask(single, undefined);
    listOf(single)[0].resolve('mine');
    const saving = single.save();
    (await page.batch()).succeed({ Id: 3 });
    expect([await saving, state.Id, tracker.count()]).toEqual([true, 3, 0]);
  });

  it('show in <hf-conflicts>, which never lets the focus drop', async () => {
    const page = await open();
    const resolved = jasmine.createSpy();
    @Component({
      imports: [Conflicts],
      template: '<hf-conflicts [conflicts]="list()" (resolved)="resolved()" />',
    })
    class Host {
      list = () => listOf(page);
      resolved = resolved;
    }
    const view = page.app.render(Host);
    const focuses = (text) =>
      until(
        () =>
          view.element.contains(document.activeElement) &&
          document.activeElement.textContent.trim().startsWith(text),
        text,
      );
    Object.assign(page.row(1), { City: '<b>Oslo', Freight: 2 });
    await ask(page, theirs({ City: 'Rome', Freight: 3 }));
    await focuses('Someone else');
    await view.shows('<b>Oslo');
    button('Use theirs').click();
    await focuses('Order 1 › Freight');
    button('Use theirs').dispatchEvent(new MouseEvent('click', { detail: 2 }));
    expect(resolved).not.toHaveBeenCalled();
    button('Keep mine').click();
    await focuses('All conflicts are resolved');
    expect([page.row(1).City, page.row(1).Freight, resolved.calls.count()]).toEqual(['Rome', 2, 1]);
  });
});
