import fc from 'fast-check';
import { LINE, newOrder, NOTE, ORDER } from '../../spec-support/order-model';
import { steps } from '../../spec-support/random-graphs';
import { track } from '../../spec-support/tracked';
import { snapshot } from '../copy';
import { applyChangeSet } from './change-set';
import { LocalChanges } from './local-changes';
import { PendingChanges, pendingRows } from './pending-changes';

const NOTHING = { added: [], modified: [], deleted: [] };
const orders = () => [1, 2, 3].map(newOrder);
const json = (value) =>
  JSON.stringify(value, (_key, each) =>
    each?.constructor === Object ? Object.fromEntries(Object.entries(each).sort()) : each,
  );
const check = (property) =>
  expect(() => fc.assert(property, { seed: 11, numRuns: 300 })).not.toThrow();

describe('the changes of rows in a task', () => {
  function start(value = { orders: orders(), other: '' }) {
    const task = track(value);
    const changesOf = (state) => new LocalChanges(ORDER, state, 'orders');
    return { ...task, changes: changesOf(task.state), changesOf };
  }

  it('are added, modified and deleted by key, down through children with composite keys', () => {
    const { state, changes } = start();
    state.orders[0].city = 'Oslo';
    state.orders[0].lines[1].quantity = 5;
    state.orders[0].lines.shift();
    state.orders.pop();
    state.orders.push(newOrder(9));
    const { added, modified, deleted, order } = changes.changeSet();
    expect([added, deleted, order]).toEqual([
      [newOrder(9)],
      [{ key: { id: 3 }, original: newOrder(3) }],
      undefined,
    ]);
    expect(modified).toEqual([
      jasmine.objectContaining({
        key: { id: 1 },
        changes: { city: 'Oslo' },
        original: { city: 'City 1' },
      }),
    ]);
    expect(modified[0].children.lines).toEqual({
      added: [],
      modified: [
        jasmine.objectContaining({
          key: { orderId: 1, product: 'chain' },
          changes: { quantity: 5 },
          original: { quantity: 1 },
        }),
      ],
      deleted: [jasmine.objectContaining({ key: { orderId: 1, product: 'rope' } })],
    });
    expect(
      [state.orders[0], state.orders[1], state.orders[2], state.orders[0].lines[0]].map((row) =>
        changes.stateOf(row),
      ),
    ).toEqual(['modified', 'unchanged', 'added', 'modified']);
  });

  it('are nothing for a row added and then deleted, or replaced by its equal', () => {
    const { state, changes } = start();
    state.orders.push(ORDER.create());
    state.orders.pop();
    state.orders = [newOrder(1), ...state.orders.slice(1)];
    expect(changes.changeSet()).toEqual(NOTHING);
  });

  it('can be reverted by field, by row or all, each as one step', () => {
    const { state, changes, isDirty } = start();
    const [first, second] = state.orders;
    Object.assign(first, { city: 'Oslo', freight: 99 });
    first.lines.reverse().push(LINE.create());
    state.orders.splice(1, 1, ORDER.create());
    changes.revert(first, 'city');
    expect([first.city, first.freight, changes.originalOf(first, 'freight')]).toEqual([
      'City 1',
      99,
      10,
    ]);
    expect(changes.stateOf(second)).toBe('deleted');
    changes.revert(second);
    changes.revert(first);
    expect([state.orders.indexOf(second), snapshot(first), state.orders.length]).toEqual([
      1,
      newOrder(1),
      4,
    ]);
    changes.revert();
    expect(isDirty()).toBeFalse();
    changes.undo();
    expect(state.orders.length).toBe(4);
  });

  it('take the server’s keys at accept, and keep what was edited during the save', () => {
    const { state, changes, changesOf, restore, compact } = start();
    const added = ORDER.create({ city: 'New' });
    added.lines.push(LINE.create({ orderId: added.id, product: 'rope' }));
    state.orders.push(added);
    state.orders[0].city = 'Sent';
    const sent = changes.changeSet();
    state.orders[0].city = 'Typed meanwhile';
    state.orders[3].freight = 5;
    changes.accept(sent, [
      { key: { id: sent.added[0].id }, values: { id: 42, city: 'NEW', freight: 0 } },
      { key: { id: 1 }, values: { city: 'SENT' } },
    ]);
    expect([
      state.orders[3].id,
      state.orders[3].city,
      state.orders[3].lines[0].orderId,
      changes.canUndo(),
    ]).toEqual([42, 'NEW', 42, false]);
    compact();
    for (const each of [changes, changesOf(restore().state)]) {
      expect(
        each.changeSet().modified.map(({ key, changes, original }) => [key, changes, original]),
      ).toEqual([
        [{ id: 1 }, { city: 'Typed meanwhile' }, { city: 'SENT' }],
        [{ id: 42 }, { freight: 5 }, { freight: 0 }],
      ]);
    }
  });

  it('leave the rest of the task dirty at accept, and the task clean when there is no rest', () => {
    const { state, changes, isDirty } = start();
    state.other = 'not sent';
    state.orders.push(Object.assign(newOrder(9), { notInModel: 1 }));
    changes.accept(changes.changeSet());
    expect([changes.changeSet(), isDirty()]).toEqual([NOTHING, true]);
    state.other = '';
    expect(isDirty()).toBeFalse();
  });

  it('count a single row with a temporary key as added', () => {
    const { state, isDirty } = track(ORDER.create());
    const changes = new LocalChanges(ORDER, state);
    state.city = 'Oslo';
    const sent = changes.changeSet();
    changes.accept(sent, [{ key: sent.added[0], values: { id: 7 } }]);
    expect([sent.added.length, state.id, changes.changeSet(), isDirty()]).toEqual([
      1,
      7,
      NOTHING,
      false,
    ]);
  });

  it('refuse a list whose model has no key', () => {
    expect(
      () => new LocalChanges({ name: 'Loose', key: [], fields: [] }, track([]).state),
    ).toThrowError(/"Loose" has no `key`/);
  });

  function edit(list, [where, what, which, value], fresh) {
    const order = list[where % list.length];
    const line = order?.lines[which % order.lines.length];
    [
      () => list.splice(where % 4, 0, ORDER.create({ city: 'new' })),
      () => list.splice(where % 4, 1),
      () => list.reverse(),
      () => order && (order.freight = value % 3 ? value % 11 : null),
      () =>
        order && (list[list.indexOf(order)] = { ...snapshot(order), city: `copy ${value % 2}` }),
      () => order?.lines.splice(which % 3, 0, LINE.create({ orderId: 0, product: fresh })),
      () => order && (order.lines = order.lines.filter((each) => each !== line)),
      () => order?.lines.reverse(),
      () => line && (line.quantity = value % 3),
      () => line && (line.product = fresh),
      () => line?.notes.push(NOTE.create({ text: 'x' })),
      () => line?.notes.shift(),
    ][what % 12]();
  }

  it('applied to the baseline give the present state, also across a restore', () => {
    check(
      fc.property(steps(25), fc.nat(25), (edits, compactAt) => {
        const { state, changes, changesOf, compact, restore, isDirty } = start();
        edits.forEach(
          (step, index) => (
            edit(state.orders, step, `p${index}`),
            index === compactAt && compact()
          ),
        );
        const now = json(snapshot(state.orders));
        const agree = [changes, changesOf(restore().state)].every(
          (each) => json(applyChangeSet(ORDER, orders(), each.changeSet())) === now,
        );
        changes.revert();
        return agree && !isDirty();
      }),
    );
  });

  it('bring a server to the present state over several saves, with edits during each', () => {
    check(
      fc.property(fc.array(fc.tuple(steps(8), steps(4)), { maxLength: 3 }), (saves) => {
        const { state, changes, isDirty } = start();
        let [server, ids, products] = [orders(), 100, 0];
        for (const [before, during] of [...saves, [[], []]]) {
          before.forEach((step) => edit(state.orders, step, `p${products++}`));
          const sent = changes.changeSet();
          server = applyChangeSet(ORDER, server, sent);
          const rows = server.flatMap((order) => [
            [ORDER, order],
            ...order.lines.flatMap((line) => line.notes.map((note) => [NOTE, note])),
          ]);
          const saved = rows
            .filter(([model, row]) => model.isNew(row))
            .map(([model, row]) => ({
              model,
              key: { id: row.id },
              values: { id: (row.id = ids++) },
            }));
          during.forEach((step) => edit(state.orders, step, `p${products++}`));
          changes.accept(sent, saved);
        }
        return json(server) === json(snapshot(state.orders)) && !isDirty();
      }),
    );
  });
});

