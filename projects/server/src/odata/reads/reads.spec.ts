import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { keyIn, plain, ROOT, SETS, useLibrary } from '../../spec-support/library';

const library = useLibrary();

describe('an entity', () => {
  it('has the values of the model, and its ETag', async () => {
    const response = await library().fetch('Books(1)');
    assert.equal(response.headers.get('odata-version'), '4.0');
    assert.deepEqual(await response.json(), {
      '@odata.context': `${ROOT}$metadata#Books/$entity`,
      '@odata.etag': response.headers.get('etag'),
      Id: 1,
      Title: '100% Wool',
      AuthorCode: 'a',
      Price: 10.5,
      Pages: 100,
      InPrint: true,
      Published: '2020-02-29',
      Added: '2021-12-31T23:30:15.000Z',
      Reading: '13:30',
    });
  });

  it('has no secret field', async () => {
    assert.deepEqual(plain(await library().get("Authors('d%2F%C3%A9')?$select=*")), {
      Code: 'd/é',
      Name: 'Adam',
      Region: 'WA',
      Mentor: null,
      Notes: null,
    });
  });

  it('keeps its ETag and identity under $select', async () => {
    const whole = await library().get("Copies(Shelf='x',BookId=2)");
    assert.deepEqual(await library().get('Copies?$filter=Stock eq 5&$select=Stock'), {
      '@odata.context': `${ROOT}$metadata#Copies(Stock)`,
      value: [
        {
          '@odata.id': `${ROOT}Copies(BookId=2,Shelf='x')`,
          '@odata.etag': whole['@odata.etag'],
          Stock: 5,
        },
      ],
    });
  });

  it('is not sent again until a value changes', async (test) => {
    const { database, fetch, get } = library();
    const setNotes = (Notes: string | null) =>
      database.updateTable('writers').set({ Notes }).where('Code', '=', 'c').execute();
    const headers = { 'if-none-match': (await get("Authors('c')"))['@odata.etag'] };
    assert.equal((await fetch("Authors('c')", { headers })).status, 304);
    assert.equal((await fetch("Authors('c')?$expand=Books", { headers })).status, 200);
    test.after(() => setNotes(null));
    await setNotes('new');
    assert.equal((await fetch("Authors('c')?$select=Name", { headers })).status, 200);
  });

  it('leads to related entities and to properties', async () => {
    const { get, keys, fetch } = library();
    assert.deepEqual(await keys('Books(1)/Author/Books?$orderby=Price'), [4, 1, 2]);
    assert.equal((await get("Authors('a')/Books(2)")).Title, 'ÉTÉ_2');
    assert.deepEqual(await get('Books(3)/Author/Name'), {
      '@odata.context': `${ROOT}$metadata#Authors('b')/Name`,
      value: "O'Brien & Co",
    });
    assert.equal(await (await fetch('Books(2)/Title/$value')).text(), 'ÉTÉ_2');
    for (const url of ['Books(5)/Author', 'Books(5)/Title'])
      assert.equal((await fetch(url)).status, 204);
  });
});

describe('$expand', () => {
  it('applies nested options to each parent', async () => {
    const books =
      'Books($select=Id;$filter=Pages ge 0;$orderby=Pages;$top=1;$count=true;$expand=Copies($select=Stock))';
    const body = await library().get(`Authors?$top=3&$select=Code&$expand=${books}`);
    assert.equal(body['@odata.context'], `${ROOT}$metadata#Authors(Code,Books(Id,Copies(Stock)))`);
    assert.deepEqual(plain(body.value), [
      { Code: 'a', 'Books@odata.count': 2, Books: [{ Id: 2, Copies: [{ Stock: 5 }] }] },
      { Code: 'b', 'Books@odata.count': 1, Books: [{ Id: 3, Copies: [{ Stock: 1 }] }] },
      { Code: 'c', 'Books@odata.count': 0, Books: [] },
    ]);
  });

  it('skips and searches', async () => {
    const { Books } = await library().get("Authors('a')?$expand=Books($search=l;$skip=1)");
    assert.deepEqual(Books.map(keyIn), [4]);
  });

  it('takes * and relations on several fields', async () => {
    const rows = await library().rows('Copies?$expand=*');
    assert.deepEqual(
      rows.map(({ Book, Same }) => `${Book.Id} ${keyIn(Same)}`),
      ['1 1x', '1 1y', '2 2x', '3 3z'],
    );
  });

  it('makes one query a level', async () => {
    let queries = 0;
    const database = library().database.withPlugin({
      transformQuery: ({ node }) => node,
      transformResult: async ({ result }) => (queries++, result),
    });
    await library({ database }).get('Authors?$expand=Books($expand=Copies)');
    assert.equal(queries, 3);
  });
});

