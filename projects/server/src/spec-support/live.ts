import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { createLiveServer } from '../index';

export async function until(condition) {
  for (const end = Date.now() + 20_000; !(await condition()); await setTimeout(5))
    if (Date.now() > end) throw new Error(`Timed out waiting for ${condition}`);
}

/** A live server on loopback that lasts for a test. Its users are the names in their cookies. */
export async function startLive(test, options = {}) {
  const errors = [];
  const live = await createLiveServer({
    authenticate: (request) => request.headers.get('cookie') ?? undefined,
    authorize: ({ user, id }) => id === undefined || id === user,
    onError: (error) => errors.push(error),
    ...options,
  });
  const server = createServer((_request, response) => response.end('the application'));
  live.attach(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  test.after(async () => {
    await live.close();
    server.close().closeAllConnections();
  });

  /** Resolves to a client, or rejects with what the server has said. */
  function connect(user, { transport = 'websocket', headers = {}, auth = { user } } = {}) {
    const socket = io(url, {
      path: '/live',
      auth,
      transports: [transport],
      extraHeaders: { origin: url, ...(user && { cookie: user }), ...headers },
      forceNew: true,
      reconnection: false,
    });
    test.after(() => socket.disconnect());
    const ask = async (...request) => (await socket.emitWithAck(...request))?.code ?? 'ok';
    const client = {
      socket,
      ask,
      heard: [],
      subscribe: (channel) => ask('subscribe', channel),
      publish: (channel, message) => ask('publish', channel, JSON.stringify(message)),
      /** All that the server has sent so far. */
      received: async () => (await ask('subscribe', ''), client.heard),
    };
    socket.on('message', (channel, json) => client.heard.push([channel, JSON.parse(json)]));
    return new Promise((resolve, reject) =>
      socket
        .on('ready', () => resolve(client))
        .on('connect_error', (error) => reject(Object.assign(error, error.data))),
    );
  }
  return { live, url, errors, connect };
}
