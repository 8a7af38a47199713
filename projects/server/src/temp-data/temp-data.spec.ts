import { getRequestListener } from '@hono/node-server';
import express from 'express';
import fc from 'fast-check';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { createTempData, openSqlite } from '../index';
import { openTestDatabase } from '../spec-support/test-database';

const secret = 'a secret that is long enough for a spec';
const COOKIE = { provider: 'cookie', secret };
const ASK = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{}' };

async function inDatabase(test) {
  const { database, close } = await openTestDatabase();
  test.after(close);
  return { provider: 'database', database };
}

/** Keeps cookies as a browser does. */
class Jar extends Map {
  header = () => [...this].map((pair) => pair.join('=')).join('; ');
  take(response) {
    this.lines = response.headers.getSetCookie();
    for (const line of this.lines) {
      const [name, value] = line.split(';')[0].split('=');
      if (line.includes('Max-Age=0')) this.delete(name);
      else this.set(name, value);
    }
    return response;
  }
}

/** Gives a function that makes one request, and gives what `work` made of its flash data. */
function visitor(options, jar = new Jar()) {
  const tempData = createTempData(options);
  const visit = async (work, url = 'http://localhost/', headers = {}) => {
    const request = new Request(url, { headers: { cookie: jar.header(), ...headers } });
    let result;
    const next = () => ((result = work(tempData.of(request))), Response.redirect(url, 303));
    jar.take(await tempData.handle(request, next));
    return result;
  };
  return Object.assign(visit, { jar });
}

