import { createODataService } from 'holdfast-server';
import { Hono } from 'hono';
import { Database } from '../database';
import { ENTITY_SETS } from './entity-sets';

export function northwindRoutes(database: Database): Hono {
  const service = createODataService({
    database,
    path: '/odata',
    entitySets: ENTITY_SETS,
    // The showcase has no accounts, and listens on loopback only.
    authorize: () => true,
  });
  return new Hono().all('*', (context) => service.fetch(context.req.raw));
}
