import fc from 'fast-check';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { contextOf, fieldOf } from '../../spec-support/cell-texts';
import { writeCsv } from './csv';

async function* batchesOf(...batches) {
  yield* batches;
}

const textOf = async (blob) =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(await blob.arrayBuffer());

/** The lines after the heading, for one column. */
async function linesOf(field, values, locale = 'en-US', options = {}) {
  const batches = batchesOf(values.map((a) => ({ a })));
  const text = await textOf(await writeCsv([field], ['A'], batches, contextOf(locale), options));
  return text.split('\r\n').slice(1, -1);
}

describe('writeCsv', () => {
  const fields = [fieldOf('text'), fieldOf('decimal', {}, 'b'), fieldOf('password', {}, 'c')];

  it('writes UTF-8 with a byte-order mark and CRLF', async () => {
    const batches = batchesOf(
      [{ a: 'Jörg; "J"\n日本', b: -1234.5, c: 'hunter2' }],
      [],
      [{ a: '', b: null, [unparsedKey('b')]: '-12x' }],
    );
    const blob = await writeCsv(fields, ['ID', '=B', 'C'], batches, contextOf('de'));
    expect(blob.type).toBe('text/csv;charset=utf-8');
    expect(await textOf(blob)).toBe(
      `\ufeff"ID";"'=B";"C"\r\n"Jörg; ""J""\n日本";-1234,5;\r\n;"'-12x";\r\n`,
    );
  });

  const lines = { en: ',1.5,', 'es-MX': ',1.5,', fr: ';1,5;', 'de-CH': ';1.5;', 'ar-EG': ';1.5;' };
  for (const [locale, line] of Object.entries(lines)) {
    it(`separates cells and decimals as is usual in ${locale}`, async () => {
      const blob = await writeCsv(fields, [], batchesOf([{ b: 1.5 }]), contextOf(locale));
      expect(await blob.text()).toContain(`\n${line}\r`);
    });
  }

  it('takes another separator, if it is usable', async () => {
    const field = fieldOf('decimal');
    expect(await linesOf(field, [1.5, 2], 'de', { separator: ',' })).toEqual(['"1,5"', '2']);
    for (const separator of ['', '"', ', ', '\n'])
      await expectAsync(linesOf(field, [], 'de', { separator })).toBeRejectedWithError(/one char/);
  });

  it('writes a day that does not exist as text, rather than as another day', async () => {
    const instant = '2021-02-30T12:00:00.000Z';
    expect(await linesOf(fieldOf('dateTime'), [instant])).toEqual([`"${instant}"`]);
    const days = await linesOf(fieldOf('date'), ['2021-02-29', '2020-02-29']);
    expect(days).toEqual(['"2021-02-29"', '2020-02-29']);
  });

  it('keeps a row that is empty', async () => {
    expect(await linesOf(fieldOf('text'), [null])).toEqual(['""']);
  });

  it('lets no text become a formula, whatever the field', async () => {
    const formulas = fc
      .tuple(
        fc.string({ unit: fc.constantFrom(...' \u00a0\u3000\u200b\0\n') }),
        fc.constantFrom(...'=+-@\t\r＝＋－＠'),
      )
      .map(([spaces, sign]) => `${spaces}${sign}A1`);
    const kinds = fc.constantFrom('text', 'decimal', 'date', 'time', 'month', 'switch', 'select');
    const property = fc.asyncProperty(kinds, formulas, async (kind, text) => {
      expect(await linesOf(fieldOf(kind, { options: [] }), [text])).toEqual([`"'${text}"`]);
    });
    await fc.assert(property, { seed: 20210420 });
    expect(await linesOf(fieldOf('text'), ['a=b', 'a -b'])).toEqual(['"a=b"', '"a -b"']);
  });

  it('asks a lookup once for each value, and writes the value if that fails', async () => {
    const labelOf = jasmine.createSpy().and.callFake(async (value) => {
      if (value === 3) throw new Error('offline');
      return `No. ${value}`;
    });
    const field = fieldOf('multiSelect', { lookup: { labelOf } });
    const batches = batchesOf([{ a: [1, 3] }, { a: [1] }], [{ a: null }, { a: [3, 2, 1] }]);
    const blob = await writeCsv([field], ['A'], batches, contextOf());
    expect(await blob.text()).toBe('"A"\r\n"No. 1; 3"\r\n"No. 1"\r\n""\r\n"3; No. 2; No. 1"\r\n');
    expect(labelOf.calls.allArgs()).toEqual([[1], [3], [2]]);
  });

  it('gives the page a turn in which to abort, and then closes the batches', async () => {
    const controller = new AbortController();
    const { promise: closed, resolve } = Promise.withResolvers();
    async function* many() {
      let count = 0;
      try {
        setTimeout(() => controller.abort('stop'));
        while (++count < 10_000) yield [{ a: 'a' }];
      } finally {
        resolve(count);
      }
    }
    const writing = writeCsv(fields, [], many(), contextOf(), { signal: controller.signal });
    await expectAsync(writing).toBeRejectedWith('stop');
    expect(await closed).toBeLessThan(10_000);
  });

  it('stops while it waits for a batch', async () => {
    const controller = new AbortController();
    const never = batchesOf(new Promise(() => undefined));
    const writing = writeCsv(fields, [], never, contextOf(), { signal: controller.signal });
    controller.abort('stop');
    await expectAsync(writing).toBeRejectedWith('stop');
  });

  it('gives no partial file when a batch fails', async () => {
    async function* failing() {
      yield [{ a: 'a' }];
      throw new Error('offline');
    }
    await expectAsync(writeCsv(fields, [], failing(), contextOf())).toBeRejectedWithError(
      'offline',
    );
  });
});
