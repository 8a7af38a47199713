// The type checker runs this, and fails if a line below compiles that should not, or the reverse.
import { defineModel } from 'ngx-holdfast/model';
import { Query, queryOf } from './index';

const orders = queryOf(
  defineModel({
    name: 'Order',
    fields: {
      city: { kind: 'text' },
      freight: { kind: 'decimal' },
      via: { kind: 'select', options: ['road', 'sea'] },
    },
  }),
);

export const totals: Query<{ city: string | null; total: number | null; rows: number }> = orders
  .where(({ and, gt, contains, in: among }) =>
    and(gt('freight', 1), contains('city', 'a'), among('via', ['sea', null])),
  )
  .groupBy('city')
  .aggregate('total', 'sum', 'freight')
  .aggregate('rows', 'count')
  .sortBy('total', 'descending')
  .build();

// @ts-expect-error There is no such field.
orders.where(({ eq }) => eq('town', 'Bern'));
// @ts-expect-error The value has another type.
orders.where(({ eq }) => eq('freight', '5'));
// @ts-expect-error The value is no option.
orders.where(({ eq }) => eq('via', 'air'));
// @ts-expect-error A number contains no text.
orders.where(({ contains }) => contains('freight', '5'));
// @ts-expect-error Text has no sum.
orders.aggregate('total', 'sum', 'city');
// @ts-expect-error Groups have no such column.
orders.groupBy('city').sortBy('freight');
// @ts-expect-error The result lacks what was not selected.
export const partial: Query<{ freight: number | null }> = orders.select('city').build();
