import fc from 'fast-check';
import { defineModel } from 'ngx-holdfast/model';
import { Filter, Query } from 'ngx-holdfast/query';
import {
  ɵedmTypeOf as edmTypeOf,
  ɵfilterToExpression as filterToExpression,
  fromOData,
  ɵkeyPredicate as keyPredicate,
  parseExpression,
  parseResourcePath,
  toOData,
} from '../index';

const ITEM = defineModel({
  name: 'Item',
  key: ['Name', 'Day'],
  fields: {
    Name: { kind: 'text' },
    Größe: { kind: 'integer' },
    Price: { kind: 'decimal' },
    Sold: { kind: 'checkbox' },
    Day: { kind: 'date' },
    Time: { kind: 'time' },
    At: { kind: 'dateTime' },
    Month: { kind: 'month' },
    Rank: { kind: 'select', options: [1, 2] },
    Owner: { kind: 'text', guid: true },
    Note: { kind: 'text', filters: ['eq'], sortable: false },
    Photo: { kind: 'file' },
  },
});

const GUID = '0b9e4a52-7c1d-4f3a-9e55-1A2B3C4D5E6F';

const printed = (query: Query) => decodeURIComponent(toOData(query, ITEM));

const awkward = fc.constantFrom(
  ...`'"%_&+#\\/?=;,()@$ \té中😀İ`,
  '%27',
  '%20',
  ' or ',
  'AND',
  'NOT',
);
const text = fc.oneof(
  fc.string({ unit: awkward }),
  fc.string({ unit: 'grapheme' }),
  fc.constantFrom('null', '2021-04-20'),
);
const instant = fc
  .date({ min: new Date('1000-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const ORDERED = {
  Name: text,
  Größe: fc.maxSafeInteger(),
  // JSON has no -0.
  Price: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  Day: instant.map((value) => value.slice(0, 10)),
  Time: fc.tuple(instant, fc.constantFrom(16, 19)).map(([value, end]) => value.slice(11, end)),
  At: instant,
  Month: instant.map((value) => value.slice(0, 7)),
};
const VALUES = {
  ...ORDERED,
  Sold: fc.boolean(),
  Rank: fc.constantFrom(1, 2),
  Owner: fc.oneof(fc.uuid(), text),
};
const FIELDS = Object.keys(VALUES);
const yes = fc.constant(true as const);
const some = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 3 });

const condition = fc.oneof(
  ...Object.entries<fc.Arbitrary<unknown>>(VALUES).flatMap(([name, value]) => {
    const field = fc.constant(name);
    const op = fc.constantFrom('eq', 'ne', ...(name in ORDERED ? ['lt', 'le', 'gt', 'ge'] : []));
    return [
      fc.record({ field, op, value }),
      fc.record({ field, op: fc.constant('in'), values: some(fc.option(value)) }),
    ];
  }),
  fc.record({ field: fc.constantFrom(...FIELDS), op: fc.constant('isNull') }),
  {
    weight: 6,
    arbitrary: fc.record(
      {
        field: fc.constant('Name'),
        op: fc.constantFrom('contains', 'startsWith', 'endsWith'),
        value: text,
        matchCase: yes,
      },
      { requiredKeys: ['field', 'op', 'value'] },
    ),
  },
) as fc.Arbitrary<Filter>;

/** In normal form: no `and` or `or` has a single part, or a part of its own kind. */
function filters(depth: number, inside?: string): fc.Arbitrary<Filter> {
  if (!depth) return condition;
  const joined = ['and', 'or']
    .filter((op) => op !== inside)
    .map((op) => {
      const parts = fc.array(filters(depth - 1, op), { maxLength: 5 });
      return parts
        .filter(({ length }) => length !== 1)
        .map((all) => (op === 'and' ? { and: all } : { or: all }));
    });
  return fc.oneof(condition, fc.record({ not: filters(depth - 1) }), ...joined);
}

const term = text
  .map((value) => value.replaceAll('"', ''))
  .filter((value) => !!value.trim())
  .map((value) => (/\s/.test(value) ? `"${value}"` : value));
const sorts = (names: string[]) =>
  some(
    fc.record({ field: fc.constantFrom(...names), descending: yes }, { requiredKeys: ['field'] }),
  );