describe('server paging', () => {
  async function pages(first: string, pageSize = 2, read = keyIn) {
    const { get } = library({ limits: { pageSize } });
    const found = [];
    for (let url = first; url;) {
      const body = await get(url);
      found.push(body.value.map(read));
      url = body['@odata.nextLink'];
    }
    return found;
  }

  it('links each page to the next', async () => {
    assert.deepEqual(await pages('Books'), [[1, 2], [3, 4], [5]]);
    assert.deepEqual(await pages("Authors?$filter=Name ne '%26%2B%23'"), [
      ['a', 'b'],
      ['c', 'd/é'],
    ]);
  });

  it('keeps $top, $skip and the order across pages', async () => {
    assert.deepEqual(await pages('Books?$orderby=Id desc&$skip=1&$top=3'), [[4, 3], [2]]);
    assert.deepEqual(await pages('Books?$top=2'), [[1, 2]]);
    assert.deepEqual(await pages('Books?$skip=99999999999999999999'), [[]]);
  });

  it('pages groups', async () => {
    const regions = await pages('Authors?$apply=groupby((Region))', 2, (row) => row['Region']);
    assert.deepEqual(regions, [[null, 'OR'], ['WA']]);
  });

  it('pages an expanded collection with its own options', async () => {
    const { get } = library({ limits: { pageSize: 1 } });
    const books = 'Books($orderby=Price desc;$select=Id;$expand=Copies($orderby=Stock))';
    const [author] = (await get(`Authors?$filter=Region eq 'WA'&$expand=${books}`)).value;
    assert.deepEqual(author.Books.map(keyIn), [2]);
    assert.deepEqual(await pages(author['Books@odata.nextLink'], 1), [[1], [4]]);
    const [book] = (await get(author['Books@odata.nextLink'])).value;
    assert.deepEqual(await pages(book['Copies@odata.nextLink'], 1), [['1x']]);
  });

  it('takes a smaller page size from the client, but no larger one', async () => {
    const { fetch } = library({ limits: { pageSize: 3 } });
    for (const [wish, size] of [
      [1, 1],
      [9, 3],
    ]) {
      const response = await fetch('Books', { headers: { prefer: `odata.maxpagesize=${wish}` } });
      assert.equal(response.headers.get('preference-applied'), `odata.maxpagesize=${size}`);
      assert.equal((await response.json()).value.length, size);
    }
  });

  it('links to the given origin', async () => {
    const { get } = library({ publicOrigin: 'https://shop.example', limits: { pageSize: 1 } });
    assert.equal(
      (await get('Books'))['@odata.nextLink'],
      'https://shop.example/odata/Books?$skiptoken=1',
    );
  });

  it('takes a batch however that origin is spelled, and refuses what is none', async () => {
    const { get } = library({ publicOrigin: 'https://Shop.example:443/' });
    const { responses } = await get('$batch', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ requests: [{ id: '1', method: 'GET', url: 'Books(4)' }] }),
    });
    assert.equal(responses[0].status, 200);
    for (const publicOrigin of ['shop.example', 'localhost:4200', ''])
      assert.throws(() => library({ publicOrigin }), /`publicOrigin` is/);
  });
});

