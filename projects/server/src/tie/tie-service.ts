import { sign } from 'node:crypto';
import { originList } from '../http/origins';
import { readText } from '../http/read-body';
import { HttpService } from '../http/service';
import { readPrivateKey } from './keys';

export interface TieOptions {
  /** From `generateTieKeys()`. */
  readonly privateKey: string;
  /**
   * Every origin where the application may be hosted: `['https://shop.example']`. The service's own
   * counts only if it is listed, since a copy could pass its requests on and so look like that.
   */
  readonly origins: readonly string[];
}

export interface TieService extends HttpService {
  /** Answers a challenge, at any path. */
  fetch(request: Request): Promise<Response>;
}

const CHALLENGE = /^[\da-f]{64}$/;

/**
 * The route that `withServerTie()` asks.
 *
 * ```ts
 * const tie = createTieService({ privateKey, origins: ['https://shop.example'] });
 * hono.all('/api/tie', (context) => tie.fetch(context.req.raw));
 * ```
 */
export function createTieService(options: TieOptions): TieService {
  const key = readPrivateKey(options.privateKey);
  const origins = originList(options.origins);
  if (!origins.size)
    throw new Error('[holdfast] `origins` must list an origin, such as "https://shop.example".');
  return {
    async fetch(request) {
      if (request.method !== 'POST')
        return refusal(405, 'MethodNotAllowed', 'Send the challenge with POST.');
      const origin = request.headers.get('origin') ?? '';
      if (!origins.has(origin))
        return refusal(403, 'OriginNotAllowed', 'The application may not run at this origin.');
      const challenge = await readText(request, 64).catch(() => '');
      if (!CHALLENGE.test(challenge))
        return refusal(
          400,
          'InvalidChallenge',
          'The body must be 64 lowercase hexadecimal digits.',
        );
      const signed = Buffer.from(`holdfast-tie-1\n${origin}\n${challenge}`);
      const signature = sign('sha256', signed, { key, dsaEncoding: 'ieee-p1363' });
      return answer(200, { signature: signature.toString('base64url') });
    },
  };
}

/** Any origin may read it: a copy could not otherwise tell a refusal from a server that is down. */
function answer(status: number, body: object): Response {
  const headers = {
    'access-control-allow-origin': '*',
    'cache-control': 'no-store',
    allow: 'POST',
  };
  return Response.json(body, { status, headers });
}

function refusal(status: number, code: string, message: string): Response {
  return answer(status, { error: { code, message } });
}
