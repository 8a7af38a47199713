import { createAdaptorServer } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { build } from 'esbuild';
import { Hono } from 'hono';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../scripts/run.mjs';
import { printed } from '../support/server.ts';

const OUT = join(ROOT, 'tmp/connected');

/** Builds the server, and the application with a new public key in it. Gives the private key. */
export async function buildSite() {
  const entryPoints = {
    server: 'projects/e2e/connected/server.ts',
    keys: 'projects/server/src/tie/keys.ts',
  };
  const node = { bundle: true, packages: 'external', platform: 'node', format: 'esm' };
  await build({ ...node, absWorkingDir: ROOT, entryPoints, outdir: OUT });
  const { publicKey, privateKey } = (await import(join(OUT, 'keys.js'))).generateTieKeys();
  const args = [
    ['node_modules/@angular/cli/bin/ng.js', 'build', 'showcase'],
    ['--browser', 'projects/e2e/connected/app/main.ts'],
    ['--ts-config', 'projects/e2e/connected/app/tsconfig.json'],
    ['--output-path', join(OUT, 'app')],
    ['--define', `PUBLIC_KEY="${publicKey}"`],
  ];
  await promisify(execFile)(process.execPath, args.flat(), { cwd: ROOT });
  return privateKey;
}

async function listen(test, server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  return `http://127.0.0.1:${server.address().port}`;
}

/** Serves the built application from a new loopback origin. */
export function hostApplication(test) {
  const { fetch } = new Hono().get('*', serveStatic({ root: join(OUT, 'app/browser') }));
  return listen(test, createAdaptorServer({ fetch }));
}

export async function startProcess(test, env) {
  const child = spawn(process.execPath, [join(OUT, 'server.js')], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), ended);
  test.after(kill);
  const port = Number(await printed(child, child.stdout, /(?<=port )\d+(?=\.)/));
  const url = `http://127.0.0.1:${port}`;
  const publish = (...args) =>
    fetch(`${url}/publish`, { method: 'POST', body: JSON.stringify(args) });
  return { port, url, kill, publish };
}

/** A load balancer. Each connection goes to its `target` of the moment, or is dropped. */
export async function startBalancer(test, target, { webSockets = true } = {}) {
  const ends = [];
  const balancer = { target, dropAll: () => ends.splice(0).forEach((end) => end()) };
  const server = createServer((client) => {
    if (!balancer.target) return client.destroy();
    const upstream = connect(balancer.target.port, '127.0.0.1');
    const end = () => (client.destroy(), upstream.destroy());
    ends.push(end);
    for (const socket of [client, upstream]) socket.on('error', end).on('close', end);
    client.once('data', (head) => webSockets || (/^upgrade: websocket/im.test(head) && end()));
    client.pipe(upstream).pipe(client);
  });
  return Object.assign(balancer, { url: await listen(test, server) });
}
