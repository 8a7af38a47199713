import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { injectUrlGridQuery, injectUrlQuery } from 'ngx-holdfast/navigation';
import { useApplications } from '../../spec-support/application';
import { startAt } from '../../spec-support/routing';

const ORDER = defineModel({
  name: 'Order',
  key: 'Id',
  fields: {
    Id: { kind: 'integer' },
    City: { kind: 'text' },
    Freight: { kind: 'decimal' },
    Paid: { kind: 'checkbox' },
    Day: { kind: 'date' },
    Agent: { kind: 'select', lookup: { search: async () => [], labelOf: async () => '' } },
  },
});
const DEFAULT = { sort: [{ field: 'Day' }], take: 10, count: true };

describe('a query in the URL', () => {
  const browser = useApplications();
  const list = (url, options = { default: DEFAULT }) =>
    startAt(browser, url, () => injectUrlQuery(ORDER, options));
  const grid = (url) => startAt(browser, url, () => injectUrlGridQuery(ORDER));

  it('is readable, and holds only what differs from the default', async () => {
    const { page, isAt } = await list('/page?lang=de');
    expect(page()).toEqual(DEFAULT);
    const or = [
      { field: 'Freight', op: 'gt', value: 1.5 },
      { not: { field: 'Day', op: 'isNull' } },
    ];
    const filter = { and: [{ field: 'City', op: 'in', values: ['Oslo', null] }, { or }] };
    page.set({ ...DEFAULT, filter, skip: 20, sort: [{ field: 'Id', descending: true }] });
    await isAt(
      '/page?lang=de&filter=City:in(Oslo,null),or(Freight:gt:1.5,not(Day:isNull))&sort=-Id&page=3',
    );
    page.set({
      take: 10,
      groupBy: ['City'],
      aggregates: [
        { as: 'count', fn: 'count' },
        { as: 't', fn: 'sum', field: 'Freight' },
      ],
    });
    await isAt('/page?lang=de&sort=&group=City&total=count,sum:Freight:t');
    page.set(DEFAULT);
    await isAt('/page?lang=de');
  });

  it('reads names in any case, and falls back part by part', async () => {
    const { page, router } = await list('/page?FILTER=city:EQ:12&Page=2&sort=Nothing&size=1001');
    expect(page()).toEqual({
      ...DEFAULT,
      filter: { field: 'City', op: 'eq', value: '12' },
      skip: 10,
    });
    const deep = `${'not('.repeat(2000)}Id:eq:1${')'.repeat(2000)}`;
    for (const bad of [
      'filter=Id:eq:a',
      'filter=Id:contains:1',
      'filter=or(Id:eq:1',
      `filter=${deep}`,
      'page=0',
      'skip=-1',
      'total=sum:City',
      'total=:',
      'group=x',
    ]) {
      await router.navigateByUrl(`/page?${bad}`);
      expect(page()).withContext(bad).toEqual(DEFAULT);
    }
    await router.navigateByUrl('/page?group=city');
    expect(page()).toEqual({ groupBy: ['City'], take: 10, count: true });
  });

  it('gives the same query to whoever opens the link', async () => {
    const pair = () =>
      [0, 1].map(() => injectUrlQuery(ORDER, { default: { take: 10 }, prefix: 'o' }));
    const { page } = await startAt(browser, '/page', pair);
    const text = fc.oneof(
      fc.constantFrom('null', '1', 'true', "''", '-1'),
      fc.string({ unit: fc.constantFrom(..."~,():'a &%") }),
    );
    const test = (field, op, more) =>
      fc.record(
        { field: fc.constant(field), op: fc.constant(op), ...more },
        { noNullPrototype: true },
      );
    const { filter } = fc.letrec((tie) => ({
      filter: fc.oneof(
        { maxDepth: 3 },
        test('City', 'eq', { value: text }),
        test('City', 'endsWith', { value: text, matchCase: fc.constant(true) }),
        test('City', 'in', { values: fc.array(fc.option(text), { maxLength: 3 }) }),
        test('Agent', 'eq', { value: fc.oneof(text.filter(Boolean), fc.integer()) }),
        test('Paid', 'eq', { value: fc.boolean() }),
        tie('filter').map((not) => ({ not })),
        ...['and', 'or'].map((op) =>
          fc.array(tie('filter'), { maxLength: 3 }).map((parts) => ({ [op]: parts })),
        ),
      ),
    }));
    const parts = {
      filter,
      search: text.filter(Boolean),
      take: fc.integer({ min: 1, max: 12 }),
      skip: fc.integer({ min: 1, max: 40 }),
    };
    const query = fc.record(parts, { requiredKeys: [], noNullPrototype: true });
    const returns = (given) => {
      page[0].set(given);
      expect(page[1]()).toEqual(given);
    };
    fc.assert(fc.property(query, returns), { seed: 8, numRuns: 300 });
  });

  it('makes a step for each change, and one for a search that is typed on', async () => {
    const { page, location, isAt } = await list('/page', { prefix: 'o' });
    for (const search of ['a', 'ab']) {
      page.set({ search });
      await isAt(`/page?o.search=${search}`);
    }
    location.back();
    await isAt('/page');
    expect(page()).toEqual({});
  });

  it('lets a grid sort inside its groups', async () => {
    const { page } = await grid('/page?group=City&sort=Id');
    expect(page()).toEqual({ groupBy: ['City'], sort: [{ field: 'Id' }] });
  });

  it("leaves a plain page to the grid's stored query, which makes no step", async () => {
    const site = await grid('/home');
    await site.router.navigateByUrl('/page?lang=de');
    expect(site.page()).toBeUndefined();
    site.page.set({ sort: [{ field: 'Id' }] });
    await site.isAt('/page?lang=de&sort=Id');
    site.location.back();
    await site.isAt('/home');
  });

  it("undoes the person's first change of a grid with Back", async () => {
    const { page, location, isAt } = await grid('/page');
    document.body.click();
    page.set({ sort: [{ field: 'Id' }] });
    await isAt('/page?sort=Id');
    location.back();
    await isAt('/page');
    expect(page()).toEqual({});
  });
});
