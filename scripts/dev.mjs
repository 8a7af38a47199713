// Serves the showcase with live reload, and its API from a second process behind a proxy.
import { spawn } from 'node:child_process';
import { ROOT, run } from './run.mjs';

const port = Number(process.env.PORT ?? 4200);
const env = { ...process.env, API_PORT: String(port + 1) };
const start = (command, args, settings) =>
  spawn(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...env, ...settings },
  });

run('node', ['scripts/build-showcase-server.mjs']);
const children = [
  start('node', ['dist/showcase/server.mjs'], { PORT: env.API_PORT, API_ONLY: '1' }),
  start('ng', ['serve', 'showcase', '--port', String(port)]),
];
const stop = () => children.forEach((child) => child.kill());
for (const child of children) child.on('exit', stop);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop);
