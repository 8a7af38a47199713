import fc from 'fast-check';
import { ODataError, parseExpression, parseQueryOptions, parseResourcePath } from '../index';
import { Expression, Search } from './tree';

/** Shows the shape of a tree, with every operator in parentheses. */
function shape(node: Expression | Search | undefined): string {
  if (!node) return 'nothing';
  if ('left' in node)
    return `(${shape(node.left)} ${'op' in node ? node.op : node.kind} ${shape(node.right)})`;
  if ('values' in node) return `(${shape(node.operand)} in ${node.values.map(shape)})`;
  if ('operand' in node) return `(${node.kind} ${shape(node.operand)})`;
  if ('args' in node) return `${node.name}(${node.args.map(shape)})`;
  if ('collection' in node)
    return `${node.collection.join('/')}/${node.kind}(${node.variable}:${shape(node.body)})`;
  if ('segments' in node) return node.segments.join('/');
  return 'text' in node ? `<${node.text}>` : JSON.stringify(node.value);
}

function heightOf(node: Expression | Search): number {
  return 'left' in node ? 1 + Math.max(heightOf(node.left), heightOf(node.right)) : 1;
}

function refusal(parse: () => unknown): string {
  try {
    parse();
  } catch (error) {
    if (error instanceof ODataError) return `${error.status} ${error.message}`;
    throw error;
  }
  return 'accepted';
}

const filterOf = (query: string) => shape(parseQueryOptions(query).filter);
const refusalOf = (query: string) => refusal(() => parseQueryOptions(query));

describe('parseExpression', () => {
  for (const [text, expected] of [
    ['a or b and c', '(a or (b and c))'],
    ['(a or b) and c', '((a or b) and c)'],
    ['a eq b lt c and d', '((a eq (b lt c)) and d)'],
    ['a sub b sub c mul d gt 1', '(((a sub b) sub (c mul d)) gt 1)'],
    ['a divby b div c mod d', '(((a divby b) div c) mod d)'],
    ['not a eq b', '((not a) eq b)'],
    ['not a in (1,null)', '(not (a in 1,null))'],
    ['-a mul -2', '((negate a) mul -2)'],
    ['a add b in (1)', '(a add (b in 1))'],
    ['A EQ 1 AND NOT(Contains(B,C))', '((A eq 1) and (not contains(B,C)))'],
    ['notes eq nullable or order eq trueName', '((notes eq nullable) or (order eq trueName))'],
    ["Größe eq 'B''s '''", `(Größe eq "B's '")`],
    [`a in ["x\\"y", 'z', 2]`, '(a in "x\\"y","z",2)'],
    ['A/B/any(b:b/C/all(c:c/D eq $it/D))', 'A/B/any(b:b/C/all(c:(c/D eq $it/D)))'],
    ['Lines/$count gt 0', '(Lines/$count gt 0)'],
  ]) {
    it(`reads ${text}`, () => expect(shape(parseExpression(text))).toBe(expected));
  }

  it('tells the types of literals apart', () => {
    const literals = {
      integer: '-2021',
      decimal: '1e3',
      date: '2020-02-29',
      time: '13:30',
      dateTime: '2021-04-20T13:30:00.5+02:00',
      guid: 'abcdef01-89ab-cdef-0123-456789abcdef',
    };
    for (const [type, text] of Object.entries(literals))
      expect(parseExpression(text)).toEqual(jasmine.objectContaining({ kind: 'literal', type }));
  });

  for (const [text, expected] of [
    ['a eq', /^400 Expected a value at character 5/],
    ["a eq 'b", /^400 .*closing quote/],
    ['a eq 1; drop table a', /^400 .*character 7/],
    ['a eq 2021-02-29', /^400 There is no day 2021-02-29/],
    ['a eq 1e999', /^400 .*too large/],
    ['lenght(a) eq 1', /^400 .*no function "lenght"/],
    ['substring(a)', /^400 .*takes 2 or 3 arguments, not 1/],
    ['a eq 9007199254740993', /^501 .*9007199254740993/],
    ["a has 'b'", /^501 .*"has"/],
    ['cast(a,Edm.String)', /^501 .*cast/],
    ["a eq duration'P1D'", /^501 .*duration/],
  ] as const) {
    it(`refuses ${text}`, () => expect(refusal(() => parseExpression(text))).toMatch(expected));
  }
});

