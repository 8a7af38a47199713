import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, RequestListener } from 'node:http';
import { AddressInfo } from 'node:net';
import { describe, it, TestContext } from 'node:test';
import { nodeRequestOf, ODataService, toNodeHandler } from '../index';
import { useLibrary } from '../spec-support/library';

const library = useLibrary();

async function listen(test: TestContext, listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  test.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/odata`;
}

const HOSTS: Record<string, (odata: ODataService) => RequestListener> = {
  Hono: (odata) => {
    const app = new Hono().all('/odata/*', (context) => odata.fetch(context.req.raw));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  Express: (odata) => express().use('/odata', toNodeHandler(odata)),
  'Express behind express.json()': (odata) =>
    express().use(express.json()).use('/odata', toNodeHandler(odata)),
  'node:http': toNodeHandler,
};

const post = (url: string, body: object) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

for (const [name, mount] of Object.entries(HOSTS)) {
  describe(`in ${name}, the service`, () => {
    const start = (test: TestContext) => {
      const limits = { pageSize: 1, bodyBytes: 1000 };
      return listen(test, mount(library({ authorize: () => true, limits }).service));
    };

    it('reads, with links that work', async (test) => {
      const root = await start(test);
      assert.equal((await (await fetch(root)).json())['@odata.context'], `${root}/$metadata`);
      assert.equal(await (await fetch(`${root}/Authors('d%2F%C3%A9')/Name/$value`)).text(), 'Adam');
      const page = await (await fetch(`${root}/Authors?$filter=Name ne '%26'`)).json();
      const next = await (await fetch(page['@odata.nextLink'])).json();
      assert.equal(next.value[0].Name, "O'Brien & Co");
      assert.equal((await fetch(`${root}/Books(1)`, { method: 'HEAD' })).status, 200);
      assert.equal((await fetch(`${root}/Books(99)`)).status, 404);
    });

    it('writes', async (test) => {
      const root = await start(test);
      const created = await post(`${root}/Books`, { Title: 'Ünï' });
      assert.deepEqual([created.status, (await created.json()).Title], [201, 'Ünï']);
      const headers = { 'if-match': '*', 'content-type': 'application/json' };
      const url = created.headers.get('location') ?? '';
      assert.equal((await fetch(url, { method: 'DELETE', headers })).status, 204);
    });

    it('takes a batch', async (test) => {
      const requests = [{ id: '1', method: 'GET', url: 'Books(4)' }];
      const { responses } = await (await post(`${await start(test)}/$batch`, { requests })).json();
      assert.equal(responses[0].body.Title, 'apple');
    });

    it('refuses a large body, and goes on', async (test) => {
      const root = await start(test);
      assert.equal((await post(`${root}/Books`, { Title: 'x'.repeat(50_000) })).status, 413);
      assert.equal((await fetch(`${root}/Books(1)`)).status, 200);
    });
  });
}

it('gives the context what Express middleware has found', async (test) => {
  let user;
  const { service } = library({ context: (request) => (user = nodeRequestOf(request)?.['user']) });
  const app = express()
    .use((request, _, next) => (Object.assign(request, { user: 'ann' }), next()))
    .use('/odata', toNodeHandler(service));
  await fetch(await listen(test, app));
  assert.equal(user, 'ann');
});
