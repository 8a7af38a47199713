// Installs the dependencies when some are missing or out of date. It runs on the host's Node.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

const read = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
const { dependencies, devDependencies } = read('package.json');
const { packages } = read('package-lock.json');

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  if (!existsSync(join(ROOT, manifest))) return false;
  return read(manifest).version === packages[`node_modules/${name}`]?.version;
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.log('Installing dependencies…');
  // Angular warns about the host's Node, but scripts run on the Node that is installed here.
  run('npm', ['install', '--include=dev', '--no-save', '--loglevel=error'], {
    env: { ...process.env, HOLDFAST_SKIP_BUILD: '1' },
  });
}
