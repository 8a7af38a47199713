import { ODataError } from 'ngx-holdfast/odata';
import { onFirstUse } from '../database/on-first-use';
import { checkedAuthenticate } from '../http/authenticate';
import { notFound, shownError } from '../http/errors';
import { mayCall, originList } from '../http/origins';
import { parseJson, readText } from '../http/read-body';
import { basePath, HttpService } from '../http/service';
import { MINUTE_MS } from './account';
import { Fields } from './fields';
import { migrate } from './migrations';
import { OPERATIONS } from './operations';
import { DraftOptions, resolveDraftLimits } from './options';
import { Sweeper } from './sweeper';
import { Transactions } from './transactions';

export interface DraftService extends HttpService {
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
export function createDraftService(options: DraftOptions): DraftService {
  const { database, onError = console.error } = options;
  const authenticate = checkedAuthenticate(options.authenticate, 'createDraftService');
  const origins = originList(options.origins);
  const limits = resolveDraftLimits(options.limits);
  const base = basePath(options.path);
  const transactions = new Transactions(database);
  const sweeper = new Sweeper(database, transactions);
  const prepareTables = onFirstUse(() => migrate(database));

  async function answer(request: Request): Promise<object> {
    const { pathname, host } = new URL(request.url);
    const name = pathname.startsWith(base) ? pathname.slice(base.length) : '';
    const operation = OPERATIONS.get(name);
    if (!operation)
      throw notFound(`The draft service has ${[...OPERATIONS.keys()].join(', ')} at ${base}.`);
    if (request.method !== 'POST') throw new ODataError(405, 'MethodNotAllowed', 'Use POST.');
    const { headers } = request;
    const sender = { origin: headers.get('origin'), site: headers.get('sec-fetch-site'), host };
    if (!mayCall(sender, origins))
      throw new ODataError(
        403,
        'CrossSite',
        'Pages of this origin may not call the draft service.',
      );
    const user = await authenticate(request);
    if (!user) throw new ODataError(401, 'Unauthenticated', 'Sign in to reach your drafts.');
    const text = await readText(request, limits.bodyBytes);
    const fields = new Fields(parseJson(text, headers.get('content-type') ?? ''));
    if (fields.user() !== user) {
      throw new ODataError(403, 'WrongUser', 'These drafts are not those of who is signed in.');
    }
    const work = operation(fields, limits);

    await prepareTables();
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
        (error: unknown) => refuse(shownError(error, onError)),
      ),
  };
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
