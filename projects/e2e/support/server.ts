import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/run.mjs';

export const newFolder = () => mkdtempSync(join(tmpdir(), 'holdfast-'));
export const removeFolder = (folder) =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });

/** Resolves to the first match of `pattern` in what a process prints. */
export function printed(child, stream, pattern) {
  return new Promise((resolve, reject) => {
    let text = '';
    stream.on('data', (chunk) => {
      const match = pattern.exec((text += chunk));
      if (match) resolve(match[0]);
    });
    child.once('exit', () => reject(new Error(`The process ended early: ${text}`)));
  });
}

/** The production build of the showcase, on a free loopback port and an empty database. */
export async function startShowcase(settings = {}) {
  const folder = newFolder();
  const child = spawn(process.execPath, ['dist/showcase/server.mjs'], {
    cwd: ROOT,
    env: {
      ...process.env,
      DATABASE_URL: '',
      SEED_DIR: '',
      PORT: '0',
      DATA_DIR: folder,
      ...settings,
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const url = await printed(child, child.stdout, /http:\/\/127\.0\.0\.1:\d+(?=\/)/);
  return {
    url,
    databaseFile: join(folder, 'showcase.sqlite'),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await once(child, 'exit');
      removeFolder(folder);
    },
  };
}