const common = {
  filter: filters(3),
  search: some(term).map((terms) => terms.join(' ')),
  skip: fc.nat(),
  take: fc.nat(),
  count: yes,
};
const fieldNames = fc.shuffledSubarray(FIELDS, { minLength: 1 });
const aggregates = fc.shuffledSubarray(
  [
    { as: 'rows', fn: 'count' },
    { as: 'with', fn: 'countDistinct', field: 'Name' },
    { as: 'Σ', fn: 'sum', field: 'Größe' },
    { as: 'mean', fn: 'average', field: 'Price' },
    { as: 'first', fn: 'min', field: 'Day' },
    { as: 'last', fn: 'max', field: 'At' },
  ],
  { minLength: 1 },
);
const queries = fc.oneof(
  fc.record(
    { ...common, sort: sorts(FIELDS), select: fieldNames, expand: fc.constant(['Shop', 'Sales']) },
    { requiredKeys: [] },
  ),
  fc.record({ ...common, groupBy: fieldNames, aggregates }, { requiredKeys: [] }),
  fc.record({
    ...common,
    groupBy: fc.constant(['Day']),
    aggregates: fc.constant([{ as: 'rows', fn: 'count' }]),
    sort: sorts(['Day', 'rows']),
  }),
) as fc.Arbitrary<Query>;

describe('toOData and fromOData', () => {
  it('give back a query in normal form, also by way of a URL or a form encoder', () => {
    fc.assert(
      fc.property(queries, (generated) => {
        const query = JSON.parse(JSON.stringify(generated));
        const sent = toOData(query, ITEM);
        const url = new URL(`https://example.com/Items?${sent}`);
        for (const received of [sent, url.search.slice(1), url.searchParams.toString()])
          expect(fromOData(received, ITEM)).toEqual(query);
      }),
      { seed: 401, numRuns: 2000 },
    );
  });

  it('bring any other query to its normal form', () => {
    const sold: Filter = { field: 'Sold', op: 'eq', value: true };
    const query: Query = {
      filter: { and: [{ or: [sold] }, { and: [sold, { field: 'Name', op: 'in', values: [] }] }] },
      search: '  "a"  "b c" " ',
      sort: [],
    };
    expect(fromOData(toOData(query, ITEM), ITEM)).toEqual({
      filter: { and: [sold, sold, { or: [] }] },
      search: 'a "b c"',
    });
  });
});

describe('toOData', () => {
  it('escapes literals, and encodes what a URL would misread', () => {
    const filter: Filter = { field: 'Name', op: 'eq', value: "B's &+#%é" };
    expect(toOData({ filter, take: 0 }, ITEM)).toBe(
      "$filter=Name%20eq%20'B''s%20%26%2B%23%25%C3%A9'&$top=0",
    );
  });

  it('leaves out the quotes only for a whole GUID in a field that has them', () => {
    const equal = (field, value) => printed({ filter: { field, op: 'eq', value } });
    expect(equal('Owner', GUID)).toBe(`$filter=Owner eq ${GUID}`);
    expect(equal('Name', GUID)).toBe(`$filter=Name eq '${GUID}'`);
    for (const value of [`${GUID} or true`, `${GUID}\n`, `1 or Owner eq ${GUID}`])
      expect(equal('Owner', value)).toBe(`$filter=Owner eq '${value}'`);
    expect(() => printed({ filter: { field: 'Owner', op: 'contains', value: '0b' } })).toThrowError(
      /allows: eq, ne, in, isNull/,
    );
  });

  it('prints a grouped query as one $apply, with the filter and search inside', () => {
    expect(
      printed({
        filter: { field: 'Name', op: 'startsWith', value: 'Ab' },
        search: 'NOT "a b"',
        groupBy: ['Day'],
        aggregates: [{ as: 'names', fn: 'countDistinct', field: 'Name' }],
        sort: [{ field: 'names', descending: true }],
      }),
    ).toBe(
      `$apply=filter(startswith(tolower(Name),tolower('Ab')))/search("NOT" AND "a b")` +
        '/groupby((Day),aggregate(Name with countdistinct as names))&$orderby=names desc',
    );
  });

  it('refuses what cannot be escaped, and what the model does not allow', () => {
    const refused: [Query, RegExp][] = [
      [{ filter: { field: 'Day', op: 'eq', value: '2021-04-20 or true' } }, /Day/],
      [{ filter: { field: 'Price', op: 'eq', value: '1 or true' } }, /Price/],
      [{ filter: { field: 'Name', op: 'eq', value: '\ud800' } }, /surrogate/],
      [{ filter: { field: 'Note', op: 'contains', value: 'a' } }, /Note/],
      [{ expand: ['Shop($top=1)'] }, /Shop/],
      [{ aggregates: [{ as: 'null', fn: 'count' }] }, /null/],
      [{ sort: [{ field: 'Note' }] }, /Note/],
    ];
    for (const [query, named] of refused) expect(() => toOData(query, ITEM)).toThrowError(named);
  });
});

