// The compiler is the test here: `npm run typecheck` fails if a marked line is accepted.
import { defineModel, RowOf } from 'ngx-holdfast/model';
import { accept, AcceptRule } from './accept';

const PRODUCT = defineModel({ name: 'Product', fields: { Name: { kind: 'text' } } });
const LINE = defineModel({ name: 'Line', fields: { Quantity: { kind: 'integer' } } });

export const rules: AcceptRule<RowOf<typeof LINE>>[] = [
  accept(LINE, { when: ({ Quantity }) => Quantity !== 0 }),
  accept(PRODUCT, { as: ({ Name }) => LINE.create({ Quantity: Name?.length }) }),
  accept(Date, { as: (date) => LINE.create({ Quantity: date.getDay() }) }),
  // @ts-expect-error A product is no line.
  accept(PRODUCT),
  // @ts-expect-error Nor is its name.
  accept(PRODUCT, { as: ({ Name }) => Name }),
  // @ts-expect-error A line has no name.
  accept(LINE, { when: ({ Name }) => !!Name }),
];
