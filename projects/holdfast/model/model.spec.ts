import fc from 'fast-check';
import { z } from 'zod';
import { newOrder, ORDER } from '../spec-support/order-model';
import { defineModel, formatValue, isTemporaryKey, messageOf } from './index';

const single = (field) => defineModel({ name: 'Single', fields: { value: field } });
const codesOf = async (field, value) =>
  (await single(field).validate({ value })).map(({ code }) => code);
const places = (issues) =>
  issues.map(({ path, code, message }) => `${path.join('.')} ${message ?? code}`);

describe('defineModel', () => {
  it('fills in labels, order, widths and what a query may do', () => {
    const { fields } = defineModel({
      name: 'M',
      fields: {
        ShipPostalCode: { kind: 'text', width: 6 },
        customerID: { kind: 'integer', order: -1, filters: ['eq'] },
        card_number: { kind: 'text', autocomplete: 'cc-number' },
      },
    });
    expect(
      fields.map(({ label, width, secret, sortable }) => [label, width, secret, sortable]),
    ).toEqual([
      ['Customer ID', { sm: 12 }, false, true],
      ['Ship postal code', { sm: 6 }, false, true],
      ['Card number', { sm: 12 }, true, false],
    ]);
    expect(
      fields.map(({ filters, aggregates }) => [
        filters.includes('contains'),
        aggregates.includes('sum'),
      ]),
    ).toEqual([
      [false, true],
      [true, false],
      [false, false],
    ]);
  });

  it('creates rows with defaults of their own, and temporary keys that never repeat', () => {
    const rows = Array.from({ length: 5000 }, () => ORDER.create());
    expect(rows[0]).toEqual({ id: jasmine.any(Number), city: null, freight: null, lines: [] });
    expect([new Set(rows.map(({ id }) => id)).size, rows[0].lines === rows[1].lines]).toEqual([
      5000,
      false,
    ]);
    expect([ORDER.isNew(rows[0]), ORDER.isNew({ id: -1 }), isTemporaryKey(5)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('does not take a real key for a temporary one because it starts alike', () => {
    const TEXT = defineModel({
      name: 'Text',
      key: 'id',
      fields: { id: { kind: 'text', generated: true } },
    });
    expect([TEXT.create(), { id: 'new:title' }, { id: 'new: York' }].map(TEXT.isNew)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('takes `autocomplete` in any letter case, as browsers do', () => {
    expect(single({ kind: 'text', autocomplete: 'CC-Number' }).field('value').secret).toBeTrue();
  });

  it('describes a class, whose initial values are the defaults', () => {
    class Person {
      name = 'Ann';
      greet() {
        return `Hello, ${this.name}`;
      }
    }
    expect(
      defineModel({ name: 'Person', type: Person, fields: { name: { kind: 'text' } } })
        .create()
        .greet(),
    ).toBe('Hello, Ann');
  });

  it('names what is wrong with a definition', () => {
    expect(() => single({ kind: 'money' })).toThrowError(
      /"Single.value" has the kind "money". Use one of: text/,
    );
    expect(() => single({ kind: 'currency' })).toThrowError(/needs a `currency`/);
    expect(() => single({ kind: 'select' })).toThrowError(/needs `options` or a `lookup`/);
    expect(() => single({ kind: 'integer', min: 2, max: 1 })).toThrowError(/`min` above its `max`/);
    expect(() =>
      defineModel({ name: 'M', key: 'Id', fields: { id: { kind: 'text' } } }),
    ).toThrowError(/no field "Id". It has: id/);
  });

  it('formats values in a locale', () => {
    const shown = (field, value) =>
      formatValue(single(field).field('value'), value, 'de').replace(/\s/g, ' ');
    expect(shown({ kind: 'currency', currency: 'EUR' }, 1234.5)).toBe('1.234,50 €');
    expect(shown({ kind: 'date', format: { dateStyle: 'long' } }, '2021-04-20')).toBe(
      '20. April 2021',
    );
    expect(shown({ kind: 'select', options: [{ value: 1, label: () => 'Eins' }] }, 1)).toBe('Eins');
    expect(shown({ kind: 'integer', format: (value) => `#${value}` }, 7)).toBe('#7');
  });
});

describe('validation', () => {
  const file = (name, type, size = 1) => new File(['x'.repeat(size)], name, { type });
  for (const [field, good, bad, code] of [
    [{ kind: 'text', required: true }, 'a', '  ', 'required'],
    [{ kind: 'checkbox', required: true }, true, false, 'requiredOn'],
    [{ kind: 'text', minLength: 2 }, '', 'a', 'minLength'],
    [{ kind: 'text', maxLength: 2 }, '😀😀', 'abc', 'maxLength'],
    [{ kind: 'text', pattern: /\d+|x/g }, '12', '12x', 'pattern'],
    [{ kind: 'email' }, 'åsa+1@example.co.uk', 'a@b', 'email'],
    [{ kind: 'url' }, 'https://example.com/a?b', 'javascript:alert(1)', 'url'],
    [{ kind: 'integer' }, 0, 1.5, 'integer'],
    [{ kind: 'decimal', min: 0 }, 0, -0.1, 'min'],
    [{ kind: 'decimal', max: 5 }, null, 6, 'max'],
    [{ kind: 'decimal' }, 1, '1', 'type'],
    [{ kind: 'date' }, '2024-02-29', '2023-02-29', 'type'],
    [{ kind: 'time', max: '17:00' }, '17:00:00', '17:00:01', 'latest'],
    [
      { kind: 'dateTime', min: '2021-01-01T00:00:00Z' },
      '2020-12-31T23:00:00-02:00',
      '2021-01-01T01:00:00+02:00',
      'earliest',
    ],
    [{ kind: 'select', options: [1, 2] }, 2, '2', 'option'],
    [{ kind: 'multiSelect', options: ['a', 'b'], maxLength: 1 }, ['a'], ['a', 'b'], 'maxItems'],
    [
      { kind: 'file', accept: '.PDF, image/*' },
      file('a.pdf', ''),
      file('a.txt', 'text/plain'),
      'fileType',
    ],
    [{ kind: 'file', maxBytes: 2 }, file('a', ''), file('a', '', 3), 'fileSize'],
    [{ kind: 'text', check: (text) => text === 'x' && 'No x.' }, 'y', 'x', 'custom'],
    [{ kind: 'text', checkAsync: async (text) => text === 'x' && 'Taken.' }, 'y', 'x', 'custom'],
    [{ kind: 'text', checkAsync: async (text) => void JSON.parse(text) }, '1', '{', 'checkFailed'],
    [{ kind: 'text', schema: z.string().startsWith('a') }, 'ab', 'b', 'custom'],
    [{ kind: 'text', schema: z.string().refine(async (text) => text === 'a') }, 'a', 'b', 'custom'],
  ]) {
    it(`of ${field.kind} with ${Object.keys(field).slice(1).join() || 'no rule'} finds "${code}" in ${JSON.stringify(bad)}`, async () => {
      expect([await codesOf(field, good), await codesOf(field, bad)]).toEqual([[], [code]]);
    });
  }

  it('applies comparisons, whole-row rules and a schema of the row', async () => {
    const model = defineModel({
      name: 'Trip',
      fields: {
        from: { kind: 'date' },
        to: { kind: 'date' },
        email: { kind: 'text' },
        again: { kind: 'text' },
      },
      rules: [
        { field: 'to', atLeast: 'from' },
        { field: 'again', equals: 'email' },
        { check: (row) => !row.from && 'When?' },
        { field: 'from', checkAsync: async (row) => row.from === '2021-12-25' && 'Closed.' },
        { schema: z.object({ email: z.string().max(3, 'Short, please.').nullish() }) },
      ],
    });
    const issues = await model.validate({ from: '2021-12-25', to: '2021-12-24', email: 'long' });
    expect(places(issues)).toEqual([
      'to notBefore',
      'again equals',
      'email Short, please.',
      'from Closed.',
    ]);
    expect(messageOf(issues[0], model.field('to'))).toBe('This cannot be before “From”.');
    expect(places(await model.validate({ to: '2021-12-24' }))).toEqual([' When?']);
  });

  it('gives an example for text that is pasted into a slider', () => {
    const field = single({ kind: 'range' }).field('value');
    expect(messageOf({ path: [], code: 'number' }, field)).toBe('Enter a number, such as 50.');
  });

  it('goes through child collections, and finds repeated keys', async () => {
    const order = newOrder(1);
    order.lines.push({ ...order.lines[0], quantity: 0 });
    expect(places(await ORDER.validate(order))).toEqual([
      'lines.2.quantity min',
      'lines.2.product duplicateKey',
    ]);
  });

  it('gives issues for any JSON, and never throws', async () => {
    const junk = fc.jsonValue({ maxDepth: 2 });
    const lines = fc.array(
      fc.oneof(junk, fc.record({ product: junk, quantity: junk, notes: junk })),
    );
    const row = fc.oneof(
      junk,
      fc.record({ city: fc.integer(), freight: junk, lines: fc.oneof(junk, lines) }),
    );
    const property = fc.asyncProperty(row, async (each) => (await ORDER.validate(each)).length > 0);
    await expectAsync(fc.assert(property, { seed: 3, numRuns: 500 })).toBeResolved();
  });

  it('stops at a row that holds itself', async () => {
    const NODE = defineModel({
      name: 'Node',
      fields: { children: { kind: 'list', model: () => NODE } },
    });
    const node = NODE.create();
    node.children.push(node);
    expect((await NODE.validate(node)).map(({ code }) => code)).toEqual(['type']);
  });
});
