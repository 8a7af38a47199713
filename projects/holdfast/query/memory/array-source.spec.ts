import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource, queryOf } from 'ngx-holdfast/query';

const ITEM = defineModel({
  name: 'Item',
  fields: {
    id: { kind: 'integer' },
    name: { kind: 'text' },
    city: { kind: 'text' },
    price: { kind: 'decimal' },
    at: { kind: 'dateTime' },
    code: { kind: 'text', filters: ['eq'], sortable: false, aggregates: [] },
  },
});
const items = queryOf(ITEM);
const numbered = (rows) => rows.map((row, id) => ({ id, ...row }));
const load = async (rows, query, options) =>
  (await arraySource(ITEM, numbered(rows), options).load(query.build?.() ?? query)).rows;
const ids = async (...args) => (await load(...args)).map(({ id }) => id);
const names = (...list) => list.map((name) => ({ name }));

describe('arraySource', () => {
  const rows = names('WA', 'wa', 'Ørsted', null, '50%_off', "B's Beverages");
  for (const [meaning, make, expected] of [
    ['ne includes null', ({ ne }) => ne('name', 'WA'), [1, 2, 3, 4, 5]],
    ['eq is exact', ({ eq }) => eq('name', "B's Beverages"), [5]],
    ['in may hold null', (f) => f.in('name', ['wa', null]), [1, 3]],
    ['null is not below anything', ({ lt }) => lt('name', 'p'), [2, 4, 5]],
    ['so not-below includes it', ({ not, lt }) => not(lt('name', 'p')), [0, 1, 3]],
    ['text functions ignore case', ({ startsWith }) => startsWith('name', 'ø'), [2]],
    ['but not accents', ({ contains }) => contains('name', 'orsted'), []],
    [
      'unless told to match case',
      ({ endsWith }) => endsWith('name', 'A', { matchCase: true }),
      [0],
    ],
    ['% and _ are letters', ({ contains }) => contains('name', '%_'), [4]],
    [
      'a text function of null is unknown',
      ({ not, contains }) => not(contains('name', 'a')),
      [2, 4],
    ],
    [
      'which a true alternative outweighs',
      ({ or, isNull, contains }) => or(contains('name', 'w'), isNull('name')),
      [0, 1, 3],
    ],
    ['an empty or is false', ({ or }) => or(), []],
  ]) {
    it(`filters: ${meaning}`, async () =>
      expect(await ids(rows, items.where(make))).toEqual(expected));
  }

  it('finds each word or phrase of a search in some searchable field', async () => {
    const places = [
      { name: 'Old Mill', city: 'Bern' },
      { name: 'Mill, old', city: 'Bern' },
      { name: 'Old Mill', code: 'bern' },
    ];
    expect([
      await ids(places, items.search('bern OLD mill')),
      await ids(places, items.search('"old mill" bern')),
    ]).toEqual([[0, 1], [0]]);
  });

  it('sorts by the locale, with null first', async () => {
    const words = names('Zebra', 'ärm', null, 'apple', 'Apple');
    const sorted = async (locale) =>
      (await load(words, items.sortBy('name'), { locale })).map(({ name }) => name);
    expect([await sorted('de'), await sorted(() => 'sv')]).toEqual([
      [null, 'apple', 'Apple', 'ärm', 'Zebra'],
      [null, 'apple', 'Apple', 'Zebra', 'ärm'],
    ]);
  });

  it('compares instants, whatever their offsets', async () => {
    const times = [{ at: '2021-01-01T01:00:00+02:00' }, { at: '2020-12-31T23:30:00Z' }];
    expect(await ids(times, items.sortBy('at', 'descending'))).toEqual([1, 0]);
    expect(
      await ids(
        times,
        items.where(({ eq }) => eq('at', '2020-12-31T23:00:00.000Z')),
      ),
    ).toEqual([0]);
  });

  it('groups, with null as a group and left out of aggregates', async () => {
    const sales = [
      { city: 'Bern', price: 1, name: 'b' },
      { city: null, price: null },
      { city: 'Bern', price: 4, name: 'Z' },
      { city: 'Bern', price: 1 },
    ];
    const totals = (query) =>
      query
        .aggregate('n', 'count')
        .aggregate('kinds', 'countDistinct', 'price')
        .aggregate('sum', 'sum', 'price')
        .aggregate('mean', 'average', 'price')
        .aggregate('last', 'max', 'name');
    const nothing = { kinds: 0, sum: null, mean: null, last: null };
    expect(await load(sales, totals(items.groupBy('city')).sortBy('n', 'descending'))).toEqual([
      { city: 'Bern', n: 3, kinds: 2, sum: 6, mean: 2, last: 'Z' },
      { city: null, n: 1, ...nothing },
    ]);
    expect([await load([], totals(items)), await load([], totals(items.groupBy('city')))]).toEqual([
      [{ n: 0, ...nothing }],
      [],
    ]);
  });

  it('pages, counts and selects, from a query that has been through JSON', async () => {
    const query = JSON.parse(
      JSON.stringify(items.sortBy('id', 'descending').select('id').page(1, 4).build()),
    );
    expect(await arraySource(ITEM, numbered(rows)).load(query)).toEqual({
      rows: [{ id: 1 }, { id: 0 }],
      count: 6,
    });
  });

  it('sorts like a stable sort by comparison, for any keys', async () => {
    const { compare } = new Intl.Collator('en');
    const row = fc.record({
      name: fc.constantFrom(null, '', 'a', 'A', 'á', 'b', '_', '日'),
      price: fc.option(fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1))),
    });
    const key = fc.record({
      field: fc.constantFrom('name', 'price'),
      descending: fc.constantFrom(true, undefined),
    });
    const order = (a, b) =>
      a === null || b === null
        ? (b === null) - (a === null)
        : typeof a === 'string'
          ? compare(a, b)
          : (a > b) - (a < b);
    const property = fc.asyncProperty(
      fc.array(row, { size: 'medium' }),
      fc.array(key, { maxLength: 3 }),
      async (some, sort) => {
        const byKeys = (a, b) =>
          sort.reduce(
            (found, { field, descending }) =>
              found || order(a[field], b[field]) * (descending ? -1 : 1),
            0,
          );
        return (
          String(await ids(some, { sort })) ===
          String(
            numbered(some)
              .sort(byKeys)
              .map(({ id }) => id),
          )
        );
      },
    );
    await expectAsync(fc.assert(property, { seed: 5, numRuns: 400 })).toBeResolved();
  });

  describe('with many rows', () => {
    const many = (length) =>
      Array.from({ length }, (_, id) => ({ id, name: `n${(id * 7919) % 20_011}`, price: 0.1 }));

    it('orders and adds up a million, and lets the page run meanwhile', async () => {
      const source = arraySource(ITEM, many(1_000_000));
      let turns = 0;
      const timer = setInterval(() => turns++);
      const { rows: found } = await source.load(items.sortBy('name').build());
      clearInterval(timer);
      const { compare } = new Intl.Collator('en');
      const inOrder = found.every(
        (row, i) =>
          !i ||
          (found[i - 1].name === row.name
            ? found[i - 1].id < row.id
            : compare(found[i - 1].name, row.name) < 0),
      );
      expect([found.length, inOrder, turns > 0]).toEqual([1_000_000, true, true]);
      expect((await source.load(items.aggregate('sum', 'sum', 'price').build())).rows).toEqual([
        { sum: 100_000 },
      ]);
    });

    it('stops when it is aborted', async () => {
      const request = new AbortController();
      const loading = arraySource(ITEM, many(1_000_000)).load(
        items.sortBy('name').build(),
        request.signal,
      );
      request.abort('enough');
      await expectAsync(loading).toBeRejectedWith('enough');
    });
  });

  it('sees changes in place, unless it has been promised none', async () => {
    for (const immutable of [false, true]) {
      const list = numbered(names('a', 'b'));
      const source = arraySource(ITEM, list, { immutable });
      await source.load(items.sortBy('name').page(0, 1).build());
      list[0].name = 'c';
      expect((await source.load(items.sortBy('name').page(1, 1).build())).rows[0].id).toBe(
        immutable ? 1 : 0,
      );
    }
  });

  it('refuses a bad query by name', async () => {
    let deep = { field: 'id', op: 'isNull' };
    for (let i = 0; i < 100_000; i++) deep = { not: deep };
    for (const [query, message] of [
      [{ filter: { field: 'town', op: 'isNull' } }, /no field "town"/],
      [
        { filter: { field: 'code', op: 'contains', value: 'a' } },
        /"code" with "contains". That field allows: eq/,
      ],
      [
        { filter: { field: 'price', op: 'gt', value: '5' } },
        /"price" with "5". That is no decimal/,
      ],
      [{ filter: { field: 'name', op: 'eq', value: null } }, /Use "isNull"/],
      [{ filter: deep }, /more than 50 deep/],
      [{ sort: [{ field: 'code' }] }, /cannot sort by "code"/],
      [{ groupBy: ['city'], sort: [{ field: 'price' }] }, /no group or aggregate/],
      [{ aggregates: [{ as: 'total', fn: 'sum', field: 'name' }] }, /"sum" of "name"/],
      [{ aggregates: [{ as: '__proto__', fn: 'count' }] }, /Use letters/],
      [{ take: -1 }, /whole numbers from 0/],
      [{ sort: 'name' }, /list as `sort`/],
    ]) {
      await expectAsync(load([], query)).toBeRejectedWithError(message);
    }
  });
});
