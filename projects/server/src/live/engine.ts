import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket as NetSocket } from 'node:net';
import type { Server, Socket } from 'socket.io';
import { mayCall } from '../http/origins';

// The engine is the layer of Socket.IO that carries a connection, by WebSocket or by polling.

type Session = Socket['conn'];

/** While a closing session waits for one more poll, its transport holds what ends the wait. */
interface PollingTransport {
  readonly shouldClose?: (() => void) | null;
}

/** Whether a request comes from a page that may connect. */
export function mayConnect({ headers }: IncomingMessage, origins: ReadonlySet<string>): boolean {
  const { origin, host, 'sec-fetch-site': site, 'holdfast-live': mark } = headers;
  // A page's own GET has no Origin, but neither has a script tag on another site. Only the first
  // can carry a header.
  return (origin ?? mark) !== undefined && mayCall({ origin, site, host }, origins);
}

/** `allowRequest` sees only a connection's first request, not its later polls or its upgrade. */
export function checkLaterRequests(engine: Server['engine'], origins: ReadonlySet<string>): void {
  engine.use((request: IncomingMessage, _response: unknown, next: (error?: Error) => void) => {
    const isLater = !!URL.parse(request.url ?? '', 'http://host')?.searchParams.has('sid');
    next(isLater && !mayConnect(request, origins) ? new Error('Origin') : undefined);
  });
}

/**
 * Gives a function that closes the engine and leaves nothing behind. By itself, the engine waits 30
 * seconds for each client that does not answer its goodbye, and keeps the process alive meanwhile.
 */
export function closerOf(engine: Server['engine']): () => Promise<void> {
  const sessions = new Set<Session>();
  const upgraded = new Set<NetSocket>();
  engine.on('connection', (session: Session) => {
    sessions.add(session.once('close', () => sessions.delete(session)));
  });
  engine.use(({ headers, socket }: IncomingMessage, _response: unknown, next: () => void) => {
    if (headers.upgrade) upgraded.add(socket.once('close', () => upgraded.delete(socket)));
    next();
  });
  return async () => {
    engine.close();
    for (const { transport } of sessions)
      (transport as unknown as PollingTransport).shouldClose?.();
    await Promise.allSettled([...upgraded].map((socket) => once(socket.destroy(), 'close')));
  };
}
