import type { IncomingMessage } from 'node:http';

/** What the middleware needs of a request. It never touches the body. */
export interface RequestHead {
  readonly method: string;
  readonly path: string;
  /** With the port. */
  readonly host: string;
  readonly isEncrypted: boolean;
  header(name: string): string;
}

export function headOfWeb({ method, url, headers }: Request): RequestHead {
  const { pathname: path, host, protocol } = new URL(url);
  const header = (name: string) => headers.get(name) ?? '';
  return { method, path, host, isEncrypted: protocol === 'https:', header };
}

export function headOfNode(request: IncomingMessage & { originalUrl?: string }): RequestHead {
  const { method = 'GET', originalUrl = request.url ?? '', headers, socket } = request;
  const header = (name: string) => String(headers[name] ?? '');
  const [path, host] = [originalUrl.split('?')[0], header('host') || header(':authority')];
  return { method, path, host, isEncrypted: 'encrypted' in socket, header };
}

const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i;

/** A proxy in production may also ask for localhost, so the host alone does not tell. */
export function isLocalDevelopment({ host, isEncrypted, header }: RequestHead): boolean {
  const isForwarded = /https/i.test(header('x-forwarded-proto') + header('forwarded'));
  const isProduction = process.env['NODE_ENV'] === 'production';
  return LOOPBACK.test(host) && !isEncrypted && !isForwarded && !isProduction;
}
