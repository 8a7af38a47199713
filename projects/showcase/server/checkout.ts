import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { DatabaseSync } from 'node:sqlite';
import { setTimeout } from 'node:timers/promises';
import { MAX_ATTACHMENT_BYTES, Order, orderErrors } from '../src/app/checkout/order';

const SLOW_MS = 4000;
const TOO_LARGE = `An attachment can be at most ${MAX_ATTACHMENT_BYTES / 1e6} MB.`;

function parseOrder(text: unknown): Partial<Order> | undefined {
  try {
    const order: unknown = JSON.parse(String(text));
    return typeof order === 'object' && order ? order : undefined;
  } catch {
    return undefined;
  }
}

/** Takes orders. The header `X-Simulate` makes it `fail`, be `slow` or answer `unauthorized`. */
export function checkoutRoutes(database: DatabaseSync): Hono {
  // A retry after a lost answer has the same reference, and so replaces the order.
  const save = database.prepare(`
    insert into checkouts (reference, contents, attachment_name, attachment) values (?, ?, ?, ?)
    on conflict (reference) do update set contents = excluded.contents,
      attachment_name = excluded.attachment_name, attachment = excluded.attachment
    returning id
  `);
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
    if (errors.length) return context.json({ error: errors.join(' ') }, 422);

    const attachment = form?.get('attachment');
    const file = attachment instanceof File ? attachment : undefined;
    const bytes = file ? new Uint8Array(await file.arrayBuffer()) : null;
    const row = save.get(String(order.reference), JSON.stringify(order), file?.name ?? null, bytes);
    return context.json({ number: row?.['id'] }, 201);
  });
}
