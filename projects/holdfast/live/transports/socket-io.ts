import { LiveError, LiveErrorCode, offline } from '../live-error';
import { LiveConnection, LiveTransport } from '../transport';

export interface SocketIoOptions {
  /** `() => import('socket.io-client')`. It is called at the first use, so the package loads lazily. */
  readonly client: () => Promise<{ io(url: string, options: object): unknown }>;
  /** The server's `path`, or its whole URL if it has another origin. Default: `'/live'`. */
  readonly url?: string;
  /** The `Authorization` header for the server's `authenticate`. It runs in an injection context. */
  readonly authorization?: () => string | undefined | Promise<string | undefined>;
}

/** What is used of `socket.io-client`, whose types not every application has. */
interface Socket {
  on(event: string, listener: (...values: never[]) => void): Socket;
  emit(event: string, ...values: string[]): void;
  emitWithAck(event: string, ...values: string[]): Promise<Refusal | null>;
  disconnect(): void;
}

interface Refusal {
  readonly code: LiveErrorCode;
  readonly message: string;
}

const TIMEOUT_MS = 15_000;

/**
 * Messages go through `createLiveServer()` of `holdfast-server`.
 *
 * ```ts
 * withLiveUpdates(socketIoTransport({ client: () => import('socket.io-client') }))
 * ```
 */
export function socketIoTransport(options: SocketIoOptions): LiveTransport {
  if (typeof options?.client !== 'function') {
    throw new TypeError(
      `[holdfast] socketIoTransport() needs \`client\`: a function that imports "socket.io-client".`,
    );
  }
  return async ({ user, receive, closed }) => {
    const [client, authorization] = await Promise.all([
      options.client(),
      options.authorization?.(),
    ]);
    const { origin, pathname } = new URL(options.url ?? '/live', document.baseURI);
    const socket = client.io(origin, {
      path: pathname,
      auth: { user, authorization },
      transports: ['websocket', 'polling'],
      tryAllTransports: true,
      withCredentials: true,
      // A page's own GET has no Origin. This header shows that no other site has sent it.
      extraHeaders: { 'Holdfast-Live': '1' },
      forceNew: true,
      reconnection: false,
      timeout: TIMEOUT_MS,
      ackTimeout: TIMEOUT_MS,
    }) as Socket;
    return new Promise((resolve, reject) => {
      socket
        .on('message', receive)
        .on('ready', (limits: { messageBytes: number }) =>
          resolve(connectionOf(socket, limits.messageBytes)),
        )
        .on('disconnect', () => (reject(offline()), closed()))
        .on('connect_error', (error: Error & { data?: Refusal }) => {
          reject(error.data ? new LiveError(error.data.code, error.data.message) : offline(error));
          socket.disconnect();
        });
    });
  };
}

function connectionOf(socket: Socket, messageBytes: number): LiveConnection {
  const ask = async (event: string, ...values: string[]) => {
    const refusal = await socket
      .emitWithAck(event, ...values)
      .catch((cause: unknown) => Promise.reject(offline(cause)));
    if (refusal) throw new LiveError(refusal.code, refusal.message);
  };
  return {
    subscribe: (channel) => ask('subscribe', channel),
    unsubscribe: (channel) => socket.emit('unsubscribe', channel),
    publish(channel, json) {
      // The server ends a connection that sends far too much, and cannot then say why.
      if (json.length <= messageBytes && new TextEncoder().encode(json).length <= messageBytes)
        return ask('publish', channel, json);
      throw new LiveError('too-large', `The message is larger than ${messageBytes} bytes.`);
    },
    close: () => void socket.disconnect(),
  };
}
