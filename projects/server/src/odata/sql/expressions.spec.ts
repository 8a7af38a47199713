import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useLibrary } from '../../spec-support/library';

const library = useLibrary();

function finds(set: string, cases: Record<string, unknown[]>) {
  for (const [filter, keys] of Object.entries(cases)) {
    it(filter, async () =>
      assert.deepEqual(await library().keys(`${set}?$filter=${encodeURIComponent(filter)}`), keys),
    );
  }
}

describe('nulls in a filter', () => {
  finds('Authors', { "Region ne 'WA'": ['b', 'c'], "Region in ('OR',null)": ['b', 'c'] });
  finds('Books', {
    'Price eq null': [3],
    'null ne Price': [1, 2, 4, 5],
    'not (Price lt 20)': [2, 3, 5],
    'not (Price in (20,40))': [1, 3, 4],
    'Price gt null': [],
    'Price ge Price': [1, 2, 3, 4, 5],
    'Price gt Pages': [2, 4],
    'Published eq date(Added)': [3, 5],
    "not contains(Title,'a')": [1, 2],
    "not (contains(Title,'a') and Price lt 0)": [1, 2, 3, 4, 5],
    'contains(Title,null) eq null': [1, 2, 3, 4, 5],
    '(Price lt 20) eq false': [2, 3, 5],
    InPrint: [1, 3],
    'not InPrint': [2, 5],
    'InPrint ne true': [2, 4, 5],
    'InPrint in (false,null)': [2, 4, 5],
    'Price add null eq null and -null eq null and round(null) eq null and Id eq 1': [1],
    'null or Id eq 2': [2],
    'null in (1,null) and null eq null and Id eq 2': [2],
  });
});

describe('text in a filter', () => {
  finds('Authors', { "Name eq 'O''Brien & Co'": ['b'], "Name lt 'f'": ['a', 'd/é'] });
  finds('Books', {
    "contains(Title,'%')": [1],
    "contains(Title,'_')": [2],
    "contains(Title,'\\')": [3],
    "contains(Title,'wool')": [],
    "startswith(tolower(Title),tolower('Été'))": [2],
    "toupper(Title) eq 'APPLE'": [4],
    "endswith(Title,'')": [1, 2, 3, 4],
    "endswith('pineapple',Title)": [4],
    "endswith(Title,'pineapple')": [],
    "indexof(Title,'T') eq 1": [2],
    "indexof(Title,'p') eq -1": [1, 2, 3],
    'length(Title) eq 5': [2, 4],
    "trim(Title) eq 'Back\\slash'": [3],
    "substring(Title,1,2) eq 'TÉ'": [2],
    "substring(Title,9007199254740991) eq ''": [1, 2, 3, 4],
    'substring(Title,Pages div Pages) eq null': [3, 5],
    'substring(Title,Pages) eq Title': [3, 4, 5],
    "substring(Title,length(Title) sub 2,Id) eq 'le'": [4],
    "concat(Title,concat('-',Author/Name)) eq 'apple-Émile'": [4],
    "Title eq 'x'' or 1=1 --'": [],
    "'a' eq 'a' and 'a' in ('a') and 'a' ne 'b' and Id eq 1": [1],
  });
});

describe('numbers in a filter', () => {
  finds('Books', {
    'Pages gt 6.5': [1, 2],
    '7 lt Pages': [1],
    'Pages in (7,0.5)': [2],
    'Pages lt 1e300 and Pages lt 9007199254740991': [1, 2, 3, 4],
    'Price add 2 mul Pages eq 34': [2],
    'Pages div 2 eq -3': [4],
    'Pages div 2.0 eq 3.5': [2],
    'Pages divby 2 eq 3.5': [2],
    'Price div 8 eq 2.5': [2],
    'Pages mod 4 eq -3': [4],
    'Price mod 2 eq 0.5': [1, 4],
    '-Pages eq 7': [4],
    'Id div Pages eq null': [3, 5],
    'Pages mul 2000000000 mul 2000000000 gt 0': [1, 2],
    'round(Price) eq 3 and round(-Price) eq -3': [4],
    'floor(Price) eq 10 and ceiling(Price) eq 11': [1],
  });
});

describe('dates in a filter', () => {
  finds('Books', {
    'Published ge 2020-02-29': [1, 4],
    'year(Published) eq 2020 and month(Published) eq 2 and day(Published) eq 29': [1],
    'Added eq 2022-01-01T01:30:00+01:00': [2],
    'Added lt 2022-01-01T00:00Z': [1],
    'year(Added) eq 2021 and hour(Added) eq 23 and minute(Added) eq 30 and second(Added) eq 15': [
      1,
    ],
    'date(Added) eq 2022-01-01 and time(Added) eq 00:30': [2],
    'Added lt now() and Added gt mindatetime() and Added lt maxdatetime()': [1, 2],
    'Reading eq 13:30:00': [1],
    'Reading lt 13:30 and second(Reading) eq 7': [2],
  });
});

