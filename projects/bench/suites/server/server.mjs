// The measured process: the built package and a hand-written route, over one SQLite file.
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { CompiledQuery } from 'kysely';
import {
  createDraftService,
  createODataService,
  defineModel,
  openSqlite,
} from '../../../../dist/server/index.mjs';
import { PAGES } from './pages.mjs';

const SALE = defineModel({
  name: 'Sale',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true },
    Name: { kind: 'text' },
    City: { kind: 'text' },
    Day: { kind: 'date' },
    Quantity: { kind: 'integer' },
    Amount: { kind: 'decimal' },
  },
});

const database = openSqlite(process.argv[2]);
const entitySets = { Sales: { model: SALE } };
const service = createODataService({ database, path: '/odata', entitySets });
const authenticate = (request) => request.headers.get('x-user');
const drafts = createDraftService({ database, path: '/drafts', authenticate });

const { fetch } = new Hono()
  .all('/odata/*', (context) => service.fetch(context.req.raw))
  .all('/drafts/*', (context) => drafts.fetch(context.req.raw))
  .post('/hello', (context) => context.json({}))
  .post('/one-row', async (context) => {
    const { id, entries } = await context.req.json();
    const row = [authenticate(context.req.raw), id, entries[0]];
    await database.executeQuery(CompiledQuery.raw('insert into Saves values (?, ?, ?)', row));
    return context.json({ outcome: 'stored' });
  })
  .get('/by-hand/:page', async (context) => {
    const { sql, parameters } = PAGES[context.req.param('page')];
    const query = CompiledQuery.raw(`select * from Sales ${sql}`, parameters);
    return context.json({ value: (await database.executeQuery(query)).rows });
  });

serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send({ port }));
process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  const peak = process.resourceUsage().maxRSS / 1024;
  process.send({ peak, heap: process.memoryUsage().heapUsed / 2 ** 20 });
});
