import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createLiveServer } from '../index';
import { startLive, until } from '../spec-support/live';

const ELSEWHERE = 'http://127.0.0.1:1';

for (const transport of ['websocket', 'polling']) {
  describe(`createLiveServer over ${transport}`, () => {
    it('delivers to the subscribers of a channel, until they unsubscribe', async (test) => {
      const { connect, live } = await startLive(test);
      const [ada, bob] = [await connect('ada', { transport }), await connect('bob', { transport })];
      await Promise.all([ada.subscribe('news'), bob.subscribe('news')]);
      await ada.publish('news', { text: 'one' });
      bob.socket.emit('unsubscribe', 'news');
      await bob.subscribe('other');
      await live.publish('news', 2);
      assert.deepEqual(await bob.received(), [['news', { text: 'one' }]]);
      assert.deepEqual(await ada.received(), [...bob.heard, ['news', 2]]);
    });

    it('keeps users apart', async (test) => {
      const { connect, live } = await startLive(test, { anonymous: true });
      const [ada, ...others] = await Promise.all(
        ['ada', 'bob', null].map((user) => connect(user, { transport })),
      );
      await Promise.all([ada.subscribe('inbox/ada'), ada.subscribe('inbox')]);
      for (const other of others) {
        assert.equal(await other.subscribe('inbox/ada'), 'forbidden');
        assert.equal(await other.publish('inbox/ada', 'forged'), 'forbidden');
        assert.equal(await other.subscribe('inbox'), 'ok');
      }
      await ada.publish('inbox/ada', 1);
      await live.publish('inbox', 2, { id: 'ada' });
      await live.publish('inbox', 3, { user: 'ada' });
      assert.deepEqual((await ada.received()).flat(), ['inbox/ada', 1, 'inbox/ada', 2, 'inbox', 3]);
      for (const other of others) assert.deepEqual(await other.received(), []);
    });

    it('checks the origin', async (test) => {
      const own = await startLive(test);
      for (const origin of [ELSEWHERE, 'null'])
        await assert.rejects(own.connect('ada', { transport, headers: { origin } }));
      const listed = await startLive(test, { origins: [ELSEWHERE] });
      const unlisted = { origin: 'http://127.0.0.1:2' };
      await assert.rejects(listed.connect('ada', { transport, headers: unlisted }));
      await listed.connect('ada', { transport, headers: { origin: ELSEWHERE } });
    });

    it('limits the size of a message in bytes', async (test) => {
      const { connect, live } = await startLive(test, { limits: { messageBytes: 50_000 } });
      const ada = await connect('ada', { transport });
      assert.equal(await ada.publish('news', '"'.repeat(24_999)), 'ok');
      assert.equal(await ada.publish('news', 'é'.repeat(25_000)), 'too-large');
      await assert.rejects(live.publish('news', 'é'.repeat(25_000)), /50000 bytes/);
      await assert.rejects(ada.publish('news', 'x'.repeat(200_000)), /disconnected/);
    });
  });
}

