// One server process: live updates, the signing route, and a route that makes it publish.
import { serve } from '@hono/node-server';
import { createLiveServer, createTieService } from 'holdfast-server';
import { Hono } from 'hono';

const { ORIGIN, PRIVATE_KEY, DATABASE_URL } = process.env;

const tie = createTieService({ privateKey: PRIVATE_KEY, origins: [ORIGIN] });
const live = await createLiveServer({
  authenticate: ({ headers }) => /user=(\w+)/.exec(headers.get('cookie'))?.[1],
  authorize: ({ user, channel, id }) => channel === 'news' || id === user,
  origins: [ORIGIN],
  databaseUrl: DATABASE_URL,
});
const { fetch } = new Hono()
  .all('/tie', (context) => tie.fetch(context.req.raw))
  .post('/publish', async (context) => {
    await live.publish(...(await context.req.json()));
    return context.body(null, 204);
  });

live.attach(
  serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => console.log(`port ${port}.`)),
);
