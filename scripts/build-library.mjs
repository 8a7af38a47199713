// Builds the npm package ngx-holdfast into dist/holdfast.
import { join } from 'node:path';
import { buildSchematics } from './build-schematics.mjs';
import { ROOT, run } from './run.mjs';

run('ng', ['build', 'holdfast']);
buildSchematics(ROOT, join(ROOT, 'dist/holdfast/schematics'));
