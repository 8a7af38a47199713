import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ROOT, useLibrary } from '../../spec-support/library';

const library = useLibrary();

describe('$apply', () => {
  it('aggregates expressions, and skips nulls', async () => {
    const totals = [
      'Price mul Pages with sum as Worth',
      'Price with average as Mean',
      'Title with max as Last',
      'Added with min as First',
      'AuthorCode with countdistinct as Writers',
      '$count as Rows',
    ];
    assert.deepEqual(await library().rows(`Books?$apply=aggregate(${totals})`), [
      {
        Worth: 1172.5,
        Mean: 18.25,
        Last: 'ÉTÉ_2',
        First: '2021-12-31T23:30:15.000Z',
        Writers: 2,
        Rows: 5,
      },
    ]);
  });

  it('gives one row for no rows', async () => {
    const totals = 'Price with sum as Sum,Price with average as Mean,$count as Rows';
    assert.deepEqual(await library().rows(`Books?$apply=filter(false)/aggregate(${totals})`), [
      { Sum: null, Mean: null, Rows: 0 },
    ]);
  });

  it('gives a total beyond 53 bits as a double', async () => {
    const huge = 'Id mul 9007199254740991';
    const url = `Books?$apply=aggregate(${huge} with max as Most,${huge} with sum as Sum)`;
    const [{ Most, Sum }] = await library().rows(url);
    assert.ok(Math.abs(Most / 2 ** 53 - 5) < 1e-9 && Math.abs(Sum / 2 ** 53 - 15) < 1e-9);
  });

  it('nests groups by a navigation path', async () => {
    const body = await library().get(
      'Books?$apply=groupby((Author/Region,Author/Name),aggregate($count as N))',
    );
    assert.deepEqual(body, {
      '@odata.context': `${ROOT}$metadata#Books(Author(Region,Name),N)`,
      value: [
        { Author: { Region: null, Name: null }, N: 1 },
        { Author: { Region: null, Name: "O'Brien & Co" }, N: 1 },
        { Author: { Region: 'WA', Name: 'Émile' }, N: 3 },
      ],
    });
  });

  it('applies the other options to the groups', async () => {
    const body = await library().get(
      'Books?$apply=groupby((InPrint),aggregate(Price with sum as Sum))' +
        '&$filter=Sum gt 5&$orderby=Sum desc&$top=1&$count=true&$select=InPrint',
    );
    assert.deepEqual([body['@odata.count'], body.value], [2, [{ InPrint: false }]]);
  });

  it('groups groups', async () => {
    const steps = 'groupby((BookId),aggregate(Stock with sum as S))/filter(S gt 1)';
    const url = `Copies?$apply=${steps}/aggregate(S with average as Mean)`;
    assert.deepEqual(await library().rows(url), [{ Mean: 4 }]);
  });

  it('leaves entities when it only filters and searches', async () => {
    const url = 'Books?$apply=filter(InPrint)/search(wool)&$select=Id&$expand=Author($select=Code)';
    assert.deepEqual(await library().rows(url), [{ Id: 1, Author: { Code: 'a' } }]);
  });

  it('counts groups', async () => {
    assert.equal(await library().get('Authors/$count?$apply=groupby((Region))'), 3);
  });

  const refused: [string, RegExp][] = [
    ['Authors?$apply=groupby((Notes))', /Notes does not allow grouping/],
    ['Authors?$apply=groupby((Pin))', /no property "Pin"/],
    ['Authors?$apply=aggregate(Notes with max as M)', /Notes does not allow "max"/],
    ['Authors?$apply=aggregate(Name with sum as M)', /Name does not allow "sum"/],
    ['Authors?$apply=aggregate(null with min as M)', /null/],
    ['Authors?$apply=aggregate($count as Name)', /"Name", which is taken/],
    ['Authors?$apply=aggregate($count as N,$count as N)', /"N" twice/],
    ["Authors?$apply=groupby((Region))&$filter=Name eq 'x'", /"Name" is neither/],
    ["Authors?$apply=groupby((Mentor))&$filter=Mentor gt 'x'", /Mentor does not allow "gt"/],
    ['Authors?$apply=groupby((Region))&$select=Name', /"Name" is neither/],
    ['Authors?$apply=groupby((Region))&$expand=Books', /cannot be expanded/],
  ];
  for (const [url, message] of refused)
    it(`refuses ${url}`, () => library().refuses(url, 400, message));
});
