import { ODataError } from 'ngx-holdfast/odata';
import { notFound } from '../odata/errors';
import { parseJson, readText } from '../http/read-body';
import { MINUTE_MS } from './account';
import { checkOrigins, refuseCrossSite } from './cross-site';
import { Fields } from './fields';
import { migrate } from './migrations';
import { OPERATIONS } from './operations';
import { DraftServiceOptions, resolveDraftLimits } from './options';
import { Sweeper } from './sweeper';
import { Transactions } from './transactions';

/** A database would store NUL, or half a surrogate pair, as something else: maybe another user. */
const USER_ID = /^[^\0\p{Cs}]{1,256}$/u;

export interface DraftService {
  /** Answers a request whose path starts with the service's. It never rejects. */
  fetch(request: Request): Promise<Response>;
}

/**
 * Keeps each user's drafts, for `withServerDrafts()`.
 *
 * ```ts
 * const drafts = createDraftService({
 *   database: openSqlite('shop.db'),
 *   path: '/api/drafts',
 *   authenticate: async (request) => (await sessionOf(request))?.userId,
 * });
 * app.all('/api/drafts/*', (context) => drafts.fetch(context.req.raw));
 * ```
 */
export function createDraftService(options: DraftServiceOptions): DraftService {
  const { database, origins = [], onError = console.error } = options;
  const limits = resolveDraftLimits(options.limits);
  const base = `/${options.path}/`.replace(/\/+/g, '/');
  const transactions = new Transactions(database);
  const sweeper = new Sweeper(database, transactions);
  let migrated: Promise<void> | undefined;
  checkOrigins(origins);

  async function answer(request: Request): Promise<object> {
    const { pathname } = new URL(request.url);
    const name = pathname.startsWith(base) ? pathname.slice(base.length) : '';
    const operation = OPERATIONS.get(name);
    if (!operation)
      throw notFound(`The draft service has ${[...OPERATIONS.keys()].join(', ')} at ${base}.`);
    if (request.method !== 'POST') throw new ODataError(405, 'MethodNotAllowed', 'Use POST.');
    refuseCrossSite(request, origins);
    const user = await userOf(request, options);
    const text = await readText(request, limits.bodyBytes);
    const fields = new Fields(parseJson(text, request.headers.get('content-type') ?? ''));
    if (fields.user() !== user) {
      throw new ODataError(403, 'WrongUser', 'These drafts are not those of who is signed in.');
    }
    const work = operation(fields, limits);

    await (migrated ??= migrate(database).catch((error: unknown) => {
      migrated = undefined;
      throw error;
    }));
    if (name === 'list') await sweeper.sweep().catch(onError);
    // A refusal is returned, not thrown, so that the request still counts.
    const result = await transactions.run(user, async (account) => {
      if ((await account.lock(1)) <= limits.requestsPerMinute) return work(account);
      const message = `A user can make ${limits.requestsPerMinute} requests a minute.`;
      return new ODataError(429, 'TooManyRequests', message);
    });
    if (result instanceof ODataError) throw result;
    return result;
  }

  return {
    fetch: (request) =>
      answer(request).then(
        (body) => respond(200, body),
        (error: unknown) => {
          if (error instanceof ODataError) return refuse(error);
          onError(error);
          return refuse(new ODataError(500, 'InternalError', 'The server could not do this.'));
        },
      ),
  };
}

async function userOf(request: Request, options: DraftServiceOptions): Promise<string> {
  // Code without types may leave the hook out, and then nobody gets in.
  const user: unknown = await options.authenticate?.(request);
  if (!user) throw new ODataError(401, 'Unauthenticated', 'Sign in to reach your drafts.');
  if (typeof user === 'string' && USER_ID.test(user)) return user;
  throw new TypeError(
    '[holdfast] authenticate() must return the id of a user as well-formed text of up to 256 characters, or nothing.',
  );
}

function refuse({ status, code, message }: ODataError): Response {
  const response = respond(status, { error: { code, message } });
  if (status === 405) response.headers.set('allow', 'POST');
  if (status === 429) {
    const seconds = Math.ceil((MINUTE_MS - (Date.now() % MINUTE_MS)) / 1000);
    response.headers.set('retry-after', String(seconds));
  }
  return response;
}

function respond(status: number, body: object): Response {
  const headers = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
  return Response.json(body, { status, headers });
}