describe('the documents of the service', () => {
  it('list the entity sets', async () => {
    assert.deepEqual(await library().get('/odata'), {
      '@odata.context': `${ROOT}$metadata`,
      value: Object.keys(SETS).map((name) => ({ name, kind: 'EntitySet', url: name })),
    });
  });

  it('describe what is exposed, and nothing else', async () => {
    const entitySets = { ...SETS, Drafts: { model: SETS.Books.model } };
    const response = await library({ entitySets }).fetch('$metadata');
    assert.match(response.headers.get('content-type') ?? '', /^application\/xml/);
    const xml = (await response.text()).replace(/>\s+</g, '><');
    for (const part of [
      '<EntityType Name="Copy"><Key><PropertyRef Name="BookId"/><PropertyRef Name="Shelf"/></Key>',
      '<Property Name="Name" Type="Edm.String" Nullable="false" MaxLength="40"/>',
      '<Property Name="Price" Type="Edm.Decimal" Scale="variable"/>',
      '<NavigationProperty Name="Books" Type="Collection(Default.Book)"/>',
      '<ReferentialConstraint Property="AuthorCode" ReferencedProperty="Code"/>',
      '<NavigationPropertyBinding Path="Teacher" Target="Authors"/>',
      '<EntitySet Name="Drafts" EntityType="Default.Book2">',
      '"NonSortableProperties"><Collection><PropertyPath>Notes</PropertyPath>',
    ])
      assert.ok(xml.includes(part), part);
    assert.doesNotMatch(xml, /Pin|Cover|writers|full name/);
  });
});

describe('a read that is refused', () => {
  const cases: [string, number, RegExp][] = [
    ['Nothing', 404, /no entity set "Nothing"/],
    ['/odataBooks', 404, /service is at \/odata/],
    ['Books(9)', 404, /no entity with this key/],
    ["Authors('b')/Books(1)", 404, /no entity with this key/],
    ['Books(5)/Author/Books', 404, /no related entity/],
    ["Authors('a')/Pin", 404, /no property "Pin"/],
    ["Books('1')", 400, /key of Books is Id \(Edm.Int64\)/],
    ['Copies(1)', 400, /key of Copies/],
    ['Books/Title', 400, /"Title" cannot follow/],
    ['Authors?$select=Pin', 400, /no property "Pin"/],
    ['Authors?$expand=Name', 400, /no navigation property "Name"/],
    ['Authors?$top=0&$expand=Books($filter=Nope eq 1)', 400, /no property "Nope"/],
    ['Books?$expand=Author($top=1)', 400, /\$top does not apply to Author/],
    ['Books(1)?$filter=true', 400, /\$filter does not apply/],
    ['Books/$count?$top=1', 400, /\$top does not apply/],
    ['$metadata?$top=1', 400, /\$top does not apply/],
    ['Books?$skiptoken=x', 400, /\$skiptoken/],
    ['Books?$skiptoken=1.Author', 400, /\$skiptoken/],
    ['Books?$compute=Id as X', 501, /\$compute/],
    ['Books?$expand=Copies($apply=groupby((Shelf)))', 501, /\$apply inside/],
    ['Books?$expand=Copies($filter=$it/Id eq 1)', 501, /\$it inside/],
    ['Books?$format=atom', 406, /"atom"/],
    ['Books?$format=application/json;IEEE754Compatible=true', 406, /IEEE754/],
    ['$metadata?$format=json', 406, /"json"/],
  ];
  for (const [url, status, message] of cases)
    it(url, () => library().refuses(url, status, message));

  it('never shows an error of the database', async () => {
    const errors: unknown[] = [];
    const { refuses } = library({
      entitySets: { Books: { model: SETS.Books.model, table: 'missing' } },
      onError: (error) => errors.push(error),
    });
    await refuses('Books', 500, /^The server could not do this\.$/);
    assert.match(String(errors), /missing/);
  });
});
