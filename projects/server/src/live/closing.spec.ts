// In a file of its own, since it counts the timers of the process.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { it } from 'node:test';
import { startLive } from '../spec-support/live';

const timers = () => process.getActiveResourcesInfo().filter((each) => each === 'Timeout');

it('leaves no timer behind for clients that have stopped polling', async (test) => {
  const { live, url } = await startLive(test);
  for (const user of ['ada', 'bob']) {
    const headers = { origin: url, cookie: user };
    const start = `${url}/live/?EIO=4&transport=polling`;
    const { sid } = JSON.parse((await (await fetch(start, { headers })).text()).slice(1));
    const poll = `${start}&sid=${sid}`;
    await fetch(poll, { method: 'POST', headers, body: `40${JSON.stringify({ user })}` });
    const untilSent = async (text) => {
      while (!(await (await fetch(poll, { headers })).text()).includes(text));
    };
    await untilSent('ready');
    if (user === 'bob') continue;
    // Ada's connection is left waiting for one more poll.
    live.disconnect(user);
    await untilSent('41');
  }
  await live.close();
  assert.deepEqual(timers(), []);
});

it('does not wait for a WebSocket that no longer answers', async (test) => {
  const { live, url } = await startLive(test);
  const headers = {
    origin: url,
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': Buffer.alloc(16).toString('base64'),
  };
  const request = get(`${url}/live/?EIO=4&transport=websocket`, { headers });
  const [, socket] = await once(request, 'upgrade');
  test.after(() => socket.destroy());
  await live.close();
  assert.deepEqual(timers(), []);
  await once(socket.resume(), 'close');
});
