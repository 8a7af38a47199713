import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  globSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installDebianPackage, IS_ROOT } from './browsers.mjs';

function findPrograms() {
  const debian = globSync('/usr/lib/postgresql/*/bin').sort().reverse();
  const folders = [...debian, ...(process.env.PATH ?? '').split(delimiter)];
  return folders.find((folder) => existsSync(join(folder, 'initdb')));
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return IS_ROOT ? { uid: id('-u'), gid: id('-g') } : {};
}

/**
 * Starts an empty cluster in a temporary folder, on a free loopback port. It is stopped and deleted
 * by `stop()`, or when this process ends.
 */
export async function startPostgres() {
  const programs = findPrograms() || (installDebianPackage('postgresql') && findPrograms());
  if (!programs)
    throw new Error(
      'PostgreSQL is missing. Install it (on Debian: sudo apt-get install postgresql).',
    );
  const [port, password, user] = [await freePort(), randomUUID(), account()];
  const folder = mkdtempSync(join(tmpdir(), 'holdfast-postgres-'));
  const [data, log, secret] = ['data', 'log', 'password'].map((name) => join(folder, name));
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', data, ...args], {
      cwd: folder,
      stdio: 'pipe',
      ...user,
    });
  const interrupted = () => process.exit(1);
  const stop = () => {
    process.off('exit', stop).off('SIGINT', interrupted).off('SIGTERM', interrupted);
    if (existsSync(join(data, 'postmaster.pid'))) run('pg_ctl', '-m', 'immediate', 'stop');
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', stop).on('SIGINT', interrupted).on('SIGTERM', interrupted);

  try {
    writeFileSync(secret, password);
    if (IS_ROOT) for (const path of [folder, secret]) chownSync(path, user.uid, user.gid);
    const access = ['-U', 'holdfast', '-A', 'scram-sha-256', `--pwfile=${secret}`];
    run('initdb', ...access, '-E', 'UTF8', '--locale=C', '--no-sync');
    const settings = `-h 127.0.0.1 -p ${port} -k '' -c fsync=off`;
    run('pg_ctl', '-l', log, '-o', settings, '--wait', 'start');
  } catch (cause) {
    const details = existsSync(log) ? readFileSync(log, 'utf8') : '';
    stop();
    throw new Error(`PostgreSQL did not start. ${details}`, { cause });
  }
  return { url: `postgres://holdfast:${password}@127.0.0.1:${port}/postgres`, stop };
}
