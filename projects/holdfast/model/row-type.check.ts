// The type checker runs this, and fails if a line below compiles that should not, or the reverse.
import { defineModel, RowOf } from './index';

type Same<A, B> = [A, B] extends [B, A] ? true : false;

const LINE = defineModel({
  name: 'Line',
  key: 'id',
  fields: { id: { kind: 'text', generated: true } },
});

export const ORDER = defineModel({
  name: 'Order',
  key: ['id'],
  fields: {
    id: { kind: 'integer', generated: true },
    city: { kind: 'text', check: (city) => city.startsWith(' ') && 'Trim it.' },
    paid: { kind: 'switch' },
    via: { kind: 'radio', options: ['road', { value: 'sea', label: 'By sea' }] },
    tags: { kind: 'multiSelect', options: [1, 2] },
    lines: { kind: 'list', model: LINE },
  },
  rules: [
    { field: 'city', differsFrom: 'via' },
    { check: (order) => order.lines.length > 9 && 'Too many.' },
  ],
});

export const rowIsInferred: Same<
  RowOf<typeof ORDER>,
  {
    id: number;
    city: string | null;
    paid: boolean;
    via: 'road' | 'sea' | null;
    tags: (1 | 2)[];
    lines: { id: string }[];
  }
> = true;

// @ts-expect-error The key is no field.
defineModel({ name: 'M', key: 'Id', fields: { id: { kind: 'text' } } });
defineModel({
  name: 'M',
  fields: { id: { kind: 'text' } },
  // @ts-expect-error The rule names no field.
  rules: [{ field: 'id', equals: 'other' }],
});
// @ts-expect-error There is no such field.
ORDER.field('town');

class Person {
  name = '';
  age = 0;
}

export const person: Person = defineModel({
  name: 'P',
  type: Person,
  fields: { age: { kind: 'integer' } },
}).create();
// @ts-expect-error The class has no such property.
defineModel({ name: 'P', type: Person, fields: { height: { kind: 'integer' } } });
// @ts-expect-error The kind does not fit the property.
defineModel({ name: 'P', type: Person, fields: { name: { kind: 'integer' } } });
