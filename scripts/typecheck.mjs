import { run } from './run.mjs';

// Angular's compiler, so that templates are checked too.
run('ngc', ['-p', 'projects/holdfast/tsconfig.lib.json', '--noEmit']);
run('ngc', ['-p', 'projects/showcase/tsconfig.app.json', '--noEmit']);
run('tsc', ['-p', 'projects/holdfast/schematics/tsconfig.json']);
run('tsc', ['-p', 'projects/server/tsconfig.json']);
run('tsc', ['-p', 'projects/showcase/server/tsconfig.json']);
