// Runs many seeds of one simulation on Node. `scripts/test-simulations.mjs` starts it.
import { simulateDevices } from './device-histories';
import { simulateTabs } from './tab-histories';

const [name, first, end, step] = process.argv.slice(2);
const simulate = { tabs: simulateTabs, devices: simulateDevices }[name];
let errors = [];
globalThis.fail = (error) => errors.push(error);
process.on('unhandledRejection', globalThis.fail);

for (let seed = Number(first); seed < Number(end); seed += Number(step)) {
  await simulate(seed).catch(globalThis.fail);
  if (errors.length) console.log(`${name}, seed ${seed}: ${errors[0].message}`);
  errors = [];
}
