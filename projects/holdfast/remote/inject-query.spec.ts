import { runInInjectionContext, signal } from '@angular/core';
import { arraySource } from 'ngx-holdfast/query';
import { injectQuery } from 'ngx-holdfast/remote';
import { until, useApplications } from '../spec-support/application';
import { newOrder, ORDER } from '../spec-support/order-model';

describe('injectQuery', () => {
  const browser = useApplications();

  async function start(source, query) {
    const app = await browser.start();
    return runInInjectionContext(app.ref.injector, () => injectQuery(source, query));
  }

  function slowSource() {
    const calls = [];
    const load = (query, signal) =>
      new Promise((resolve, reject) => calls.push({ query, signal, resolve, reject }));
    return { model: ORDER, load, calls };
  }

  it('aborts a request that is overtaken, and drops its answer', async () => {
    const [source, query] = [slowSource(), signal({ search: 'a' })];
    const live = await start(source, query);
    const first = await until(() => source.calls[0]);
    query.set({ search: 'ab' });
    (await until(() => source.calls[1])).resolve({ rows: ['new'], count: 1 });
    await until(() => !live.loading());
    await first.resolve({ rows: ['stale'] });
    expect([live.rows(), live.count(), live.answered(), first.signal.aborted]).toEqual([
      ['new'],
      1,
      { search: 'ab' },
      true,
    ]);
  });

  it('keeps its rows through a failure, and retries', async () => {
    const source = slowSource();
    const live = await start(source, () => ({}));
    (await until(() => source.calls[0])).resolve({ rows: ['kept'] });
    await until(() => !live.loading());
    live.refresh();
    (await until(() => source.calls[1])).reject(new Error('offline'));
    await until(live.error);
    expect([live.rows(), live.error().message, live.loading()]).toEqual([
      ['kept'],
      'offline',
      false,
    ]);
    live.refresh();
    (await until(() => source.calls[2])).resolve({ rows: ['fresh'] });
    await until(() => live.rows()[0] === 'fresh');
    expect(live.error()).toBeUndefined();
  });

  it('follows the rows of an array source, and a query that is edited in a task', async () => {
    const app = await browser.start();
    const state = app.tasks.get('list', () => ({
      orders: [newOrder(1)],
      query: { filter: { field: 'id', op: 'gt', value: 0 } },
    }));
    const live = runInInjectionContext(app.ref.injector, () =>
      injectQuery(
        arraySource(ORDER, () => state.orders),
        () => state.query,
      ),
    );
    await until(() => live.rows().length === 1);
    state.orders.push(newOrder(2));
    await until(() => live.rows().length === 2);
    state.query.filter.value = 1;
    await until(() => live.rows().length === 1);
    expect(live.rows()[0].id).toBe(2);
  });
});
