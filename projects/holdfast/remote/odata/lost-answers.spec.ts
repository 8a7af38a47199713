import { runInInjectionContext } from '@angular/core';
import { defineTask } from 'ngx-holdfast';
import { trackChanges } from 'ngx-holdfast/forms';
import { isTemporaryKey } from 'ngx-holdfast/model';
import { until } from '../../spec-support/application';
import { ETAG, order, ORDER, useOrders } from '../../spec-support/odata-service';

const failure = (code) => jasmine.objectContaining({ name: 'ODataError', code });

for (const [kind, batch] of [
  ['pending', 'json'],
  ['local', 'multipart'],
]) {
  describe(`an unanswered save of ${kind} changes as ${batch}`, () => {
    const { browser, open: openWith } = useOrders(kind);
    const open = () => openWith({ batch });

    async function loseAnswer(page) {
      const saving = page.save();
      const sent = await page.batch();
      sent.lose();
      await expectAsync(saving).toBeRejectedWith(failure('NoAnswer'));
      return sent;
    }

    it('stores the batch before sending, repeats it after a crash, and then sends later edits', async () => {
      const first = await open();
      first.add({ City: 'Oslo' });
      void first.save();
      const sent = await first.batch();
      expect(await browser.storedText()).toContain(sent.id);
      first.rows()[2].Freight = 4;
      const page = await first.reload();
      expect(page.source.isUnconfirmed(page.tracker)).toBeTrue();
      const saving = page.save();
      const repeat = await page.batch();
      expect(repeat.exact).toEqual(sent.exact);
      repeat.succeed({ Id: 3, [ETAG]: 'v3' });
      const rest = await page.batch();
      expect([rest.lines, rest.id === sent.id]).toEqual([
        ['PATCH Orders(3) v3 {"Freight":4}'],
        false,
      ]);
      rest.succeed();
      expect([await saving, page.source.isUnconfirmed(page.tracker), page.tracker.count()]).toEqual(
        [true, false, 0],
      );
    });

    it('neither undoes an unanswered save nor counts it as a change', async () => {
      const page = await open();
      page.add({ City: 'Oslo' });
      const sent = await loseAnswer(page);
      page.tracker.undo();
      expect([page.tracker.canUndo(), page.app.tasks.isDirty('orders')]).toEqual([false, false]);
      void page.save();
      const repeat = await page.batch();
      expect(repeat.id).toBe(sent.id);
      repeat.succeed({ Id: 3, [ETAG]: 'v3' });
      expect((await page.batch()).lines).toEqual(['DELETE Orders(3) v3']);
    });

    it('goes on repeating through answers that leave the outcome open', async () => {
      const page = await open();
      page.add({ City: 'Oslo' });
      const { id } = await loseAnswer(page);
      const stop = new AbortController();
      for (const answer of [
        (sent) => sent.refuse(401),
        (sent) => sent.refuse(504),
        (sent) => sent.refuse(500, { 'Repeatability-Result': 'rejected' }),
        (sent) => sent.call.flush('<html>Sign in</html>'),
        (sent) => sent.send([]),
        (sent) => sent.succeed({ City: 'no key' }),
        () => stop.abort(),
      ]) {
        const saving = page.save(stop.signal);
        const sent = await page.batch();
        expect(sent.id).toBe(id);
        answer(sent);
        await expectAsync(saving).toBeRejected();
      }
      expect(page.source.isUnconfirmed(page.tracker)).toBeTrue();
    });

    it('forgets a batch that is refused at once, or that the service has forgotten', async () => {
      const page = await open();
      page.add({ City: 'Oslo' });
      let saving = page.save();
      (await page.batch()).refuse(401);
      await expectAsync(saving).toBeRejectedWith(failure('401'));
      expect(page.source.isUnconfirmed(page.tracker)).toBeFalse();
      await loseAnswer(page);
      saving = page.save();
      (await page.batch()).refuse(412, { 'Repeatability-Result': 'rejected' });
      await expectAsync(saving).toBeRejectedWith(failure('OutcomeUnknown'));
      expect([page.source.isUnconfirmed(page.tracker), page.tracker.count()]).toEqual([false, 1]);
    });

    it('sends the present changes when a repeated batch fails', async () => {
      const page = await open();
      page.row(1).Freight = -1;
      await loseAnswer(page);
      page.row(1).Freight = 2;
      void page.save();
      (await page.batch()).fail(400);
      expect((await page.batch()).lines).toEqual(['PATCH Orders(1) v1 {"Freight":2}']);
    });

    it('accepts once when another tab repeats the batch meanwhile', async () => {
      const [one, two] = [await open(), await open()];
      one.add({ City: 'Oslo' });
      const saving = one.save();
      const sent = await one.batch();
      await until(() => two.source.isUnconfirmed(two.tracker));
      const other = two.save();
      const repeat = await two.batch();
      expect(repeat.exact).toEqual(sent.exact);
      repeat.succeed({ Id: 3 });
      await other;
      await until(() => !one.source.isUnconfirmed(one.tracker));
      sent.succeed({ Id: 3 });
      expect([await saving, one.tracker.count()]).toEqual([true, 0]);
    });

    it('sends one id when two tabs save at the same moment', async () => {
      const [one, two] = [await open(), await open()];
      one.add({ City: 'Oslo' });
      await until(() => two.tracker.count());
      await one.app.saved();
      void Promise.all([one.save(), two.save()]);
      expect((await one.batch()).id).toBe((await two.batch()).id);
    });

    it('accepts nothing into the work that has taken the place of what was sent', async () => {
      const page = await open();
      page.add({ City: 'Oslo' });
      const saving = page.save();
      const sent = await page.batch();
      page.app.tasks.finish('orders');
      page.add({ City: 'Rome' });
      sent.succeed({ Id: 3 });
      await saving;
      const { added, deleted } = page.tracker.changeSet();
      expect([added.map(({ Id, City }) => [isTemporaryKey(Id), City]), deleted]).toEqual([
        [[true, 'Rome']],
        [],
      ]);
    });
  });
}