describe('parseQueryOptions', () => {
  it('reads names in any case, with or without $, and leaves custom options out', () => {
    expect(parseQueryOptions('TOP=5&%24skip=0&$Count=TRUE&select=a,*&tenant=7&')).toEqual({
      top: 5,
      skip: 0,
      count: true,
      select: ['a', '*'],
    });
  });

  it('reads + as a space, unless the value writes its spaces another way', () => {
    const encoded = new URLSearchParams({ $filter: "a eq '+1 2'" }).toString();
    expect(filterOf(encoded)).toBe('(a eq "+1 2")');
    expect(filterOf("$filter=a%20eq%20'+1'")).toBe('(a eq "+1")');
    expect(parseQueryOptions('$skiptoken=a+b').skiptoken).toBe('a+b');
  });

  it('decodes only once', () => {
    expect(filterOf("$filter=a eq '%2527%26'")).toBe('(a eq "%27&")');
  });

  it('puts the value of an alias in its place, as a whole', () => {
    expect(filterOf('$filter=@a mul 2 eq @none&@a=1 add @b&@b=c')).toBe(
      '(((1 add c) mul 2) eq null)',
    );
    expect(filterOf(`@l=["x"]&$filter=a in @l or b in (@v,2) or c eq '@v'&@v=1`)).toBe(
      '(((a in "x") or (b in 1,2)) or (c eq "@v"))',
    );
  });

  it('reads options inside $expand', () => {
    const { expand } = parseQueryOptions('$expand=A($search=x%3B$top=1;expand=B($select=c)),D');
    expect(expand).toEqual([
      {
        name: 'A',
        options: {
          search: { kind: 'term', text: 'x' },
          top: 1,
          expand: [{ name: 'B', options: { select: ['c'] } }],
        },
      },
      { name: 'D', options: {} },
    ]);
  });

  it('binds NOT, then AND, then OR in a search', () => {
    const searchOf = (text: string) => shape(parseQueryOptions(`$search=${text}`).search);
    expect(searchOf('a OR NOT b "c OR d" AND e')).toBe(
      '(<a> or (((not <b>) and <c OR d>) and <e>))',
    );
    expect(searchOf('(a OR b) or')).toBe('((<a> or <b>) and <or>)');
    expect(searchOf('AND OR NOT')).toBe('(<AND> or <NOT>)');
    expect(searchOf(`'"b''s (OR'`)).toBe("(<b's> and <(OR>)");
  });

  it('reads the steps of $apply', () => {
    const steps = 'filter(a)/search(b)/groupby((c/d,e),aggregate($count as n,f with sum as s))';
    const path = (name: string): Expression => ({ kind: 'path', segments: [name] });
    expect(parseQueryOptions(`$apply=${steps}`).apply).toEqual([
      { kind: 'filter', expression: path('a') },
      { kind: 'search', search: { kind: 'term', text: 'b' } },
      {
        kind: 'group',
        paths: [['c', 'd'], ['e']],
        aggregates: [
          { method: '$count', alias: 'n' },
          { method: 'sum', expression: path('f'), alias: 's' },
        ],
      },
    ]);
  });

  for (const [query, expected] of [
    ['$top=1&TOP=2', /^400 \$top is given more than once/],
    ['$expand=A($top=1;top=2)', /^400 \$top is given more than once/],
    ['$expand=A,A', /^400 A is expanded more than once/],
    ['@a=1&@a=2', /^400 @a is given more than once/],
    ['$top=-1', /^400 .*whole number/],
    ['$filter=', /^400 Expected a value/],
    ['$fliter=a', /^400 .*"\$fliter"/],
    ['$top=1& filter=a', /^400 .*" filter"/],
    ['?$filter=a', /^400 .*"\?\$filter"/],
    ['$filter=%E0%A4', /^400 .*percent-encoded/],
    ['$expand=A(tenant=1)', /^400 "tenant" is no option/],
    ['$apply=aggregate(a with median as m)', /^400 .*median/],
    ['compute=a as b', /^501 .*\$compute/],
    ['$expand=A($levels=2)', /^501 .*\$levels/],
    ['$expand=A/$ref', /^501 .*\$ref/],
    ['$select=a/b', /^501 .*a\/b/],
    ['$apply=topcount(2,a)', /^501 .*topcount/],
    ['$apply=groupby((rollup(a,b)))', /^501 .*rollup/],
    ['$apply=groupby((a),filter(b))', /^501 .*inside groupby/],
    ['$apply=aggregate(a with sum from b with max as c)', /^501 .*"from"/],
  ] as const) {
    it(`refuses ${query}`, () => expect(refusalOf(query)).toMatch(expected));
  }
});

