import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../../../scripts/run.mjs';

export const BENCH = join(ROOT, 'projects/bench');

const read = (path) => JSON.parse(readFileSync(join(BENCH, path), 'utf8'));

/** Installs the libraries to compare with, when some are missing or out of date. */
export function installPeers() {
  const isInstalled = ([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(BENCH, manifest)) && read(manifest).version === version;
  };
  if (Object.entries(read('package.json').dependencies).every(isInstalled)) return;
  console.log('Installing the libraries to compare with…');
  run('npm', ['ci', '--prefix', '.', '--loglevel=error'], { cwd: BENCH });
}

/** Builds Holdfast, and puts the package where an application would have it. */
export function installLibrary() {
  console.log('Building the library…');
  run('npm', ['run', '-s', 'build'], { stdio: ['ignore', 'ignore', 'inherit'] });
  const target = join(BENCH, 'node_modules/ngx-holdfast');
  rmSync(target, { recursive: true, force: true });
  cpSync(join(ROOT, 'dist/holdfast'), target, { recursive: true });
}
