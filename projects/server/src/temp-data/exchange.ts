import { TempValues } from 'ngx-holdfast/temp-values';
import { cookieProvider } from './cookie-provider';
import { databaseProvider } from './database-provider';
import { positive, TempDataOptions } from './options';
import { Provider } from './provider';
import { RequestHead } from './request-head';
import { SplitCookie } from './split-cookie';
import { TempData, tempDataOver } from './temp-data';

export interface Ending {
  /** For `Set-Cookie`. None when nothing has changed. */
  readonly cookies: readonly string[];
  /** The response must wait for it, or a redirect could arrive first. It never rejects. */
  readonly stored?: Promise<void>;
}

/** Flash data from the start of one request to its response. */
export interface Exchange {
  readonly data: TempData;
  /** The answer to a request for `client.path`, which does not reach the application. */
  readonly answer?: { status: number; headers: Record<string, string>; body: string };
  end(): Ending;
}

export function createExchanges(
  options: TempDataOptions,
): (head: RequestHead) => Promise<Exchange> {
  const { client, onError = console.error } = options;
  const maxAge = positive('maxAgeSeconds', options.maxAgeSeconds ?? 1200);
  const cookie = new SplitCookie(options.cookie ?? {}, maxAge);
  const provider = providerOf(options, cookie.name);
  const maxBytes = positive('maxBytes', options.maxBytes ?? provider.maxBytes);
  const clientKeys = client?.keys?.map(TempValues.nameOf);
  if (client && !client.path?.startsWith('/'))
    throw new Error(`[holdfast] TempData's client.path is "${client.path}". Start it with "/".`);

  return async (head) => {
    const [old, values] = [cookie.read(head), new TempValues(maxBytes)];
    try {
      const text = old && (await provider.read(old));
      if (text) values.merge(JSON.parse(text) as object);
    } catch (error) {
      onError(error);
    }
    const before = values.remaining();
    let isSent = false;
    const data = tempDataOver(values, () => isSent);
    return {
      data,
      answer:
        head.path === client?.path
          ? answerClient(head, data, clientKeys ?? [...values.entries.keys()])
          : undefined,
      end() {
        isSent = true;
        const text = values.remaining();
        // Otherwise a request for a picture could undo what another has just set.
        if (text === before) return { cookies: [] };
        const { token, stored } = provider.write(text, Date.now() + maxAge * 1000, old);
        return { cookies: cookie.write(head, token), stored: stored?.catch(onError) };
      },
    };
  };
}

function providerOf(options: TempDataOptions, cookieName: string): Provider {
  if (options.provider === 'cookie') return cookieProvider(options.secret, cookieName);
  if (options.provider === 'database') return databaseProvider(options.database);
  throw new Error("[holdfast] TempData needs a provider: 'cookie' or 'database'.");
}

/** Reading removes, so it takes a request that no link, prefetch or form on another site can make. */
function answerClient(head: RequestHead, data: TempData, keys: string[]): Exchange['answer'] {
  const json = (status: number, body: object, more = {}) => ({
    status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...more },
    body: JSON.stringify(body),
  });
  const error = { message: 'Ask for TempData with a POST of application/json.' };
  if (head.method !== 'POST') return json(405, { error }, { allow: 'POST' });
  if (!/^application\/json\s*(?:;|$)/i.test(head.header('content-type')))
    return json(415, { error });
  return json(200, Object.fromEntries(keys.map((key) => [key, data.get(key)])));
}
