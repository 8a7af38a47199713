// Runs far more seeds of the two simulations than the specs do, and prints those that fail.
import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { ROOT } from './run.mjs';

const SIMULATIONS = ['tabs', 'devices'];
const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '100000' },
    first: { type: 'string', default: '0' },
    workers: { type: 'string', default: String(availableParallelism()) },
    simulation: { type: 'string', multiple: true, default: SIMULATIONS },
  },
});

function countOf(name, least) {
  const count = Number(values[name]);
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw new Error(`--${name} is "${values[name]}". Give a whole number from ${least}.`);
}

const seeds = countOf('seeds', 1);
const first = countOf('first', 0);
const workers = countOf('workers', 1);
const unknown = values.simulation.find((name) => !SIMULATIONS.includes(name));
if (unknown) throw new Error(`--simulation is "${unknown}". Give "tabs" or "devices".`);

const outfile = join(ROOT, 'tmp/simulations.mjs');
await build({
  absWorkingDir: ROOT,
  entryPoints: ['projects/holdfast/spec-support/soak.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});

let failed = 0;

/** A worker prints one line for each seed that fails. */
async function work(name, index) {
  const range = [first + index, first + seeds, workers].map(String);
  const child = spawn(process.execPath, ['--max-semi-space-size=64', outfile, name, ...range], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  for await (const line of createInterface(child.stdout)) {
    console.log(line);
    failed++;
  }
  const [code] = await closed;
  if (code !== 0) throw new Error(`A worker of "${name}" stopped before its last seed.`);
}

for (const name of values.simulation) {
  await Promise.all(Array.from({ length: workers }, (_, index) => work(name, index)));
}
console.log(`simulations: ${seeds * values.simulation.length - failed} passed, ${failed} failed`);
process.exit(failed ? 1 : 0);
