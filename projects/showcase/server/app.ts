import { LiveServer } from 'holdfast-server';
import { Hono } from 'hono';
import { checkoutRoutes } from './checkout';
import { customerRoutes } from './customers';
import { Database } from './database';
import { messageRoutes } from './messages';
import { draftRoutes } from './drafts';
import { northwindRoutes } from './northwind/routes';
import { orderRoutes } from './orders';
import { postRoutes } from './posts';
import { sessionRoutes } from './session';
import { siteRoutes } from './site';

/** @param site The folder of the built application. Without it, only the API is served. */
export function createApp(database: Database, site?: string, live?: LiveServer): Hono {
  const app = new Hono();
  app.route('/api/checkouts', checkoutRoutes(database));
  app.route('/api/messages', messageRoutes(database));
  app.route('/api/session', sessionRoutes());
  app.route('/api/posts', postRoutes(database, live));
  app.route('/api/drafts', draftRoutes(database));
  app.route('/api/orders', orderRoutes(database));
  app.route('/api/customers', customerRoutes());
  app.all('/api/*', (context) => context.json({ error: 'There is no such endpoint.' }, 404));
  app.route('/odata', northwindRoutes(database));
  if (site) app.route('/', siteRoutes(site));
  return app;
}