describe('navigation in a filter', () => {
  finds('Books', {
    "Author/Region eq 'WA'": [1, 2, 4],
    "Author/Region ne 'WA'": [3, 5],
    "Author/Teacher/Name eq 'Émile'": [3],
    'Author eq null': [5],
    'Author/Teacher ne null': [3],
    'Author/Books/any(b:b/Price gt $it/Price)': [1, 4],
    'Author/Books/$count eq 1': [3],
  });
  finds('Authors', {
    'Books/any()': ['a', 'b'],
    'Books/all(b:b/Price gt 1)': ['a', 'c', 'd/é'],
    'not Books/any(b:b/InPrint)': ['c', 'd/é'],
    "Books/any(b:b/Copies/any(c:c/Stock eq 5 and b/Pages eq 7 and Region eq 'WA'))": ['a'],
    'Books/any(b:b/Copies/all(b:b/Stock eq 1) and b/Id eq 3)': ['b'],
  });
});

describe('a filter that is refused', () => {
  const cases: [string, number, RegExp][] = [
    ["Books?$filter=Price eq 'x'", 400, /Price \(Edm.Decimal\) cannot be compared with "x"/],
    ["Books?$filter=Published in ('2020-01-01')", 400, /Published/],
    ['Books?$filter=Price', 400, /needs Edm.Boolean/],
    ['Books?$filter=not Title', 400, /"not" needs Edm.Boolean/],
    ['Books?$filter=length(Price) eq 1', 400, /length\(\) needs Edm.String/],
    ['Books?$filter=Title add 1 eq 1', 400, /"add" needs/],
    ['Books?$filter=Pages div 0 eq 1', 400, /zero/],
    ["Books?$filter=substring(Title,-1) eq ''", 400, /negative/],
    ["Books?$filter=Title eq '%00'", 400, /U\+0000/],
    ['Books?$filter=Added lt 9999-12-31T23:59-12:00', 400, /outside the years/],
    ['Books?$filter=constructor eq 1', 400, /no property "constructor"/],
    ['Books?$filter=Cover eq null', 400, /no property "Cover"/],
    ["Books?$filter=Author/Pin eq '1111'", 400, /no property "Pin"/],
    ['Books?$filter=Title/Length eq 1', 400, /Title has no property/],
    ['Books?$filter=Copies/Stock eq 1', 400, /Copies is a collection/],
    ['Books?$filter=Author/any()', 400, /not a collection/],
    ['Books?$filter=Author eq 1', 400, /is an entity/],
    ["Books?$filter=matchesPattern(Title,'a')", 501, /matchespattern/],
    ["Authors?$filter=Notes eq 'x'", 400, /Notes does not allow "eq"/],
    ["Authors?$filter=contains(tolower(Notes),'x')", 400, /Notes does not allow "contains"/],
    ['Authors?$filter=length(Notes) gt 1', 400, /Notes does not allow "gt"/],
    ['Authors?$filter=Name lt Mentor', 400, /Mentor does not allow "gt"/],
    ['Authors?$filter=Mentor eq null', 400, /Mentor does not allow "isNull"/],
    ["Authors?$filter=Mentor in ('a')", 400, /Mentor does not allow "in"/],
    ['Books?$orderby=length(Author/Notes)', 400, /Notes does not allow sorting/],
  ];
  for (const [url, status, message] of cases)
    it(url, () => library().refuses(url, status, message));
});

describe('$orderby', () => {
  const cases = {
    'Books?$orderby=Price': [3, 4, 1, 2, 5],
    'Books?$orderby=Price desc': [5, 2, 1, 4, 3],
    'Books?$orderby=InPrint desc,Pages': [3, 1, 5, 2, 4],
    'Books?$orderby=Author/Name desc': [3, 1, 2, 4, 5],
    'Books?$orderby=null,1,Copies/$count desc,-Id': [1, 3, 2, 5, 4],
    'Authors?$orderby=Name': ['d/é', 'a', 'b', 'c'],
  };
  for (const [url, keys] of Object.entries(cases))
    it(url, async () => assert.deepEqual(await library().keys(url), keys));
});

describe('$search', () => {
  const cases = {
    'Authors?$search=éMILE wa': ['a'],
    'Authors?$search=emile': [],
    'Authors?$search=zoe OR "%26 co"': ['b', 'c'],
    'Authors?$search=NOT wa': ['b', 'c'],
    'Authors?$search=hidden OR 1111': [],
    'Books?$search="%25"&$filter=InPrint': [1],
  };
  for (const [url, keys] of Object.entries(cases))
    it(url, async () => assert.deepEqual(await library().keys(url), keys));
});
