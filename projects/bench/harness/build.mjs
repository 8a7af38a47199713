import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { ROOT, run } from '../../../scripts/run.mjs';
import { BENCH } from './install.mjs';

const INDEX =
  '<!doctype html><html lang="en"><head><base href="/"></head><body><app-root></app-root></body></html>';
const built = new Map();

/**
 * Makes a production build with Angular's own builder, once per run.
 *
 * @param entry The application's main file, from `suites/`.
 * @returns The folder to serve. `browser-stats.json` is beside it.
 */
export function buildApplication(entry) {
  if (!built.has(entry)) built.set(entry, build(entry));
  return built.get(entry);
}

function build(entry) {
  const main = join(BENCH, 'suites', entry);
  const workspace = join(ROOT, 'tmp/bench', entry.replace(/\.ts$/, ''));
  const name = basename(workspace);
  const options = {
    browser: relative(workspace, main),
    tsConfig: 'tsconfig.json',
    index: 'index.html',
    outputPath: 'dist',
    statsJson: true,
    progress: false,
    allowedCommonJsDependencies: ['*'],
  };
  const architect = { build: { builder: '@angular/build:application', options } };
  const files = {
    'index.html': INDEX,
    'tsconfig.json': JSON.stringify({
      extends: join(BENCH, 'tsconfig.json'),
      files: [main],
      include: [],
    }),
    'angular.json': JSON.stringify({
      version: 1,
      cli: { analytics: false, cache: { enabled: false } },
      projects: { [name]: { projectType: 'application', root: '', architect } },
    }),
  };
  mkdirSync(workspace, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(workspace, file), text);
  run('ng', ['build'], { cwd: workspace, stdio: ['ignore', 'ignore', 'inherit'] });
  return join(workspace, 'dist/browser');
}
