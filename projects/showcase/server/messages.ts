import { createTempData } from 'holdfast-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { csrf } from 'hono/csrf';
import { Database } from './database';

const MAX_LENGTH = 200;

/** Post, redirect, get: the page that follows a plain form shows what the server has to say. */
export function messageRoutes(database: Database): Hono {
  const tempData = createTempData({
    provider: 'database',
    database,
    cookie: { path: '/api/messages' },
    client: { path: '/api/messages/flash', keys: ['message'] },
  });
  return new Hono()
    .use(tempData.hono)
    .post('/', csrf(), bodyLimit({ maxSize: 32_768 }), async (context) => {
      const form = new URLSearchParams(await context.req.text());
      const message = form.get('message')?.trim() || 'an empty message';
      if (message.length > MAX_LENGTH)
        return context.json({ error: `A message has at most ${MAX_LENGTH} characters.` }, 422);
      tempData.of(context.req).set('message', `The server received: ${message}`);
      const query = new URLSearchParams(form.get('query') ?? '');
      return context.redirect(query.size ? `/navigation?${query}` : '/navigation', 303);
    });
}
