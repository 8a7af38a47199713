// Runs the specs of the code that runs on Node. They are bundled first, as that code is.
import { build } from 'esbuild';
import { globSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, run } from './run.mjs';

const outdir = 'tmp/node-specs';
const { values, positionals } = parseArgs({
  options: {
    folder: { type: 'string', default: 'projects/{server,showcase/server,holdfast/schematics}' },
  },
  allowPositionals: true,
});
const [filter = ''] = positionals;
const specs = globSync(`${values.folder}/**/*.spec.ts`, { cwd: ROOT });

rmSync(join(ROOT, outdir), { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: specs.filter((path) => path.includes(filter)),
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  sourcemap: 'inline',
  logLevel: 'warning',
});
run('node', ['--enable-source-maps', '--test', `${outdir}/**/*.spec.js`]);
