import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildApplication } from './build.mjs';

/** The last package in a path. Each of Holdfast's entry points counts as one. */
function packageOf(path) {
  const entryPoint = path.match(/ngx-holdfast-([\w-]+)\.mjs$/)?.[1];
  if (entryPoint) return `ngx-holdfast/${entryPoint}`;
  return path.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? 'the application';
}

/**
 * Builds an application, and gives the kilobytes of all its scripts, lazy ones too: `gzipped`, and
 * by name those of its `packages` before compression.
 */
export function bundleSize(entry) {
  const folder = buildApplication(entry);
  const gzipped = readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length / 1000, 0);
  const { outputs } = JSON.parse(readFileSync(join(folder, '../browser-stats.json'), 'utf8'));
  const packages = {};
  for (const { inputs } of Object.values(outputs)) {
    for (const [path, { bytesInOutput }] of Object.entries(inputs))
      packages[packageOf(path)] = (packages[packageOf(path)] ?? 0) + bytesInOutput / 1000;
  }
  return { gzipped, packages };
}
