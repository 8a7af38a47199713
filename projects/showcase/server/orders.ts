import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Issue } from 'ngx-holdfast/model';
import { ORDER, Order } from '../src/app/forms/order-model';
import { CUSTOMERS } from './customers';
import { Database } from './database';

const IN_STOCK = 100;

/** What only the server knows. */
function businessIssues({ CustomerID, Lines }: Order): Issue[] {
  const issues = Lines.flatMap(({ Quantity }, index): Issue[] =>
    Number(Quantity) > IN_STOCK
      ? [
          {
            path: ['Lines', index, 'Quantity'],
            code: 'custom',
            message: `Only ${IN_STOCK} in stock.`,
          },
        ]
      : [],
  );
  const isKnown = CUSTOMERS.some(({ value }) => value === CustomerID);
  return isKnown ? issues : [{ path: ['CustomerID'], code: 'option' }, ...issues];
}

/** Validates an order with the model that its form is made from, and stores it. */
export function orderRoutes(database: Database): Hono {
  return new Hono().put('/:id{[0-9]{1,9}}', bodyLimit({ maxSize: 100_000 }), async (context) => {
    const order: unknown = await context.req.json().catch(() => undefined);
    const invalid = await ORDER.validate(order);
    const issues = invalid.length ? invalid : businessIssues(order as Order);
    if (issues.length) return context.json({ issues }, 422);
    const contents = JSON.stringify(order);
    await database
      .insertInto('orders')
      .values({ id: Number(context.req.param('id')), contents })
      .onConflict((conflict) => conflict.column('id').doUpdateSet({ contents }))
      .execute();
    return context.body(null, 204);
  });
}
