import { HttpErrorResponse } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { historyOf, pendingRows, trackChanges, trackPendingChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { until, useApplications } from '../../spec-support/application';
import { LINE, newOrder, ORDER } from '../../spec-support/order-model';

const places = (changes) =>
  changes
    .issues()
    .map(({ rowPath, field, message }) => `${[...rowPath, field?.name].join('.')}: ${message}`);

describe('trackChanges', () => {
  const browser = useApplications();

  function open(app, model = ORDER, create = () => [newOrder(1), newOrder(2)]) {
    const state = app.tasks.get('orders', () => ({ orders: create(), pending: pendingRows() }));
    const [changes, pending] = runInInjectionContext(app.ref.injector, () => [
      trackChanges(model, state, 'orders'),
      trackPendingChanges(model, state.pending),
    ]);
    return { app, state, changes, pending };
  }

  it('keeps the history across a reload, and shares it with another tab', async () => {
    const first = open(await browser.start());
    first.changes.transact(() => (first.state.orders[0].city = 'Oslo'));
    first.changes.transact(() => first.state.orders.pop());
    const { app, state, changes } = open(await first.app.reload());
    const other = open(await browser.start());
    expect(changes.count()).toBe(2);
    changes.undo();
    await until(() => other.changes.canRedo());
    other.changes.undo();
    await until(() => !app.tasks.isDirty());
    expect([state.orders.length, changes.count(), changes.canUndo()]).toEqual([2, 0, false]);
  });

  it('has nothing to undo after markClean or a finish, and goes on recording', async () => {
    const { tasks } = await browser.start();
    const state = tasks.get('note', () => ({ text: '' }));
    const history = historyOf(state);
    state.text = 'loaded';
    tasks.container('note').markClean();
    expect(history.canUndo()).toBeFalse();
    state.text = 'typed';
    tasks.finish('note');
    expect(history.canUndo()).toBeFalse();
    state.text = 'again';
    history.undo();
    expect(state.text).toBe('');
  });

  it('knows invalid rows that are on no screen, and does not send while there are any', async () => {
    const { state, changes, pending } = open(await browser.start());
    const send = jasmine.createSpy().and.resolveTo();
    state.orders[1].lines.push(LINE.create({ orderId: 2, product: 'rope', quantity: 0 }));
    pending.row(newOrder(900)).city = '';
    expect(places(changes)).toEqual([
      '1.lines.2.product: Another row has this already.',
      '1.lines.2.quantity: Enter 1 or more.',
    ]);
    expect([await changes.submit(send), await pending.submit(send), places(pending)]).toEqual([
      false,
      false,
      ['0.city: This is required.'],
    ]);
    expect(send).not.toHaveBeenCalled();
  });

  it('sends once, accepts with the server’s keys, and stores the new baseline', async () => {
    const { app, state, changes } = open(await browser.start());
    state.orders.push(ORDER.create({ city: 'New' }));
    const send = jasmine.createSpy().and.callFake(async ({ added }) => {
      state.orders[0].freight = 11;
      return [{ key: added[0], values: { id: 3 } }];
    });
    expect(await Promise.all([changes.submit(send), changes.submit(send)])).toEqual([true, false]);
    const after = open(await app.reload());
    expect([
      send.calls.count(),
      after.state.orders[2].id,
      after.changes.changeSet().modified.map((each) => each.changes),
    ]).toEqual([1, 3, [{ freight: 11 }]]);
    expect(after.changes.count()).toBe(1);
  });

  it('keeps the changes when sending fails', async () => {
    const { state, changes } = open(await browser.start());
    state.orders[0].city = 'Oslo';
    await expectAsync(
      changes.submit(() => Promise.reject(new Error('offline'))),
    ).toBeRejectedWithError('offline');
    expect([changes.count(), changes.saving()]).toEqual([1, false]);
  });

  it('accepts nothing into the state of another user', async () => {
    const { app, state, changes } = open(await browser.start());
    state.orders[0].city = 'Of the first user';
    await changes.submit(() => app.drafts.setUser('bo'));
    expect([changes.count(), changes.originalOf(state.orders[0], 'city')]).toEqual([0, 'City 1']);
  });

  it('shows another user none of the server’s errors', async () => {
    const { app, state, changes } = open(await browser.start());
    state.orders[0].city = 'Of the first user';
    const isSaved = await changes.submit(async () => {
      await app.drafts.setUser('bo');
      throw { issues: [{ message: 'Ann has no credit.' }] };
    });
    expect([isSaved, places(changes), changes.refusals()]).toEqual([false, [], 0]);
  });

  it('puts the server’s errors on their fields, until those are edited', async () => {
    const { state, changes } = open(await browser.start());
    state.orders[0].city = 'Oslo';
    const issues = [
      { path: [0, 'lines', 1, 'quantity'], code: 'max', limit: 0 },
      { key: { id: 2 }, path: 'lines[0].product', message: 'Sold out.' },
      { key: { id: 99 }, message: 'Closed today.' },
    ];
    expect(
      await changes.submit(() =>
        Promise.reject(new HttpErrorResponse({ status: 422, error: { issues } })),
      ),
    ).toBeFalse();
    state.orders[0].lines[1].quantity = 2;
    expect(places(changes)).toEqual([': Closed today.', '1.lines.0.product: Sold out.']);
    state.orders[0].lines[1].quantity = 1;
    expect(places(changes)).toContain('0.lines.1.quantity: Enter 0 or less.');
    expect(await changes.submit(async () => undefined)).toBeTrue();
  });

  it('waits for asynchronous checks of changed rows, also of what is typed meanwhile', async () => {
    const asked = [];
    const checkAsync = async (name) => {
      asked.push(name);
      if (name === 'free') state.orders[0].name = 'taken';
      return name === 'taken' && 'Taken.';
    };
    const model = defineModel({
      name: 'User',
      key: 'id',
      fields: { id: { kind: 'integer' }, name: { kind: 'text', checkAsync } },
    });
    const { state, changes } = open(await browser.start(), model, () =>
      [1, 2].map((id) => ({ id, name: 'old' })),
    );
    state.orders[0].name = 'free';
    expect([await changes.validate(), asked, places(changes)]).toEqual([
      false,
      ['free', 'taken'],
      ['0.name: Taken.'],
    ]);
  });
});
