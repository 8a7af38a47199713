import type { Server, Socket } from 'socket.io';
import { Allowances } from './allowances';
import { Connection, Hub } from './connection';
import { identify } from './identity';
import { Settings } from './options';
import { Refusal, toRefusal } from './refusal';
import { userRoom } from './rooms';

const SWEEP_MS = 60_000;

/** Lets in the clients that have a user and are within the limits. Gives the function that stops. */
export function admitClients(
  io: Server,
  settings: Settings,
  broadcast: Hub['broadcast'],
): () => void {
  const { connectionsPerUser } = settings.limits;
  const allowances = new Allowances(settings.limits);
  const users = new WeakMap<Socket, string | undefined>();
  const counts = new Map<string, number>();

  /** Counted from here, and not from `connection`, so that many at once cannot pass together. */
  function count(socket: Socket, user: string): void {
    const open = counts.get(user) ?? 0;
    if (open >= connectionsPerUser)
      throw new Refusal('too-many', `A user has at most ${connectionsPerUser} connections.`);
    if (socket.conn.readyState === 'closed') return;
    counts.set(user, open + 1);
    socket.conn.once('close', () => {
      const left = (counts.get(user) ?? 1) - 1;
      if (left) counts.set(user, left);
      else counts.delete(user);
    });
  }

  /** Visitors cannot be told apart, so each of their connections has an allowance of its own. */
  const visitor = (socket: Socket) => (socket.conn as unknown as { id: string }).id;

  async function admit(socket: Socket): Promise<void> {
    allowances.spend(visitor(socket));
    const user = await identify(socket, settings);
    users.set(socket, user);
    if (user === undefined) return;
    allowances.spend(userRoom(user));
    count(socket, user);
  }

  io.use((socket, next) => {
    admit(socket).then(
      () => next(),
      (error) => next(toRefusal(error, settings.onError)),
    );
  });
  io.on('connection', (socket) => {
    const user = users.get(socket);
    const sender = user === undefined ? visitor(socket) : userRoom(user);
    if (user !== undefined) void socket.join(userRoom(user));
    new Connection(socket, user, { settings, broadcast, spend: () => allowances.spend(sender) });
  });

  const sweep = setInterval(() => allowances.forgetIdle(), SWEEP_MS).unref();
  return () => clearInterval(sweep);
}
