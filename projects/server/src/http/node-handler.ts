import type { IncomingMessage, ServerResponse } from 'node:http';
import { HttpService } from './service';

/** What Express adds. Its `protocol` and `host` follow the setting `trust proxy`. */
interface NodeRequest extends IncomingMessage {
  readonly originalUrl?: string;
  readonly protocol?: string;
  readonly host?: string;
  readonly body?: unknown;
}

const originals = new WeakMap<Request, IncomingMessage>();

/** For `context`: the request of Express or `node:http`, with what middleware has put on it. */
export function nodeRequestOf(request: Request): IncomingMessage | undefined {
  return originals.get(request);
}

/**
 * Serves the OData, draft or tie service in Express, or with `http.createServer`.
 *
 * ```ts
 * express.use('/odata', toNodeHandler(odata));
 * ```
 */
export function toNodeHandler(
  service: HttpService,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    const request = toRequest(incoming);
    const response = request ? await service.fetch(request) : unreadable();
    const body = Buffer.from(await response.arrayBuffer());
    outgoing.statusCode = response.status;
    response.headers.forEach((value, name) => outgoing.setHeader(name, value));
    // The rest of a refused body would hold up the next request on this connection.
    if (response.status === 413) outgoing.setHeader('connection', 'close');
    outgoing.end(body);
  };
}

export function toRequest(incoming: NodeRequest): Request | undefined {
  const { method = 'GET', originalUrl = incoming.url, socket } = incoming;
  const { protocol = 'encrypted' in socket ? 'https' : 'http' } = incoming;
  try {
    const { origin } = new URL(`${protocol}://${incoming.host ?? incoming.headers.host ?? ''}`);
    const headers = new Headers();
    for (const [name, value = []] of Object.entries(incoming.headers))
      for (const each of name.startsWith(':') ? [] : [value].flat()) headers.append(name, each);
    const body = method === 'GET' || method === 'HEAD' ? undefined : bodyOf(incoming);
    const init = { method, headers, body, duplex: 'half' } as RequestInit;
    const request = new Request(origin + originalUrl, init);
    originals.set(request, incoming);
    return request;
  } catch {
    return undefined;
  }
}

/** A body parser such as `express.json()` has used up the stream, and left what it made of it. */
function bodyOf(incoming: NodeRequest): unknown {
  const { body, readableEnded, readableDidRead } = incoming;
  if (!readableEnded) return incoming;
  if (!readableDidRead) return undefined;
  return typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body);
}

function unreadable(): Response {
  const message = 'The method, host or URL of the request is not valid.';
  return Response.json({ error: { code: 'BadRequest', message } }, { status: 400 });
}