describe('createLiveServer', () => {
  it('checks the origin of every poll, and wants proof where there is none', async (test) => {
    const { url } = await startLive(test);
    const poll = `${url}/live/?EIO=4&transport=polling`;
    assert.equal((await fetch(poll)).status, 403);
    const opened = await fetch(poll, { headers: { 'holdfast-live': '1' } });
    const { sid } = JSON.parse((await opened.text()).slice(1));
    const send = (origin) =>
      fetch(`${poll}&sid=${sid}`, { method: 'POST', body: '40', headers: { origin } });
    assert.equal((await send(ELSEWHERE)).status, 400);
    assert.equal((await send(url)).status, 200);
  });

  it('refuses a visitor, and a page that shows another user than its cookie', async (test) => {
    const { connect } = await startLive(test);
    for (const [cookie, user] of [
      [null, null],
      [null, 'ada'],
      ['bob', 'ada'],
      ['ada', null],
      ['ada', ['ada']],
    ])
      await assert.rejects(connect(cookie, { auth: { user } }), { code: 'unauthenticated' });
  });

  it('takes a page that has signed out for a visitor, whatever its cookie', async (test) => {
    const { connect } = await startLive(test, { anonymous: true });
    const page = await connect('ada', { auth: { user: null } });
    assert.equal(await page.subscribe('inbox/ada'), 'forbidden');
  });

  it('gives a token to authenticate as the Authorization header', async (test) => {
    const authenticate = ({ headers }) => headers.get('authorization')?.replace('Bearer ', '');
    const { connect } = await startLive(test, { authenticate });
    const withToken = (authorization) => connect(null, { auth: { user: 'ada', authorization } });
    await withToken('Bearer ada');
    await assert.rejects(withToken('Bearer\nada'), { code: 'invalid' });
  });

  it('tells authorize what is asked, and takes only true for an answer', async (test) => {
    const asked = [];
    const { connect } = await startLive(test, { authorize: (access) => asked.push(access) });
    assert.equal(await (await connect('ada')).publish('orders/5/a', { n: 1 }), 'forbidden');
    assert.deepEqual(asked, [
      { user: 'ada', action: 'publish', channel: 'orders', id: '5/a', message: { n: 1 } },
    ]);
  });

  it("gives no choice of names a way into another user's messages", async (test) => {
    const authenticate = ({ headers }) => JSON.parse(headers.get('authorization'));
    const { connect, live } = await startLive(test, { authenticate, authorize: () => true });
    const name = fc
      .string({ unit: fc.constantFrom(...'a:/",'), maxLength: 3 })
      .map((s) => `a${s}a`);
    const property = fc.asyncProperty(
      name,
      name,
      name,
      name,
      async (user, own, target, channel) => {
        const client = await connect(null, { auth: { user, authorization: JSON.stringify(user) } });
        await client.subscribe(own);
        await live.publish(channel, 1, { user: target });
        assert.equal((await client.received()).length, +(user === target && own === channel));
        client.socket.disconnect();
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 50 });
    for (const target of [{ user: undefined }, { id: undefined }, { user: '' }])
      await assert.rejects(live.publish('inbox', 1, target), /empty/);
  });

  it('ends a connection whose session has ended, at its next request', async (test) => {
    let session = 'ada';
    const { connect } = await startLive(test, { authenticate: () => session });
    const clients = [await connect('ada'), await connect('ada')];
    session = undefined;
    assert.equal(await clients[0].publish('news', 1), 'unauthenticated');
    assert.equal(await clients[1].subscribe('news'), 'unauthenticated');
    await until(() => clients.every(({ socket }) => socket.disconnected));
  });

  for (const lost of ['session', 'right']) {
    it(`ends a silent connection that has lost its ${lost}`, async (test) => {
      const has = { session: 'ada', right: true };
      const { connect } = await startLive(test, {
        authenticate: () => has.session,
        authorize: () => has.right,
        limits: { recheckMs: 10 },
      });
      const ada = await connect('ada');
      await ada.subscribe('news');
      has[lost] = undefined;
      await until(() => ada.socket.disconnected);
    });
  }

  it('disconnects one user', async (test) => {
    const { connect, live } = await startLive(test);
    const [ada, bob] = [await connect('ada'), await connect('bob')];
    live.disconnect('ada');
    await until(() => ada.socket.disconnected);
    assert.equal(await bob.subscribe('news'), 'ok');
  });

  it('does not let a slow subscribe outlast the unsubscribe after it', async (test) => {
    const authorize = () => new Promise((resolve) => setImmediate(resolve, true));
    const { connect, live } = await startLive(test, { authorize });
    // Polling sends both requests in one body.
    const ada = await connect('ada', { transport: 'polling' });
    ada.socket.emit('first');
    void ada.subscribe('news');
    ada.socket.emit('unsubscribe', 'news');
    await ada.subscribe('other');
    await live.publish('news', 1);
    assert.deepEqual(await ada.received(), []);
  });

  it("limits a user's rate across connections, and no other user's", async (test) => {
    const { connect } = await startLive(test, { limits: { requestsPerSecond: 1, burst: 5 } });
    const tabs = [await connect('ada'), await connect('ada')];
    const sends = tabs.flatMap((tab) => [1, 2, 3].map((n) => tab.publish('news', n)));
    assert.ok((await Promise.all(sends)).includes('too-fast'));
    assert.equal(await (await connect('bob')).publish('news', 1), 'ok');
    await until(async () => (await tabs[0].publish('news', 1)) === 'ok');
  });

  it('limits subscriptions and connections', async (test) => {
    const limits = { subscriptions: 1, connectionsPerUser: 1 };
    const { connect } = await startLive(test, { limits });
    const ada = await connect('ada');
    assert.deepEqual(await Promise.all(['a', 'b', 'a'].map(ada.subscribe)), [
      'ok',
      'too-many',
      'ok',
    ]);
    await assert.rejects(connect('ada'), { code: 'too-many' });
    ada.socket.disconnect();
    await until(() => connect('ada').catch(() => false));

    const small = await startLive(test, { limits: { connections: 1 } });
    await small.connect('ada');
    await assert.rejects(small.connect('bob'));
  });

  it('refuses bad requests, and goes on', async (test) => {
    const { connect, errors } = await startLive(test);
    const ada = await connect('ada');
    ada.socket.emit('subscribe').emit('publish', 'news').emit('unsubscribe', {});
    for (const channel of ['', '/a', 'a/', 5, null, ['a'], 'a'.repeat(201)])
      assert.equal(await ada.subscribe(channel), 'invalid');
    for (const text of ['{', '', { a: 1 }, Buffer.from('1')])
      assert.equal(await ada.ask('publish', 'news', text), 'invalid');
    assert.deepEqual([await ada.subscribe('news'), errors], ['ok', []]);
  });

  it("reports a hook's error, and does not send its text", async (test) => {
    const authorize = () => Promise.reject(new Error('secret'));
    const { connect, errors } = await startLive(test, { authorize });
    const refusal = await (await connect('ada')).socket.emitWithAck('subscribe', 'news');
    assert.deepEqual(refusal, { code: 'failed', message: 'The server could not do this.' });
    assert.equal(errors[0].message, 'secret');
  });

  it('closes, and leaves the HTTP server running', async (test) => {
    const { connect, live, url } = await startLive(test);
    const ada = await connect('ada');
    await live.close();
    await until(() => ada.socket.disconnected);
    await assert.rejects(connect('ada'));
    assert.equal(await (await fetch(url)).text(), 'the application');
  });

  it('names an option that is wrong', async () => {
    const hooks = { authenticate: () => undefined, authorize: () => false };
    for (const [wrong, name] of [
      [{ authenticate: undefined }, /authenticate/],
      [{ authorize: undefined }, /authorize/],
      [{ path: 'live' }, /path/],
      [{ origins: ['*'] }, /origins/],
      [{ limits: { burst: 0 } }, /burst/],
    ])
      await assert.rejects(createLiveServer({ ...hooks, ...wrong }), name);
  });
});