describe('fromOData', () => {
  it('reads other ways to say the same', () => {
    const query = "$filter=5 lt Price and Day ne null and contains(tolower(Name),'ab')&$select=*";
    expect(fromOData(query, ITEM)).toEqual({
      filter: {
        and: [
          { field: 'Price', op: 'gt', value: 5 },
          { not: { field: 'Day', op: 'isNull' } },
          { field: 'Name', op: 'contains', value: 'ab' },
        ],
      },
    });
  });

  for (const [query, status, named] of [
    ['$filter=Price add 1 eq 2', 501, /add/],
    ["$filter=contains(tolower(Name),'Ab')", 501, /contains/],
    ['$search=a OR b', 501, /OR/],
    ['$apply=groupby((Day))&$filter=Day eq null', 501, /of groups/],
    ['$expand=Shop($top=1)', 501, /Shop/],
    ['$skiptoken=a', 501, /skiptoken/],
    ['$filter=Colour eq 1', 400, /Colour/],
    ["$filter=Day eq '2021-04-20'", 400, /Day/],
    ['$orderby=Note', 400, /Note/],
  ] as const) {
    it(`refuses ${query}`, () => {
      expect(() => fromOData(query, ITEM)).toThrow(
        jasmine.objectContaining({ status, message: jasmine.stringMatching(named) }),
      );
    });
  }
});

describe('filterToExpression', () => {
  it('gives the tree that the parser would, also for a field that clients may not test', () => {
    const filter: Filter = { not: { field: 'Note', op: 'in', values: ['a', null] } };
    expect(filterToExpression(filter, ITEM)).toEqual(parseExpression("not (Note in ('a',null))"));
  });

  it('refuses a value that is missing, or is more than a date', () => {
    for (const value of [undefined as never, '2021-04-20 or true', 'null'])
      expect(() => filterToExpression({ field: 'Day', op: 'eq', value }, ITEM)).toThrowError(/Day/);
  });
});

describe('keyPredicate', () => {
  it('survives a URL, whatever the key holds', () => {
    fc.assert(
      fc.property(text, ORDERED.Day, (Name, Day) => {
        const url = new URL(`https://example.com/Items${keyPredicate(ITEM, { Name, Day })}`);
        const key = parseResourcePath(url.pathname)[0].key!;
        expect(key.map(({ name, value }) => [name, value.value])).toEqual([
          ['Name', Name],
          ['Day', Day],
        ]);
      }),
      { seed: 401, numRuns: 300 },
    );
  });

  it('encodes a colon, which a relative URL in a batch may not hold', () => {
    expect(keyPredicate(ITEM, { Name: 'a:b', Day: '2021-04-20' })).toBe(
      "(Name='a%3Ab',Day=2021-04-20)",
    );
  });

  it('writes a GUID without quotes', () => {
    const fields = { Id: { kind: 'select', options: [GUID], guid: true } } as const;
    const model = defineModel({ name: 'Part', key: 'Id', fields });
    expect(keyPredicate(model, { Id: GUID })).toBe(`(${GUID})`);
  });

  it('leaves out the name of a single key, and refuses a row without one', () => {
    const model = defineModel({ name: 'A', key: 'ID', fields: { ID: { kind: 'integer' } } });
    expect(keyPredicate(model, { ID: 5 })).toBe('(5)');
    expect(() => keyPredicate(model, { ID: null })).toThrowError(/key ID/);
  });
});

describe('edmTypeOf', () => {
  it('follows the kind, or the values of the options', () => {
    expect(ITEM.fields.map((field) => edmTypeOf(field)?.slice(4) ?? 'none').join(' ')).toBe(
      'String Int64 Decimal Boolean Date TimeOfDay DateTimeOffset String Int64 String String none',
    );
  });
});
