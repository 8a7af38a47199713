import { createDraftService } from 'holdfast-server';
import { Hono } from 'hono';
import { Database } from './database';
import { authenticate } from './session';

export function draftRoutes(database: Database): Hono {
  const service = createDraftService({ database, path: '/api/drafts', authenticate });
  return new Hono().all('*', (context) => service.fetch(context.req.raw));
}