describe('pending changes over loaded rows', () => {
  function start() {
    const task = track({ pending: pendingRows() });
    const changesOf = (state) => new PendingChanges(ORDER, state.pending);
    return { ...task, changes: changesOf(task.state), changesOf };
  }

  it('store only what changed, and lie over whichever rows are loaded later', () => {
    const { changes, changesOf, restore, compact } = start();
    const page = changes.over(orders());
    page[0].city = 'Oslo';
    changes.delete(page[1]);
    changes.add(ORDER.create({ city: 'New' }));
    expect(compact()[0]).not.toContain('City 3');
    const later = changesOf(restore().state);
    const refreshed = orders().map((order) => ({ ...order, freight: 77 }));
    expect(
      [...later.added(), ...later.over(refreshed)].map(({ city, freight }) => [city, freight]),
    ).toEqual([
      ['New', null],
      ['Oslo', 77],
      ['City 3', 77],
    ]);
    expect([later.added()[0], ...refreshed].map((row) => later.stateOf(row))).toEqual([
      'added',
      'modified',
      'deleted',
      'unchanged',
    ]);
    expect(later.changeSet().modified[0]).toEqual(
      jasmine.objectContaining({
        key: { id: 1 },
        changes: { city: 'Oslo' },
        original: { city: 'City 1' },
      }),
    );
  });

  it('are gone after A, AB, A, after added then deleted, and after undo or revert', () => {
    const { changes, isDirty } = start();
    const [row, other] = changes.over(orders());
    row.city = 'Oslo';
    row.city = 'City 1';
    changes.delete(changes.add(ORDER.create()));
    expect(isDirty()).toBeFalse();
    changes.transact(() => changes.delete(other));
    changes.undo();
    Object.assign(row, { city: 'Oslo', freight: 1 });
    changes.revert(row, 'city');
    expect([row.city, row.freight, changes.originalOf(row, 'freight')]).toEqual(['City 1', 1, 10]);
    changes.revert(row);
    expect([isDirty(), changes.changeSet()]).toEqual([false, NOTHING]);
  });

  it('take changes inside a child collection, and leave the loaded one as it is', () => {
    const { changes, isDirty } = start();
    const loaded = orders();
    const [row] = changes.over(loaded);
    const chain = row.lines[1];
    chain.quantity = 2;
    chain.quantity = 1;
    expect(isDirty()).toBeFalse();
    row.lines.shift();
    chain.quantity = 4;
    expect([row.lines[0] === chain, loaded]).toEqual([true, orders()]);
    const { modified, deleted } = changes.changeSet().modified[0].children.lines;
    expect([modified[0].changes, deleted[0].key]).toEqual([
      { quantity: 4 },
      { orderId: 1, product: 'rope' },
    ]);
  });

  it('bring a server to what the person sees over several saves, with edits during each', () => {
    const byId = (rows) => json(rows.map((row) => ({ ...row })).sort((a, b) => a.id - b.id));
    check(
      fc.property(fc.array(fc.tuple(steps(8), steps(5)), { maxLength: 3 }), (saves) => {
        const { changes, isDirty } = start();
        let [server, ids] = [orders(), 100];
        const seen = (loaded) => [...changes.added(), ...changes.over(loaded)];
        const edit =
          (loaded) =>
          ([where, what, , value]) => {
            const row = seen(loaded)[where % seen(loaded).length];
            [
              () => changes.add(ORDER.create({ city: 'new' })),
              () => row && changes.delete(row),
              () => row && (row.freight = 9 + (value % 3)),
              () => row && (row.city = `City ${value % 3}`),
              () => loaded.length && changes.revert(loaded[where % loaded.length]),
            ][what % 5]();
          };
        for (const [before, during] of [...saves, [[], []]]) {
          const loaded = server;
          before.forEach(edit(loaded));
          const sent = changes.changeSet();
          server = applyChangeSet(ORDER, structuredClone(loaded), sent);
          const saved = server
            .filter(ORDER.isNew)
            .map((row) => ({ key: { id: row.id }, values: { id: (row.id = ids++) } }));
          during.forEach(edit(loaded));
          const real = (id) => saved.find(({ key }) => key.id === id)?.values.id ?? id;
          const wanted = byId(
            seen(loaded).map((row) => ({ ...snapshot({ ...row }), id: real(row.id) })),
          );
          changes.accept(sent, saved);
          if (byId(seen(server)) !== wanted) return false;
        }
        return byId(seen(server)) === byId(server) && !isDirty();
      }),
    );
  });
});
