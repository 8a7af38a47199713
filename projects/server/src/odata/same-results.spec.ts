import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { toOData } from 'ngx-holdfast/odata';
import { arraySource, Filter, Query } from 'ngx-holdfast/query';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { client, plain } from '../spec-support/library';
import { createTables, openTestDatabase } from '../spec-support/test-database';

const seed = Number(process.env['SEED'] ?? 20_260_101);
const numRuns = Number(process.env['RUNS'] ?? 1000);

const ITEM = defineModel({
  name: 'Item',
  key: 'Id',
  fields: {
    Id: { kind: 'integer' },
    Name: { kind: 'text' },
    Tag: { kind: 'text' },
    Count: { kind: 'integer' },
    Price: { kind: 'decimal' },
    Done: { kind: 'checkbox' },
    Day: { kind: 'date' },
    At: { kind: 'dateTime' },
    Time: { kind: 'time' },
    Month: { kind: 'month' },
    Size: { kind: 'select', options: [1, 2, 3] },
  },
});

const PIECES = [
  ...`aAbBeEzZsSoOiI019 '"%_&\\+#?=;,()-éÉèäÄßøØœñİıΣσςяЯйи中文あア한ب😀`,
  'e\u0301',
  'ss',
  "''",
  '%25',
  'null',
];
const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...PIECES), maxLength });
const VALUES: Record<string, fc.Arbitrary<string | number | boolean>> = {
  Id: fc.integer({ min: 0, max: 150 }),
  Name: text(5),
  Tag: text(1),
  Count: fc.integer({ min: -4, max: 4 }),
  // Eighths add up exactly, so totals can be compared to the last digit.
  Price: fc.integer({ min: -40, max: 40 }).map((eighths) => eighths / 8),
  Done: fc.boolean(),
  Day: fc.constantFrom('0099-01-01', '1999-12-31', '2020-02-29', '2020-03-01', '9999-12-31'),
  At: fc.constantFrom(
    '1969-12-31T23:59:59.999Z',
    '2021-03-28T01:00:00.000Z',
    '2021-03-28T01:00:00.001Z',
  ),
  Time: fc.constantFrom('00:00', '09:05', '09:05:07', '23:59:59'),
  Month: fc.constantFrom('2020-09', '2020-10', '2021-01'),
  Size: fc.constantFrom(1, 2, 3),
};
const nullable = (name: string) => fc.option(VALUES[name], { freq: 5 });
const NAMES = ITEM.fields.map(({ name }) => name);
const ROWS = fc
  .sample(fc.record(Object.fromEntries(NAMES.map((name) => [name, nullable(name)]))), {
    seed,
    numRuns: 150,
  })
  .map((row, Id) => ({ ...row, Id }));

function conditionsOf(field: string, op: string): fc.Arbitrary<unknown> {
  const stored = ROWS.map((row) => row[field]).filter((value) => value !== null);
  const other = field === 'At' ? [fc.constant('2021-03-28T03:00:00+02:00')] : [];
  const value = fc.oneof(VALUES[field], fc.constantFrom(...stored), ...other);
  const base = { field: fc.constant(field), op: fc.constant(op) };
  if (op === 'isNull') return fc.record(base);
  if (op === 'in')
    return fc.record({ ...base, values: fc.array(fc.option(value), { maxLength: 4 }) });
  if (op.length === 2) return fc.record({ ...base, value });
  const requiredKeys = ['field', 'op', 'value'] as const;
  return fc.record(
    { ...base, value: text(2), matchCase: fc.constant(true) },
    { requiredKeys: [...requiredKeys] },
  );
}

const condition = fc.oneof(
  ...ITEM.fields.map(({ name, filters, type }) => ({
    weight: type === 'text' ? 5 : 1,
    arbitrary: fc.oneof(...filters.map((op) => conditionsOf(name, op))),
  })),
);
const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: condition, weight: 3 },
    fc.record({ not: tie('filter') }),
    fc.record({ and: fc.array(tie('filter'), { maxLength: 3 }) }),
    fc.record({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
  ),
})) as { filter: fc.Arbitrary<Filter> };

const some = <T>(items: T[], minLength = 0) =>
  fc.shuffledSubarray(items, { minLength, maxLength: Math.min(3, items.length) });
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const sortBy = (names: string[]) =>
  some(names).chain((fields) =>
    fc.tuple(...fields.map((field) => fc.constantFrom({ field }, { field, descending: true }))),
  );
const AGGREGATES = ITEM.fields.flatMap(({ name, aggregates }) =>
  aggregates.map((fn) => ({ as: fn + name, fn, ...(fn !== 'count' && { field: name }) })),
);

const entities = fc.record({ sort: sortBy(NAMES), select: sometimes(some(NAMES, 1)) });
const groups = fc
  .record({ groupBy: some(NAMES), aggregates: some(AGGREGATES) })
  .filter(({ groupBy, aggregates }) => groupBy.length + aggregates.length > 0)
  .chain((parts) =>
    sortBy([...parts.groupBy, ...parts.aggregates.map(({ as }) => as)]).map((sort) => ({
      ...parts,
      sort,
    })),
  );
const common = fc.record({
  filter: fc.option(filter, { nil: undefined }),
  search: sometimes(text(2)),
  skip: sometimes(fc.nat(5)),
  take: sometimes(fc.nat(90)),
  count: sometimes(fc.constant(true)),
});
const queries = fc
  .tuple(common, fc.oneof(entities, groups))
  .map(([a, b]) => ({ ...a, ...b }) as Query);

it('gives the same result for a random query in memory and in the database', async (test) => {
  const { database, close } = await openTestDatabase();
  test.after(close);
  const entitySets = { Items: { model: ITEM } };
  await createTables(database, entitySets, { Items: ROWS.toReversed() });
  const { get } = client(database, { entitySets, limits: { pageSize: 60 } });
  const memory = arraySource(ITEM, ROWS as never[], { locale: 'en' });
  let withRows = 0;

  const property = fc.asyncProperty(queries, async (query) => {
    const expected = await memory.load(query);
    const rows = [];
    for (let url = `Items?${toOData(query, ITEM)}`; url;) {
      const body = await get(url);
      assert.equal(body['@odata.count'], expected.count);
      rows.push(...body.value);
      url = body['@odata.nextLink'];
    }
    assert.deepEqual(plain(rows), plain(expected.rows));
    if (rows.length) withRows++;
  });
  await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  assert.ok(withRows > numRuns / 2, `Only ${withRows} queries found rows.`);
});
