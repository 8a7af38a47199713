import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { deleteCookie, setCookie } from 'hono/cookie';
import { csrf } from 'hono/csrf';
import { parse } from 'hono/utils/cookie';
import { MAX_NAME } from '../src/app/blog/post';

const COOKIE = 'showcase-user';
const DAYS = 30;

function isName(name: unknown): name is string {
  if (typeof name !== 'string' || name !== name.trim() || name.length > MAX_NAME) return false;
  return /^[^\p{Cc}\p{Cs}]+$/u.test(name);
}

/**
 * The name of the signed-in user. This is a demonstration: anyone may take any name, so the cookie
 * simply holds it, and every server process can read it. A real application checks a session here.
 */
export function authenticate(request: Request): string | undefined {
  const name = parse(request.headers.get('cookie') ?? '', COOKIE)[COOKIE];
  return isName(name) ? name : undefined;
}

export function sessionRoutes(): Hono {
  return new Hono()
    .use(csrf())
    .post('/', bodyLimit({ maxSize: 1000 }), async (context) => {
      const body = await context.req.json<{ name?: unknown } | null>().catch(() => undefined);
      if (!isName(body?.name)) {
        return context.json({ error: `A name has 1 to ${MAX_NAME} printable characters.` }, 422);
      }
      const maxAge = DAYS * 24 * 60 * 60;
      setCookie(context, COOKIE, body.name, { httpOnly: true, sameSite: 'Strict', maxAge });
      return context.body(null, 204);
    })
    .delete('/', (context) => {
      deleteCookie(context, COOKIE);
      return context.body(null, 204);
    });
}
