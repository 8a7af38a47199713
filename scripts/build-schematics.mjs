import { buildSync } from 'esbuild';
import { cpSync } from 'node:fs';
import { join } from 'node:path';

/** The Angular CLI loads schematics with `require`, and brings the packages that they use. */
export function buildSchematics(root, out) {
  const folder = join(root, 'projects/holdfast/schematics');
  buildSync({
    entryPoints: [join(folder, 'ng-add/index.ts')],
    outfile: join(out, 'ng-add.cjs'),
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    logLevel: 'warning',
  });
  for (const name of ['collection.json', 'ng-add.json'])
    cpSync(join(folder, name), join(out, name));
}
