import { serveStatic } from '@hono/node-server/serve-static';
import { Context, Hono } from 'hono';
import { compress } from 'hono/compress';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const HASHED_FILE = /^\/[^/]+-[\w-]{8}\.(js|css)$/;
/** A script of an older build must fail as missing, and not arrive as HTML. */
const NEVER_A_ROUTE = /^\/([^/]+\.(js|css|map|ico)$|source\/)/;
/** The value of `ngCspNonce` in index.html. */
const NONCE_PLACEHOLDER = 'NONCE_OF_THE_RESPONSE';

function contentSecurityPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    // Bootstrap draws its ticks and arrows with data URLs.
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'self'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join('; ');
}

/** Serves the built application, and its page for every route. */
export function siteRoutes(root: string): Hono {
  const page = async (context: Context) => {
    const nonce = randomBytes(18).toString('base64');
    const html = await readFile(join(root, 'index.html'), 'utf8');
    context.header('Content-Security-Policy', contentSecurityPolicy(nonce));
    return context.html(html.replaceAll(NONCE_PLACEHOLDER, nonce));
  };
  return new Hono()
    .use(compress())
    .use(async (context, next) => {
      await next();
      const lasting = context.res.ok && HASHED_FILE.test(context.req.path);
      context.header('Cache-Control', lasting ? 'max-age=31536000, immutable' : 'no-cache');
    })
    .on('GET', ['/', '/index.html'], page)
    .use('/source/*', async (context, next) => {
      await next();
      // By their extensions, these would be video streams and pages.
      context.header('Content-Type', 'text/plain; charset=utf-8');
    })
    .get('*', serveStatic({ root }))
    .get('*', (context, next) => (NEVER_A_ROUTE.test(context.req.path) ? next() : page(context)));
}
