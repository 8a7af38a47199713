import { defineModel } from 'ngx-holdfast/model';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SETS, useLibrary } from '../spec-support/library';
import { createTables } from '../spec-support/test-database';

const library = useLibrary();
const times = (count: number, text: string, glue: string) => Array(count).fill(text).join(glue);

describe('limits', () => {
  it('refuse a long URL, but not the next page of one that fits', async () => {
    const { get, refuses } = library({ limits: { urlLength: 20, pageSize: 1 } });
    await get((await get('Books?custom=12345678'))['@odata.nextLink']);
    await refuses('Books?custom=123456789', 414, /longer than 20/);
  });

  it('stop reading an endless body', async () => {
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1000)) });
    const init = { method: 'POST', body, duplex: 'half' };
    await library({ limits: { bodyBytes: 5000 } }).refuses('Books', 413, /5000 bytes/, init);
  });

  it('refuse deep expressions', async () => {
    const { get, refuses } = library({ limits: { nesting: 3 } });
    await get('Books?$filter=(((true)))');
    await refuses('Books?$filter=((((true))))', 400, /3/);
  });

  it('refuse deep expansions and lambdas', async () => {
    const { get, refuses } = library({ limits: { expandDepth: 1, lambdaDepth: 1 } });
    await get('Authors?$expand=Books&$filter=Books/any(b:true)');
    await refuses('Authors?$expand=Books($expand=Copies)', 400, /\$expand is more than 1 deep/);
    await refuses('Authors?$filter=Books/any(b:b/Copies/any())', 400, /more than 1 deep/);
    await refuses('Authors?$filter=Books/any(b:b/Copies/$count eq 1)', 400, /more than 1 deep/);
  });

  it('count an expanded entity each time that it is sent', async () => {
    // Four authors, three times the three books of one, and one book of the other.
    const url = 'Books?$expand=Author($expand=Books)';
    await library({ limits: { expandedRows: 14 } }).get(url);
    await library({ limits: { expandedRows: 13 } }).refuses(url, 400, /more than 13 entities/);
  });

  it('refuse what a database could not compile', async () => {
    const { refuses } = library({ limits: { urlLength: 100_000 } });
    await refuses(`Books?$filter=Id in (${times(20_000, '1', ',')})`, 400, /too many|more than/);
    await refuses(`Authors?$search=${times(3000, 'a', '+')}`, 400, /too many/);
    await refuses(`Books?$filter=${times(200, 'Copies/any()', ' or ')}`, 400, /too many/);
    await refuses(`Books?$orderby=${times(33, 'Id', ',')}`, 400, /more than 32/);
    await refuses(`Books?$apply=${times(33, 'groupby((Id))', '/')}`, 400, /more than 32/);
    await refuses(`Authors?$filter=${times(9, 'Teacher', '/')} eq null`, 400, /more than 8/);
    await refuses(`Authors('c')/${times(9, 'Teacher', '/')}`, 400, /more than 8/);
  });

  it('leave room for large queries', async () => {
    const { keys, get } = library();
    assert.deepEqual(await keys(`Books?$filter=Id in (${times(4000, '1', ',')})`), [1]);
    assert.deepEqual(await keys(`Books?$filter=${times(600, 'Id+eq+1', '+or+')}`), [1]);
    assert.deepEqual(await keys(`Books?$filter=Id ${times(190, 'div 1', ' ')} eq 1`), [1]);
    assert.deepEqual(
      await keys(`Books?$filter=InPrint ${times(150, 'in (true,null)', ' ')}`),
      [1, 3, 4],
    );
    const cut = `${'substring(Title,length('.repeat(14)}Title${'))'.repeat(14)}`;
    assert.deepEqual(await keys(`Books?$filter=${cut} eq 'apple'`), [4]);
    assert.equal(await get(`Books/$count?$apply=${times(32, 'groupby((Id))', '/')}`), 5);
  });

  it('expand more parents than one statement takes', async () => {
    const fields = { A: { kind: 'integer' }, B: { kind: 'text' } } as const;
    const model = defineModel({ name: 'Pair', key: ['A', 'B'], fields });
    const entitySets = {
      Pairs: { model, navigation: { Same: { to: 'Pairs', on: { A: 'A', B: 'B' } } } },
    };
    const Pairs = Array.from({ length: 2500 }, (_, A) => ({ A, B: `b${A}` }));
    await createTables(library().database, entitySets, { Pairs });
    const rows = await library({ entitySets, limits: { pageSize: 2500 } }).rows(
      'Pairs?$expand=Same',
    );
    assert.deepEqual(
      rows.map(({ Same }) => Same),
      Pairs,
    );
  });
});

describe('options that are wrong', () => {
  const { Books } = SETS;
  const keyless = defineModel({ name: 'Note', fields: { Text: { kind: 'text' } } });
  const navigation = (on: Record<string, string>) => ({
    entitySets: { ...SETS, Books: { ...Books, navigation: { Writer: { to: 'Authors', on } } } },
  });
  const cases: [object, RegExp][] = [
    [{ limits: { pageSize: 0 } }, /"pageSize" is 0/],
    [{ entitySets: { Books } }, /navigates to "Authors"/],
    [{ entitySets: { Notes: { model: keyless } } }, /needs a `key`/],
    [{ entitySets: { 'A<b': { model: Books.model } } }, /the name "A<b"/],
    [{ entitySets: { Books: { model: Books.model, columns: { Nope: 'x' } } } }, /"Nope"/],
    [navigation({ Title: 'Pin' }), /exposes no field "Pin"/],
    [navigation({ Id: 'Code' }), /fields of one type/],
  ];
  for (const [options, message] of cases)
    it(`fail at once with ${message}`, () => assert.throws(() => library(options), message));
});
