import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { setTimeout } from 'node:timers/promises';
import { MAX_ATTACHMENT_BYTES, orderErrors, SentOrder } from '../src/app/checkout/order';
import { Database } from './database';

const SLOW_MS = 4000;
const REFERENCE_USED = 'This reference belongs to another order.';
const TOO_LARGE = `An attachment can be at most ${MAX_ATTACHMENT_BYTES / 1e6} MB.`;

function parseOrder(text: unknown): Partial<SentOrder> | undefined {
  try {
    const order: unknown = JSON.parse(String(text));
    return typeof order === 'object' && order ? order : undefined;
  } catch {
    return undefined;
  }
}

/** Takes orders. The header `X-Simulate` makes it `fail`, be `slow` or answer `unauthorized`. */
export function checkoutRoutes(database: Database): Hono {
  const limit = bodyLimit({
    maxSize: MAX_ATTACHMENT_BYTES + 100_000,
    onError: (context) => context.json({ error: TOO_LARGE }, 413),
  });

  return new Hono().post('/', limit, async (context) => {
    const form = await context.req.formData().catch(() => undefined);
    const simulate = context.req.header('X-Simulate');
    if (simulate === 'fail') return context.json({ error: 'The order service is down.' }, 500);
    if (simulate === 'unauthorized') return context.json({ error: 'Sign in again.' }, 401);
    if (simulate === 'slow') await setTimeout(SLOW_MS);

    const order = parseOrder(form?.get('order'));
    if (!order)
      return context.json({ error: 'Send a form with the order as JSON in "order".' }, 400);
    const errors = Object.values(orderErrors(order));
    const { reference } = order;
    const hasReference = typeof reference === 'string' && /^[\w-]{1,64}$/.test(reference);
    if (!hasReference) errors.push('The order has no reference.');
    if (errors.length) return context.json({ error: errors.join(' ') }, 422);

    const attachment = form?.get('attachment');
    const file = attachment instanceof File ? attachment : undefined;
    const values = {
      contents: JSON.stringify(order),
      attachment_name: file?.name ?? null,
      attachment: file ? Buffer.from(await file.arrayBuffer()) : null,
    };
    const stored = await database
      .insertInto('checkouts')
      .values({ reference: String(reference), ...values })
      // A retry after a lost answer has the same reference, and gets the order that is stored.
      .onConflict((conflict) => conflict.column('reference').doUpdateSet({ reference }))
      .returningAll()
      .executeTakeFirstOrThrow();
    const isSameOrder =
      stored.contents === values.contents &&
      stored.attachment_name === values.attachment_name &&
      Buffer.from(stored.attachment ?? []).equals(values.attachment ?? Buffer.alloc(0));
    if (!isSameOrder) return context.json({ error: REFERENCE_USED }, 422);
    return context.json({ number: stored.id }, 201);
  });
}
