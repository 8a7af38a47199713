import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

/** Starts the server of a build for one test. `stop` lets it run out, and gives what it has logged. */
export async function startRenderingServer(test, output, env) {
  const child = fork(join(output, 'server/server.mjs'), { env, execArgv: [], silent: true });
  test.after(() => child.kill());
  const log = Promise.all([text(child.stdout), text(child.stderr)]).then((parts) => parts.join(''));
  const [port] = await Promise.race([
    once(child, 'message'),
    log.then((said) => Promise.reject(new Error(`The server did not start:\n${said}`))),
  ]);
  return { url: `http://127.0.0.1:${port}/`, stop: () => (child.disconnect(), log) };
}
