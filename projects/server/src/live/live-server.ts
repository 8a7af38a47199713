import type { Server as HttpServer } from 'node:http';
import type { Server } from 'socket.io';
import { admitClients } from './admission';
import { checkLaterRequests, closerOf, mayConnect } from './engine';
import { checkSize, parseChannel } from './messages';
import { missing } from './optional-package';
import { LiveOptions, settingsOf } from './options';
import { relayThroughPostgres } from './postgres-relay';
import { channelRoom, userRoom } from './rooms';
import { Turns } from './turns';

export interface LiveServer {
  /** Serves `path` on a server that already has the application's handler. */
  attach(server: HttpServer): void;
  /**
   * Sends to the subscribers in all processes, without asking `authorize`.
   *
   * @param options.id As in the channel's `for()`.
   * @param options.user Sends only to this user's subscriptions.
   */
  publish(
    channel: string,
    message: unknown,
    options?: { id?: string | number; user?: string },
  ): Promise<void>;
  /** Ends a user's connections in all processes. Their clients return, and are checked anew. */
  disconnect(user: string): void;
  /** Ends all connections of this process, without waiting for their clients. The HTTP server stays open. */
  close(): Promise<void>;
}

/** Socket.IO's code for a packet that holds an event. */
const EVENT = 2;

/**
 * The server of `socketIoTransport()`. It needs the package `socket.io`.
 *
 * ```ts
 * const live = await createLiveServer({ authenticate, authorize: ({ user, id }) => id === user });
 * live.attach(httpServer);
 * ```
 */
export async function createLiveServer(options: LiveOptions): Promise<LiveServer> {
  const settings = settingsOf(options);
  const { origins, databaseUrl, limits } = settings;
  const socketIo = await import('socket.io').catch(missing('socket.io'));
  let closing: Promise<void> | undefined;
  let closeEngine: (() => Promise<void>) | undefined;

  const io: Server = new socketIo.Server({
    path: settings.path,
    serveClient: false,
    // A message is JSON inside JSON, where each quote takes two bytes.
    maxHttpBufferSize: limits.messageBytes * 2 + 16_384,
    connectTimeout: 15_000,
    cors: origins.size ? { origin: [...origins], credentials: true } : undefined,
    allowRequest: (request, decide) => {
      if (!mayConnect(request, origins))
        return decide('Pages of this origin may not connect.', false);
      const hasRoom = !closing && io.engine.clientsCount < limits.connections;
      decide(hasRoom ? null : 'The server takes no more connections.', hasRoom);
    },
  });
  const leave = databaseUrl && (await relayThroughPostgres(io, databaseUrl, settings.onError));

  const turns = new Turns();
  const broadcast = (name: string, json: string, user?: string) => {
    const packet = { type: EVENT, data: ['message', name, json] };
    const target = { rooms: new Set([channelRoom(name, user)]), except: new Set<string>() };
    // Unlike `emit`, the adapter says when it is done, which keeps a channel's messages in order.
    return turns.take(() => io.sockets.adapter.broadcast(packet, target), name);
  };
  const stopAdmitting = admitClients(io, settings, broadcast);

  return {
    attach(server) {
      if (io.engine) throw new Error('[holdfast] A live server is attached to one HTTP server.');
      const { engine } = io.attach(server);
      checkLaterRequests(engine, origins);
      closeEngine = closerOf(engine);
    },
    async publish(channel, message, target = {}) {
      if (closing) throw new Error('[holdfast] The live server is closed.');
      // A lookup that has failed must not turn a private message into one for everybody.
      for (const key of ['id', 'user'] as const) {
        if (key in target && !target[key] && target[key] !== 0)
          throw new TypeError(
            `[holdfast] publish() has an empty \`${key}\`. Give one, or omit it.`,
          );
      }
      const { name } = parseChannel('id' in target ? `${channel}/${target.id}` : channel);
      const json = checkSize(JSON.stringify(message ?? null), limits.messageBytes);
      await broadcast(name, json, target.user);
    },
    disconnect(user) {
      // Here at once, whatever becomes of the message to the other processes.
      io.local.in(userRoom(user)).disconnectSockets(true);
      if (leave) io.in(userRoom(user)).disconnectSockets(true);
    },
    close: () =>
      (closing ??= (async () => {
        stopAdmitting();
        io.local.disconnectSockets(true);
        await closeEngine?.();
        if (leave) await leave();
      })()),
  };
}
