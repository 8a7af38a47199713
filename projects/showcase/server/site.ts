import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { compress } from 'hono/compress';

const HASHED_FILE = /^\/[^/]+-[\w-]{8}\.(js|css)$/;

/** Serves the built application, and its page for every route. */
export function siteRoutes(root: string): Hono {
  const page = serveStatic({ root, path: 'index.html' });
  return new Hono()
    .use(compress())
    .use(async (context, next) => {
      await next();
      const lasting = context.res.ok && HASHED_FILE.test(context.req.path);
      context.header('Cache-Control', lasting ? 'max-age=31536000, immutable' : 'no-cache');
    })
    .get('*', serveStatic({ root }))
    .get('*', (context, next) =>
      // A script of an older build must fail as missing, and not arrive as HTML.
      /^\/[^/]+\.(js|css|map|ico)$/.test(context.req.path) ? next() : page(context, next),
    );
}
