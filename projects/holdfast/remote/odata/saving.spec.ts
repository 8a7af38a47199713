import { runInInjectionContext } from '@angular/core';
import { trackChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { odataSource } from 'ngx-holdfast/remote';
import { ETAG, LINE, order, ORDER, useOrders } from '../../spec-support/odata-service';

const failure = (code) => jasmine.objectContaining({ name: 'ODataError', code });

for (const [kind, batch] of [
  ['pending', 'json'],
  ['local', 'multipart'],
]) {
  describe(`saving ${kind} changes as ${batch}`, () => {
    const { open: openWith } = useOrders(kind);
    const open = () => openWith({ batch });

    it('sends one group, and takes keys, values and ETags from the answer', async () => {
      const page = await open();
      Object.assign(page.row(1), { City: 'new: x\r\n--batch', Total: 9 });
      page.row(1).Lines[0].Quantity = 2;
      page.row(1).Lines.pop();
      page.remove(page.row(2));
      const added = page.add({ City: 'Oslo' });
      added.Lines.push(LINE.create({ Product: "o'at", OrderId: added.Id }));
      const saving = page.save();
      const sent = await page.batch();
      expect(sent.lines).toEqual([
        "DELETE Orders(2)/Lines('rye') rye",
        "DELETE Orders(2)/Lines('tea') tea",
        'DELETE Orders(2) v2',
        'PATCH Orders(1) v1 {"City":"new: x\\r\\n--batch"}',
        "DELETE Orders(1)/Lines('tea') tea",
        'PATCH Orders(1)/Lines(\'rye\') rye {"Quantity":2}',
        'POST Orders {"City":"Oslo"}',
        'POST $7/Lines {"Product":"o\'at"}',
      ]);
      expect(new Set(sent.requests.map((each) => each.atomicityGroup ?? NaN))).toEqual(
        new Set([jasmine.any(String)]),
      );
      expect([page.tracker.saving(), await page.save()]).toEqual([true, false]);
      sent.succeed(
        0,
        0,
        0,
        { Total: '12.50', [ETAG]: 'v1b' },
        0,
        { '@etag': 'rye2' },
        { Id: 3 },
        { OrderId: 3 },
      );
      expect(await saving).toBeTrue();
      expect([page.row(1).Total, page.app.tasks.isDirty('orders')]).toEqual([12.5, false]);

      page.row(1).Freight = 5;
      page.row(1).Lines[0].Quantity = 3;
      void page.save();
      expect((await page.batch()).lines).toEqual([
        'PATCH Orders(1) v1b {"Freight":5}',
        'PATCH Orders(1)/Lines(\'rye\') rye2 {"Quantity":3}',
      ]);
    });

    it('changes a row that referred to a deleted one before it deletes that', async () => {
      const page = await open();
      page.row(1).Follows = 2;
      let saving = page.save();
      (await page.batch()).succeed();
      await saving;
      page.row(1).Follows = null;
      page.remove(page.row(2));
      saving = page.save();
      const sent = await page.batch();
      expect([sent.lines[0], sent.lines.at(-1)]).toEqual([
        'PATCH Orders(1) v1 {"Follows":null}',
        'DELETE Orders(2) v2',
      ]);
      sent.succeed();
      await saving;
    });

    it('tells apart children of different rows that have the same key', async () => {
      const page = await open();
      for (const id of [1, 2]) page.row(id).Lines[0].Quantity = 2;
      const saving = page.save();
      (await page.batch()).succeed({ [ETAG]: 'a' }, { [ETAG]: 'b' });
      await saving;
      expect([1, 2].map((id) => page.row(id).Lines[0][ETAG])).toEqual(['a', 'b']);
    });

    it('replaces a child whose key has changed', async () => {
      const page = await open();
      page.row(1).Lines[0].Product = 'oat';
      const saving = page.save();
      const sent = await page.batch();
      expect(sent.lines).toEqual([
        "DELETE Orders(1)/Lines('rye') rye",
        'POST Orders(1)/Lines {"Product":"oat","Quantity":1}',
      ]);
      sent.succeed(0, { [ETAG]: 'oat' });
      await saving;
      expect([page.row(1).Lines[0][ETAG], page.tracker.count()]).toEqual(['oat', 0]);
    });

    it('reads the key of a new row from Location, and keeps what was typed meanwhile', async () => {
      const page = await open();
      const added = page.add({ City: 'Oslo' });
      const saving = page.save();
      const sent = await page.batch();
      added.Freight = 4;
      sent.send([
        { status: 204, headers: { location: 'http://x/odata/Orders(Id=7)', etag: 'v7' } },
      ]);
      await saving;
      void page.save();
      expect((await page.batch()).lines).toEqual(['PATCH Orders(7) v7 {"Freight":4}']);
    });

    it('sends nothing that is invalid, has a new key or refers to an unsaved row', async () => {
      const page = await open();
      expect(await page.save()).toBeTrue();
      page.row(1).City = 'x'.repeat(41);
      expect(await page.save()).toBeFalse();
      page.tracker.revert();
      page.row(1).Follows = ORDER.create().Id;
      await expectAsync(page.save()).toBeRejectedWith(failure('UnsavedReference'));
      page.tracker.revert();
      page.row(1).Id = 9;
      await expectAsync(page.save()).toBeRejectedWith(failure('KeyChanged'));
      page.http.verify();
    });

    it("puts the service's errors on their fields, and sends the correction under a new id", async () => {
      const page = await open();
      page.row(1).City = 'Oslo';
      page.row(2).Lines[1].Quantity = 500;
      const saving = page.save();
      const sent = await page.batch();
      sent.fail(
        400,
        { message: 'Invalid.', details: [{ target: 'Quantity', message: 'Too many.' }] },
        1,
      );
      expect(await saving).toBeFalse();
      const [issue, ...others] = page.tracker.issues();
      expect([issue.row === page.row(2).Lines[1], issue.field.name, issue.message, others]).toEqual(
        [true, 'Quantity', 'Too many.', []],
      );
      page.row(2).Lines[1].Quantity = 5;
      const again = page.save();
      const second = await page.batch();
      expect([second.id === sent.id, second.lines[1]]).toEqual([
        false,
        jasmine.stringContaining(':5}'),
      ]);
      second.fail(403, { code: 'Forbidden', message: 'Not yours.' });
      await expectAsync(again).toBeRejectedWithError('Not yours.');
      expect([page.tracker.count(), page.source.isUnconfirmed(page.tracker)]).toEqual([2, false]);
    });

    it('keeps the ETag of the first edit through a restore and a newer load', async () => {
      const first = await open();
      first.row(1).City = 'Oslo';
      const page = await first.reload([order(1, { [ETAG]: 'newer' })]);
      page.row(1).Freight = 2;
      void page.save();
      expect((await page.batch()).lines).toEqual([
        'PATCH Orders(1) v1 {"City":"Oslo","Freight":2}',
      ]);
    });
  });
}

describe('the key in the Location of an insert', () => {
  const { open } = useOrders();
  const lookup = { search: async () => [], labelOf: async () => '' };
  const ITEM = defineModel({
    name: 'Item',
    key: ['Code', 'Product'],
    fields: { Code: { kind: 'text', generated: true }, Product: { kind: 'select', lookup } },
  });

  for (const [location, body, Code] of [
    ["http://x/odata/Items(Code='a%2Fb%20c',Product=7)", undefined, 'a/b c'],
    ["Items(Code='2021/o''k (1)',Product=7)", undefined, "2021/o'k (1)"],
    ['Items/a/7', { Code: 'a' }, 'a'],
    ["Items(Code=binary'AA',Product=7)", { Code: 'a' }, 'a'],
  ]) {
    it(`keeps its types, or gives way to the body, for ${location}`, async () => {
      const { app, batch } = await open();
      const rows = app.tasks.get('items', () => []);
      const [source, tracker] = runInInjectionContext(app.ref.injector, () => [
        odataSource(ITEM, { url: '/odata/Items' }),
        trackChanges(ITEM, rows),
      ]);
      rows.push(ITEM.create({ Product: 7 }));
      const saving = source.save(tracker);
      (await batch()).send([{ status: 201, headers: { location }, body }]);
      expect([await saving, rows[0].Code, rows[0].Product]).toEqual([true, Code, 7]);
    });
  }
});