describe('an unanswered save', () => {
  const { browser, open } = useOrders();

  it('stores no secret, which has to be typed again after a crash', async () => {
    const first = await open();
    first.add({ City: 'Oslo', Pin: 'hunter$&2' });
    void first.save();
    const sent = await first.batch();
    expect(sent.lines).toEqual(['POST Orders {"City":"Oslo","Pin":"hunter$&2"}']);
    const page = await first.reload();
    expect(await browser.storedText()).not.toContain('hunter');
    expect(await page.save()).toBeFalse();
    expect(page.tracker.issues().map(({ field, code }) => [field.name, code])).toEqual([
      ['Pin', 'required'],
    ]);
    page.rows()[2].Pin = 'hunter$&2';
    void page.save();
    expect((await page.batch()).exact).toEqual(sent.exact);
  });

  for (const path of ['order.City', 'order']) {
    it(`stores nothing of the excluded "${path}", and is still repeated`, async () => {
      const page = await open();
      const create = () => ({ order: ORDER.create() });
      const state = page.app.tasks.get(defineTask({ key: 'one', create, exclude: [path] }));
      const tracker = runInInjectionContext(page.app.ref.injector, () =>
        trackChanges(ORDER, state, 'order'),
      );
      Object.assign(state.order, { City: 'Atlantis', Freight: 1 });
      const saving = page.source.save(tracker);
      const sent = await page.batch();
      expect(await browser.storedText()).not.toContain('Atlantis');
      sent.lose();
      await expectAsync(saving).toBeRejected();
      void page.source.save(tracker);
      expect((await page.batch()).exact).toEqual(sent.exact);
    });
  }

  it('does not take back a value that a later load shows, and that was typed again', async () => {
    const first = await open();
    first.row(1).City = 'Oslo';
    void first.save();
    await first.batch();
    const page = await first.reload([order(1, { City: 'Oslo', [ETAG]: 'saved' })]);
    const row = page.row(1);
    for (const text of ['Oslo!', 'Oslo']) row.City = text;
    const saving = page.save();
    (await page.batch()).succeed({ [ETAG]: 'saved' });
    expect([await saving, row.City]).toEqual([true, 'Oslo']);
  });
});
