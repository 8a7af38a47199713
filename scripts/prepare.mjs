// Builds the library for `npm pack` and for an install from a git URL.
import { run } from './run.mjs';

if (!process.env.HOLDFAST_SKIP_BUILD)
  run('node', ['scripts/build-library.mjs'], { stdio: ['ignore', 2, 2] });
