import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ODataError } from '../../index';
import { keyIn, SETS, useLibrary } from '../../spec-support/library';

const library = useLibrary();

/** Authors a and c, whose secret PIN is 1111, and every book but 2 and 5. */
const filtered = () =>
  library({
    context: () => '1111',
    entitySets: {
      ...SETS,
      Authors: { ...SETS.Authors, rowFilter: async (value) => ({ field: 'Pin', op: 'eq', value }) },
      Books: { ...SETS.Books, rowFilter: () => ({ not: { field: 'Price', op: 'ge', value: 20 } }) },
    },
  });

describe('a row filter', () => {
  const cases = {
    Books: [1, 3, 4],
    'Books?$filter=Id eq 2 or true': [1, 3, 4],
    'Books?$search=été': [],
    "Authors('a')/Books": [1, 4],
    'Authors?$filter=Books/any(b:b/Id eq 2)': [],
    'Authors?$filter=Books/all(b:b/Id ne 2)': ['a', 'c'],
    'Authors?$filter=Books/$count eq 2': ['a'],
    "Books?$filter=Author/Code eq 'b'": [],
    'Books?$filter=Author eq null': [3],
    "Authors?$filter=Teacher/Teacher/Code eq 'a'": [],
    'Copies?$orderby=Book/Price desc': ['1x', '1y', '2x', '3z'],
    'Books?$apply=filter(true)': [1, 3, 4],
  };
  for (const [url, keys] of Object.entries(cases)) {
    it(`holds in ${url}`, async () => {
      assert.deepEqual(await filtered().keys(url), keys);
      assert.notDeepEqual(await library().keys(url), keys);
    });
  }

  it('holds in counts', async () => {
    assert.equal(await filtered().get('Books/$count'), 3);
    assert.equal(await filtered().get("Authors('a')/Books/$count"), 2);
    assert.equal((await filtered().get('Books?$count=true&$top=0'))['@odata.count'], 3);
  });

  it('holds in $expand', async () => {
    const author = await filtered().get("Authors('a')?$expand=Books($count=true)");
    assert.deepEqual([author.Books.map(keyIn), author['Books@odata.count']], [[1, 4], 2]);
    const copy = await filtered().get("Copies(BookId=3,Shelf='z')?$expand=Book($expand=Author)");
    assert.equal(copy.Book.Author, null);
  });

  it('holds in groups and aggregates', async () => {
    const url = 'Books?$apply=groupby((Author/Code),aggregate(Price with sum as Sum))';
    assert.deepEqual(await filtered().rows(url), [
      { Author: { Code: null }, Sum: null },
      { Author: { Code: 'a' }, Sum: 13 },
    ]);
  });

  it('makes a hidden entity look like a missing one', async () => {
    for (const url of ['Books(2)', 'Books(2)/Title', 'Books(2)/Copies', "Authors('a')/Books(2)"])
      await filtered().refuses(url, 404, /no entity with this key/);
    assert.equal((await filtered().fetch('Books(3)/Author')).status, 204);
  });

  it('runs once a request, and only for the sets that are reached', async () => {
    let calls = 0;
    const refuse = () => Promise.reject(new ODataError(403, 'Forbidden', 'No copies.'));
    const { get, refuses } = library({
      entitySets: {
        ...SETS,
        Books: { ...SETS.Books, rowFilter: () => void calls++ },
        Copies: { ...SETS.Copies, rowFilter: refuse },
      },
    });
    await get('Books(1)/Author?$expand=Books($filter=Author/Books/any())');
    assert.equal(calls, 1);
    await refuses('Books?$expand=Copies', 403, /No copies/);
  });

  it('shows nothing, and reports it, when it is wrong', async () => {
    for (const wrong of [{ field: 'Pin', op: 'eq', value: undefined }, null, {}]) {
      const errors: unknown[] = [];
      const Authors = { ...SETS.Authors, rowFilter: () => wrong as never };
      const { refuses } = library({
        entitySets: { ...SETS, Authors },
        onError: (error) => errors.push(error),
      });
      await refuses('Authors', 500, /^The server could not do this\.$/);
      assert.match(String(errors), /row filter of "Authors"/);
    }
  });
});
