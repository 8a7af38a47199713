import type { IncomingMessage, ServerResponse } from 'node:http';
import { nodeRequestOf } from '../http/node-handler';
import { createExchanges } from './exchange';
import { endBeforeSending } from './node-response';
import { TempDataOptions } from './options';
import { headOfNode, headOfWeb } from './request-head';
import { TempData } from './temp-data';

interface HonoRequest {
  readonly raw: Request;
}

interface HonoContext {
  readonly req: HonoRequest;
  get res(): Response;
  set res(response: Response | undefined);
}

export interface TempDataMiddleware {
  /** The flash data of a request that has passed through the middleware. */
  of(request: Request | HonoRequest | IncomingMessage): TempData;
  /** Around any handler that answers a `Request` with a `Response`. */
  handle(request: Request, next: () => Response | Promise<Response>): Promise<Response>;
  /** For `hono.use()`. */
  readonly hono: (context: HonoContext, next: () => Promise<void>) => Promise<void>;
  /** For `express.use()`, and for `node:http`. */
  readonly node: (
    request: IncomingMessage,
    response: ServerResponse,
    next: () => unknown,
  ) => Promise<void>;
}

/**
 * Flash data: values that wait for a later request of the same browser, and go once they are read.
 *
 * ```ts
 * const tempData = createTempData({ provider: 'cookie', secret });
 * app.use(tempData.hono);
 * app.post('/orders', (context) => {
 *   tempData.of(context.req).set('message', 'The order was saved.');
 *   return context.redirect('/orders', 303);
 * });
 * ```
 */
export function createTempData(options: TempDataOptions): TempDataMiddleware {
  const begin = createExchanges(options);
  const known = new WeakMap<object, TempData>();
  const find = (request: object) =>
    known.get(request) ?? known.get(nodeRequestOf(request as Request) ?? request);

  function of(request: object): TempData {
    const data = find(request);
    if (data) return data;
    throw new Error(
      '[holdfast] This request has no TempData. Put the middleware before the route that uses it.',
    );
  }

  async function handle(request: Request, next: () => Response | Promise<Response>) {
    if (find(request)) return next();
    const { data, answer, end } = await begin(headOfWeb(request));
    known.set(request, data);
    const original = answer ? new Response(answer.body, answer) : await next();
    const { cookies, stored } = end();
    await stored;
    if (!cookies.length) return original;
    // The headers of `Response.redirect()` cannot be changed.
    const { body, status, statusText } = original;
    const headers = new Headers(original.headers);
    cookies.forEach((cookie) => headers.append('set-cookie', cookie));
    if (!headers.has('cache-control')) headers.set('cache-control', 'no-store');
    return new Response(body, { status, statusText, headers });
  }

  return {
    of,
    handle,
    async hono(context, next) {
      if (find(context.req)) return next();
      const response = await handle(context.req.raw, async () => {
        // Other middleware may exchange the raw request.
        known.set(context.req, of(context.req.raw));
        await next();
        return context.res;
      });
      if (response === context.res) return;
      // Otherwise Hono puts the cookies of the earlier response in place of these.
      context.res = undefined;
      context.res = response;
    },
    async node(request, response, next) {
      if (!known.has(request)) {
        const { data, answer, end } = await begin(headOfNode(request));
        known.set(request, data);
        endBeforeSending(response, end);
        if (answer) return void response.writeHead(answer.status, answer.headers).end(answer.body);
      }
      await next();
    },
  };
}
