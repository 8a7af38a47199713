import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';

const SALE = defineModel({
  name: 'Sale',
  fields: { id: { kind: 'integer' }, city: { kind: 'text' }, price: { kind: 'decimal' } },
});
const BY_PRICE = { sort: [{ field: 'price', descending: true }], take: 2, count: true };
const COUNT = [{ as: 'n', fn: 'count' }];

describe('a snapshot of an arraySource', () => {
  let reads;
  let onRead;
  beforeEach(() => ([reads, onRead] = [0, undefined]));

  class Sale {
    constructor(readonly id) {}
    get city() {
      return `city ${this.id % 3}`;
    }
    get price() {
      reads++;
      onRead?.();
      return this.id / 4;
    }
  }
  const sales = (length) => Array.from({ length }, (_, id) => new Sale(id));
  const snapshotOf = (rows) => arraySource(SALE, rows).snapshot('en');
  const idsOf = ({ rows }) => rows.map(({ id }) => id);

  /** Makes every slice outlast its turn. */
  function slowClock() {
    let now = 0;
    spyOn(performance, 'now').and.callFake(() => (now += 1000));
  }

  it('touches only the rows of the page when there is no filter or sort', async () => {
    const touched = [];
    const rows = new Proxy(sales(10_000), {
      get: (list, key) => (/^\d/.test(String(key)) && touched.push(Number(key)), list[key]),
    });
    const page = await arraySource(SALE, rows).load({ skip: 5000, take: 2, count: true });
    expect([idsOf(page), page.count, touched]).toEqual([[5000, 5001], 10_000, [5000, 5001]]);
  });

  it('keeps its rows when the array changes', async () => {
    const rows = sales(3);
    const snapshot = snapshotOf(rows);
    rows.pop();
    expect(idsOf(await snapshot.load(BY_PRICE))).toEqual([2, 1]);
  });

  it('gives later blocks in microtasks, whatever is grouped in between', async () => {
    const snapshot = snapshotOf(sales(10_000));
    await snapshot.load(BY_PRICE);
    for (const value of [1, 2, 3, 4, 5]) {
      const filter = { field: 'id', op: 'gt', value };
      await snapshot.load({ filter, groupBy: ['city'], aggregates: COUNT });
    }
    slowClock();
    let block;
    void snapshot.load({ ...BY_PRICE, skip: 100 }).then((result) => (block = idsOf(result)));
    for (let microtask = 0; microtask < 20; microtask++) await undefined;
    expect([block, reads]).toEqual([[9899, 9898], 10_000]);
  });

  it('filters once for the rows and their totals', async () => {
    const snapshot = snapshotOf(sales(100));
    const filter = { field: 'price', op: 'lt', value: 1 };
    const page = await snapshot.load({ filter });
    const totals = await snapshot.load({ filter, aggregates: COUNT });
    expect([idsOf(page), totals.rows, reads]).toEqual([[0, 1, 2, 3], [{ n: 4 }], 100]);
  });

  it('sorts once for loads that overlap, even when the first is aborted', async () => {
    slowClock();
    const snapshot = snapshotOf(sales(10_000));
    const request = new AbortController();
    const first = snapshot.load(BY_PRICE, request.signal);
    const others = [2, 4].map((skip) => snapshot.load({ ...BY_PRICE, skip }).then(idsOf));
    request.abort('scrolled away');
    await expectAsync(first).toBeRejectedWith('scrolled away');
    expect(await Promise.all(others)).toEqual([
      [9997, 9996],
      [9995, 9994],
    ]);
    expect(reads).toBe(10_000);
  });

  it('starts again after a row has thrown', async () => {
    const snapshot = snapshotOf(sales(3));
    onRead = () => {
      throw new Error('not yet');
    };
    await expectAsync(snapshot.load(BY_PRICE)).toBeRejectedWithError('not yet');
    onRead = undefined;
    expect(idsOf(await snapshot.load(BY_PRICE))).toEqual([2, 1]);
  });

  it('groups by several fields, and counts many distinct values', async () => {
    const rows = Array.from({ length: 30_000 }, (_, id) => ({
      id: id % 2,
      city: `city ${id % 10_000}`,
      price: (id % 5000) / 8 - 100,
    }));
    const snapshot = arraySource(SALE, rows).snapshot('en');
    const aggregates = ['city', 'price'].map((field) => ({
      as: `${field}Count`,
      fn: 'countDistinct',
      field,
    }));
    expect((await snapshot.load({ groupBy: ['id'], aggregates })).rows).toEqual(
      [0, 1].map((id) => ({ id, cityCount: 5000, priceCount: 2500 })),
    );
    const pairs = { groupBy: ['id', 'price'], aggregates: COUNT, skip: 2500, take: 1 };
    expect(await snapshot.load({ ...pairs, count: true })).toEqual({
      rows: [{ id: 1, price: -99.875, n: 6 }],
      count: 5000,
    });
  });
});