describe('parseResourcePath', () => {
  it('reads keys, in which an encoded slash is text', () => {
    const literal = (type: string, value: unknown) => ({ kind: 'literal', type, value });
    expect<unknown>(parseResourcePath("A('x%2F''y')/B(c=1,d=true)/E/$count")).toEqual([
      { name: 'A', key: [{ value: literal('string', "x/'y") }] },
      {
        name: 'B',
        key: [
          { name: 'c', value: literal('integer', 1) },
          { name: 'd', value: literal('boolean', true) },
        ],
      },
      { name: 'E' },
      { name: '$count' },
    ]);
    expect(parseResourcePath('')).toEqual([]);
  });

  it('refuses keys whose parts cannot be told apart, and what follows $count', () => {
    for (const path of ['A(1,2)', 'A(b=1,b=2)', 'A/$count/b', 'A//b'])
      expect(refusal(() => parseResourcePath(path))).toMatch(/^400/);
  });
});

describe('the limits of the parser', () => {
  const many = 20_000;

  it('allows nesting up to the limit', () => {
    expect(refusal(() => parseExpression('((trim(a)))', { nesting: 3 }))).toBe('accepted');
    expect(refusal(() => parseExpression('((trim(a)))', { nesting: 2 }))).toMatch(/limit of 2/);
  });

  for (const [start, repeated] of [
    ['$filter=', '('],
    ['$filter=', 'not '],
    ['$filter=', '-'],
    ['$filter=', 'trim('],
    ['$filter=', 'a/any(a:'],
    ['$filter=', 'a in ('],
    ['$search=', '('],
    ['$search=', 'NOT '],
    ['$expand=', 'a($expand='],
    ['$apply=', 'groupby((a),'],
  ]) {
    it(`stops at a deep run of "${repeated}" in ${start}, whatever limit it is given`, () => {
      const parse = () => parseQueryOptions(start + repeated.repeat(many), { nesting: Infinity });
      expect(refusal(parse)).toMatch(/^400 .*limit of 100/);
    });
  }

  it('balances long chains of and, or and search words', () => {
    const chain = (joint: string) => Array(many).fill('a').join(joint);
    const { filter, search } = parseQueryOptions(`$filter=${chain(' or ')}&$search=${chain(' ')}`);
    expect([heightOf(filter!), heightOf(search!)]).toEqual([16, 16]);
  });

  it('refuses long chains that cannot be balanced', () => {
    for (const link of [' add 1', ' eq true', ' in (true)'])
      expect(refusalOf(`$filter=a${link.repeat(many)}`)).toMatch(/^400 .*200 levels/);
    expect(refusalOf(`$apply=filter(a)${'/filter(a)'.repeat(32)}`)).toMatch(/^400 .*32 steps/);
  });

  it('refuses aliases that hold themselves, or multiply', () => {
    expect(refusalOf('$filter=@a&@a=@b&@b=@a')).toMatch(/^400 .*nesting/);
    expect(refusalOf('$filter=a in @a&@a=@a')).toMatch(/^400 .*nesting/);
    const doubling = Array.from({ length: 30 }, (_, at) => `@a${at}=@a${at + 1} or @a${at + 1}`);
    expect(refusalOf(`$filter=@a0&${doubling.join('&')}`)).toMatch(/^400 Parameter aliases/);
  });

  it('throws nothing but an ODataError, whatever the text', () => {
    const pieces = (
      `( ) ( ) [ ] { , ; : / ' " \\ = & % %27 %2 + - . * @a &@a= a b 1 1e 2021-02-30 T23:59 Z null ` +
      `_eq_ _and_ _in_ not_ _ any( trim( $count $it $top= $search= filter( groupby(( aggregate( ` +
      `_with_sum _as_ NOT_ _OR_ constructor prototype \ud800 é`
    )
      .split(' ')
      .map((piece) => piece.replaceAll('_', ' '));
    const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((all) => all.join(''));
    const starts = ['', '$filter=', '$search=', '$apply=', '$expand=a(', '$orderby=', '$select='];
    const statuses = new Set<string>();
    fc.assert(
      fc.property(fc.oneof(soup, soup, fc.string({ unit: 'binary' })), (text) => {
        const outcomes = [
          ...starts.map((start) => refusalOf(start + text)),
          refusal(() => parseExpression(text)),
          refusal(() => parseResourcePath(text)),
        ];
        for (const outcome of outcomes) statuses.add(outcome.split(' ')[0]);
      }),
      { seed: 401, numRuns: 5000 },
    );
    expect([...statuses].sort()).toEqual(['400', '501', 'accepted']);
  });
});