const HOSTS = {
  Hono(tempData, work) {
    const app = new Hono().use(tempData.hono, bodyLimit({ maxSize: 99 })).all('*', (context) => {
      context.header('set-cookie', 'own=1');
      return context.json(work(tempData.of(context.req), context.req.path));
    });
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  Express: (tempData, work) =>
    express()
      .use(express.json(), tempData.node, tempData.node)
      .use((request, response, next) => {
        response.cookie('own', '1').json(work(tempData.of(request), request.path));
        next();
      }),
  'node:http': (tempData, work) => (request, response) =>
    tempData.node(request, response, () => {
      const body = JSON.stringify(work(tempData.of(request), request.url));
      response.writeHead(200, 'Fine', { 'Set-Cookie': 'own=1' }).write(body);
      response.end();
    }),
};

for (const [provider, optionsFor] of Object.entries({
  cookie: () => COOKIE,
  database: inDatabase,
})) {
  describe(`TempData in the ${provider}`, () => {
    it('lasts until the request that gets it, under any letter case', async (test) => {
      const visit = visitor(await optionsFor(test));
      await visit((data) => data.set({ key: 'Saved' }, { id: 5 }));
      assert.deepEqual(await visit((data) => data.peek('SAVED')), { id: 5 });
      assert.deepEqual(visit.jar.lines, []);
      assert.equal(await visit((data) => data.get('saved').id + data.get('saved').id), 10);
      assert.deepEqual([await visit((data) => data.get('saved')), visit.jar.size], [undefined, 0]);
    });

    it('keeps one key or all, and removes one or all', async (test) => {
      const visit = visitor(await optionsFor(test));
      const all = (data) => ['a', 'b', 'c'].map((key) => data.get(key) ?? '-').join('');
      await visit((data) => ['a', 'b', 'c'].forEach((key) => data.set(key, key)));
      await visit((data) => (all(data), data.keep()));
      assert.equal(await visit((data) => (data.keep('A'), data.keep('b'), all(data))), 'abc');
      await visit((data) => data.delete('B'));
      assert.equal(await visit((data) => (data.keep(), all(data))), 'a--');
      await visit((data) => data.delete());
      assert.equal(await visit(all), '---');
    });

    it('gives back any JSON under any key', async (test) => {
      const visit = visitor(await optionsFor(test));
      const keys = fc.oneof(fc.constant('__proto__'), fc.string({ unit: 'binary', minLength: 1 }));
      const property = fc.asyncProperty(keys, fc.jsonValue({ maxDepth: 2 }), async (key, value) => {
        await visit((data) => data.set(key, value));
        assert.equal(JSON.stringify(await visit((data) => data.get(key))), JSON.stringify(value));
      });
      await fc.assert(property, { seed: 8, numRuns: 50 });
    });

    it('shows nothing to another browser, for a damaged cookie, or after its time', async (test) => {
      const options = { ...(await optionsFor(test)), maxAgeSeconds: 60 };
      const visit = visitor(options);
      const peek = (data) => data.peek('a');
      await visit((data) => data.set('a', 'private words'));
      const value = visit.jar.get('holdfast-temp');
      assert.doesNotMatch(Buffer.from(value.slice(2), 'base64url').toString(), /private/);
      for (const other of ['', '1.x', '%', `99999999999.${value}`, value.slice(0, -2)])
        assert.equal(await visitor(options, new Jar([['holdfast-temp', other]]))(peek), undefined);
      assert.equal(await visitor(options, visit.jar)(peek), 'private words');
      test.mock.timers.enable({ apis: ['Date'], now: Date.now() + 61_000 });
      assert.equal(await visit(peek), undefined);
    });

    it('refuses too much and what is not JSON, and keeps the rest', async (test) => {
      const visit = visitor(await optionsFor(test));
      const limit = provider === 'cookie' ? 5000 : 100_000;
      const late = await visit((data) => {
        data.set('a', 1);
        assert.throws(
          () => data.set('a', 'é'.repeat(limit / 2)),
          new RegExp(`limit is ${limit}\\.`),
        );
        assert.throws(() => data.set('a', { at: new Date() }), /not plain JSON. Its "at"/);
        assert.throws(() => data.set('', 1), /key of TempData/);
        return data;
      });
      assert.throws(() => late.set('b', 1), /once the response has begun/);
      assert.equal(await visit((data) => data.get('a')), 1);
    });

    for (const [host, mount] of Object.entries(HOSTS)) {
      it(`works in ${host}, beside other cookies, and gives the client its keys`, async (test) => {
        const client = { path: '/temp', keys: ['Message', 'absent'] };
        const tempData = createTempData({ ...(await optionsFor(test)), client });
        const message = 'm'.repeat(4500);
        const work = (data, path) => {
          if (path === '/set')
            Object.entries({ message, own: 7 }).forEach((pair) => data.set(...pair));
          return path === '/get' ? (data.get('own') ?? null) : null;
        };
        const server = createServer(mount(tempData, work)).listen(0, '127.0.0.1');
        await once(server, 'listening');
        test.after(() => server.close().closeAllConnections());
        const jar = new Jar();
        const call = async (path, init = {}) => {
          const headers = { ...init.headers, cookie: jar.header() };
          const url = `http://127.0.0.1:${server.address().port}${path}`;
          return jar.take(await fetch(url, { ...init, headers }));
        };

        const first = await call('/set', ASK);
        assert.deepEqual([first.status, first.headers.get('cache-control')], [200, 'no-store']);
        assert.deepEqual([jar.get('own'), jar.size], ['1', provider === 'cookie' ? 3 : 2]);
        assert.equal((await call('/temp')).status, 405);
        assert.equal((await call('/temp', { method: 'POST', body: 'a form' })).status, 415);
        assert.deepEqual(await (await call('/temp', ASK)).json(), { message });
        assert.deepEqual(await (await call('/temp?again', ASK)).json(), {});
        assert.equal(await (await call('/get')).json(), 7);
        assert.deepEqual([await (await call('/get')).json(), [...jar.keys()]], [null, ['own']]);
      });
    }
  });
}

describe("TempData's cookie", () => {
  const lineOf = async (cookie, ...request) => {
    const visit = visitor({ ...COOKIE, cookie });
    await visit((data) => data.set('a', 1), ...request);
    return visit.jar.lines[0].replace(/=[^;]+/, '');
  };

  it('is HttpOnly, Strict, and Secure outside local development', async () => {
    const local = 'holdfast-temp; Max-Age=1200; Path=/; HttpOnly; SameSite=Strict';
    for (const host of ['localhost:4200', '127.0.0.1', '[::1]:80'])
      assert.equal(await lineOf({}, `http://${host}/`), local);
    for (const request of [
      ['http://shop.example/'],
      ['http://localhost.example/'],
      ['https://localhost/'],
      ['http://localhost/', { 'x-forwarded-proto': 'https' }],
    ])
      assert.equal(await lineOf({}, ...request), `${local}; Secure`);
  });

  it('can be configured', async () => {
    const cookie = { name: 'f', path: '/a', domain: 'shop.example', httpOnly: false };
    assert.equal(
      await lineOf({ ...cookie, sameSite: 'Lax', secure: false }, 'https://shop.example/'),
      'f; Max-Age=1200; Path=/a; Domain=shop.example; SameSite=Lax',
    );
    assert.match(await lineOf({ sameSite: 'None' }), /None; Secure$/);
  });

  it('is split over 4 KB, and leaves no part behind', async () => {
    const visit = visitor({ ...COOKIE, maxBytes: 10_000 });
    for (const [length, parts] of [
      [9992, 4],
      [3100, 2],
      [2800, 1],
    ]) {
      await visit((data) => data.set('a', 'x'.repeat(length)));
      assert.equal(visit.jar.size, parts);
      assert.ok(visit.jar.lines.every((line) => line.length <= 4096));
      assert.equal(await visit((data) => data.peek('a').length), length);
    }
  });

  it('is read with an older secret only while that is listed', async () => {
    const [visit, newer] = [visitor(COOKIE), secret.toUpperCase()];
    await visit((data) => data.set('a', 1));
    const readWith = (secret) =>
      visitor({ ...COOKIE, secret }, visit.jar)((data) => data.peek('a'));
    assert.deepEqual([await readWith(newer), await readWith([newer, secret])], [undefined, 1]);
  });
});

describe("TempData's table", () => {
  it('loses rows that are read or expired', async (test) => {
    const options = await inDatabase(test);
    const rows = () => options.database.selectFrom('holdfast_temp_data').selectAll().execute();
    const set = (data) => data.set('a', 1);
    await Promise.all([visitor(options)(set), visitor(options)(set)]);
    assert.equal((await rows()).length, 2);
    test.mock.timers.enable({ apis: ['Date'], now: Date.now() + 1_300_000 });
    const visit = visitor(options);
    await visit(set);
    await visit((data) => data.get('a'));
    assert.deepEqual(await rows(), []);
  });

  it('reports a failure, and lets the request go on', async () => {
    const [database, errors] = [openSqlite(':memory:'), []];
    const visit = visitor({
      provider: 'database',
      database,
      onError: (error) => errors.push(error),
    });
    await visit((data) => data.set('a', 1));
    await database.destroy();
    assert.equal(await visit((data) => (data.set('b', 1), data.get('a'))), undefined);
    assert.equal(errors.length, 2);
  });
});

it('names what is wrong with the set-up of TempData', () => {
  for (const [options, message] of [
    [{ provider: undefined }, /needs a provider/],
    [{ provider: 'database' }, /needs a `database`/],
    [{ secret: 'short' }, /at least 32 characters/],
    [{ secret: undefined }, /at least 32 characters/],
    [{ maxBytes: 0 }, /maxBytes is 0/],
    [{ cookie: { name: 'a;b' } }, /"a;b" cannot be the name/],
    [{ cookie: { sameSite: 'None', secure: false } }, /only if it is secure/],
    [{ cookie: { name: '__Host-a', path: '/a' } }, /no domain and the path/],
    [{ client: { path: 'temp' } }, /Start it with/],
  ])
    assert.throws(() => createTempData({ ...COOKIE, ...options }), message);
  assert.throws(() => createTempData(COOKIE).of(new Request('http://localhost/')), /no TempData/);
});
