// Bundles the showcase's own server into dist/showcase.
import { build } from 'esbuild';
import { ROOT } from './run.mjs';

await build({
  absWorkingDir: ROOT,
  entryPoints: ['projects/showcase/server/main.ts'],
  outfile: 'dist/showcase/server.mjs',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});
