import fc from 'fast-check';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { contextOf, fieldOf } from '../../spec-support/cell-texts';
import { readClipboard, writeClipboard } from './clipboard';
import { readCells } from './read-cells';

const RUNS = { seed: 20210420, numRuns: 100 };
const awkward = fc.string({ unit: fc.constantFrom(...'"\t\n\r ;,aA=<&\ufeff😀'), maxLength: 6 });

describe('readClipboard', () => {
  // prettier-ignore
  const cases = {
    'no text': ['', [['']]],
    'each line ending': ['a\r\nb\nc\rd', [['a'], ['b'], ['c'], ['d']]],
    'one line end at the end, but not two': ['a\r\n\r\n', [['a'], ['']]],
    'empty cells': ['\ta\t\n\t\t', [['', 'a', ''], ['', '', '']]],
    'short rows': ['a\nb\tc', [['a', ''], ['b', 'c']]],
    'a byte-order mark': ['\ufeff"a\tb"', [['a\tb']]],
    'a line break in a cell': ['"a\nb"\tc', [['a\nb', 'c']]],
    'doubled quotes': ['"say ""hi"""\t""', [['say "hi"', '']]],
    'an inch sign': ['5" disk\t3"\nc\td', [['5" disk', '3"'], ['c', 'd']]],
    'a quotation at the start': ['"a" b\tc\nd\t"e"', [['"a" b', 'c'], ['d', 'e']]],
    'a lone quote': ['"\tb\n5" disk\t"', [['"', 'b'], ['5" disk', '"']]],
  };
  for (const [name, [text, rows]] of Object.entries(cases))
    it(`reads ${name}`, () => expect(readClipboard(text)).toEqual(rows));

  it('counts the padding towards the limit', () => {
    expect(readClipboard('a\tb\nc\n', 4).length).toBe(2);
    expect(() => readClipboard('a\tb\nc\nd', 5)).toThrowError(RangeError, /over 5 cells/);
    const ragged = '\n'.repeat(50_000) + '\t'.repeat(50_000);
    expect(() => readClipboard(ragged, 100_000)).toThrowError(RangeError);
  });

  it('does not search the whole text again for each open quote', () => {
    for (const cell of ['"a', '""a', '"""a']) {
      const plain = `"a\t${`${cell}\t`.repeat(200_000)}`;
      let searched = 0;
      const indexOf = (part, from) => {
        const at = plain.indexOf(part, from);
        searched += (at < 0 ? plain.length : at + 1) - from;
        return at;
      };
      expect(readClipboard(Object.assign(Object(plain), { indexOf }))[0].length).toBe(200_002);
      expect(searched).toBeGreaterThan(0);
      expect(searched).toBeLessThan(2 * plain.length);
    }
  });

  it('gives a rectangle that lacks only quotes and delimiters', () => {
    const content = (text) => text.replace(/["\t\r\n\ufeff]/g, '');
    const property = fc.property(fc.array(awkward), (parts) => {
      const rows = readClipboard(parts.join(''));
      expect(new Set(rows.map((row) => row.length)).size).toBe(1);
      expect(content(rows.flat().join(''))).toBe(content(parts.join('')));
    });
    fc.assert(property, RUNS);
  });
});

describe('writeClipboard', () => {
  const copy = (field, values, locale = 'en-US') =>
    writeClipboard(
      [field],
      values.map((a) => ({ a })),
      contextOf(locale),
    );
  const cellsOf = ({ html }) => [
    ...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('td'),
  ];

  it('writes numbers, dates and booleans as a spreadsheet in the locale reads them', () => {
    expect(copy(fieldOf('decimal'), [-1234.5, 1e21], 'de').plain).toBe('-1234,5\n1E+21');
    expect(copy(fieldOf('decimal'), [-1234.5], 'ar-EG').plain).toBe('-1234.5');
    expect(copy(fieldOf('percent'), [0.07, 0.1 + 0.2], 'fr').plain).toBe('7%\n30,000000000000004%');
    expect(copy(fieldOf('checkbox'), [true, false], 'de-AT').plain).toBe('WAHR\nFALSCH');
    const instant = new Date(2021, 3, 20, 15, 4).toISOString();
    expect(copy(fieldOf('dateTime'), [instant], 'ar-EG').plain).toBe('2021-04-20 15:04:00');
  });

  it('copies text that does not parse, unless there is a value', () => {
    const rows = [null, 5].map((a) => ({ a, [unparsedKey('a')]: '=12x' }));
    const copied = writeClipboard([fieldOf('integer')], rows, contextOf());
    expect(copied.plain).toBe('=12x\n5');
    expect(cellsOf(copied).map((cell) => cell.getAttribute('sdval'))).toEqual([null, '5']);
  });

  it('leaves secrets out', () => {
    const rows = [{ a: 'hunter2' }, { a: null, [unparsedKey('a')]: 'hunter2' }];
    const { plain, html } = writeClipboard([fieldOf('password')], rows, contextOf());
    expect(readClipboard(plain)).toEqual([[''], ['']]);
    expect(html).not.toContain('hunter2');
  });

  it('marks text as text for each spreadsheet, and lets none of it become markup', () => {
    const texts = ['=1+1', '007', `</td><img src="x" alt='&amp;'>`, 'a  b\n=2+2'];
    const cells = cellsOf(copy(fieldOf('text'), texts));
    expect(cells.map((cell) => cell.textContent)).toEqual(texts);
    expect(cells.map((cell) => JSON.parse(cell.dataset.sheetsValue)[2])).toEqual(texts);
    for (const cell of cells) {
      expect(cell.children.length).toBe(0);
      expect(cell.getAttribute('style')).toContain('mso-number-format:"\\@"');
      expect(cell.getAttribute('sdnum')).toMatch(/;@$/);
    }
  });

  it('gives LibreOffice dates as serial numbers', () => {
    const serial = (kind, value) =>
      cellsOf(copy(fieldOf(kind), [value], 'de'))[0].getAttribute('sdval');
    expect(serial('date', '2021-04-03')).toBe('44289');
    expect(serial('time', '18:00:00.000')).toBe('0.75');
    expect(serial('dateTime', new Date(2021, 3, 3, 12).toISOString())).toBe('44289.5');
  });

  it("takes a lookup's labels from the context", () => {
    const context = contextOf('en', (_field, value) => `No. ${value}`);
    const field = fieldOf('multiSelect', { lookup: {} });
    expect(writeClipboard([field], [{ a: [1, 2] }], context).plain).toBe('No. 1; No. 2');
  });
});

describe('a copy that is pasted into the grid', () => {
  const between = (min, max) =>
    fc
      .date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
      .map((date) => date.toISOString());
  const instants = fc.oneof(
    between('0001-01-02', '9999-12-30'),
    between('1850-01-01', '2050-01-01'),
    // Clocks go back in Europe, and in America.
    between('2021-10-31T00:00Z', '2021-10-31T02:00Z'),
    between('2021-11-07T05:00Z', '2021-11-07T10:00Z'),
  );
  const numbers = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    fc.integer({ min: -999_999, max: 999_999 }).map((value) => value / 1000),
  );
  const labels = ['a', 'A', 'b', 'a, b', 'a; b', '"a"', ' c ', 'twin', 'twin', '', '=1', 'd\ne'];
  const options = labels.map((label, value) => ({ value, label }));
  const values = options.map(({ value }) => value);
  const columns = [
    ['multiline', awkward.filter((text) => text && !text.includes('\r\n'))],
    ['integer', fc.maxSafeInteger()],
    ['decimal', numbers],
    ['percent', numbers],
    ['currency', numbers, { currency: 'CHF' }],
    ['date', instants.map((iso) => iso.slice(0, 10))],
    ['month', instants.map((iso) => iso.slice(0, 7))],
    ['week', fc.constantFrom('2020-W53', '2021-W01')],
    ['time', instants.chain((iso) => fc.constantFrom(16, 19, 23).map((to) => iso.slice(11, to)))],
    ['dateTime', instants],
    ['checkbox', fc.boolean()],
    ['select', fc.constantFrom(...values), { options }],
    ['multiSelect', fc.shuffledSubarray(values, { minLength: 1 }), { options }],
  ].map(([kind, cells, more]) => ({ field: fieldOf(kind, more, kind), cells: fc.option(cells) }));

  const grids = fc.shuffledSubarray(columns, { minLength: 1 }).chain((chosen) => {
    const row = fc.record(Object.fromEntries(chosen.map((each) => [each.field.name, each.cells])));
    const fields = chosen.map(({ field }) => field);
    return fc.tuple(fc.constant(fields), fc.array(row, { minLength: 1, maxLength: 4 }));
  });

  for (const locale of 'en-US en-GB de de-AT de-CH fr fr-CH es it pt-BR ja zh ar-EG'.split(' ')) {
    it(`has the same values in ${locale}`, async () => {
      const context = contextOf(locale);
      const property = fc.asyncProperty(grids, async ([fields, rows]) => {
        const table = readClipboard(writeClipboard(fields, rows, context).plain);
        for (const [at, field] of fields.entries()) {
          const texts = table.map((cells) => cells[at]);
          const expected = rows.map((row) => ({ value: row[field.name] }));
          expect(await readCells(field, texts, context))
            .withContext(JSON.stringify(texts))
            .toEqual(expected);
        }
      });
      await fc.assert(property, RUNS);
    });
  }
});
