// `npm run bench` runs every folder in suites/. `npm run bench -- persistence` runs one, and
// `npm run bench -- persistence/edits` one part of it.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { installLibrary, installPeers } from './harness/install.mjs';
import { printTable } from './harness/table.mjs';

const suites = readdirSync(new URL('suites', import.meta.url));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : suites;

function refuse(kind, name, known) {
  console.error(`There is no ${kind} "${name}". Choose from: ${known.join(', ')}.`);
  process.exit(1);
}

const parts = [];
for (const [suite, only] of wanted.map((name) => name.split('/'))) {
  if (!suites.includes(suite)) refuse('suite', suite, suites);
  const { default: all } = await import(`./suites/${suite}/suite.mjs`);
  if (only && !Object.hasOwn(all, only)) refuse('part', only, Object.keys(all));
  for (const name of only ? [only] : Object.keys(all)) parts.push([`${suite}/${name}`, all[name]]);
}

installPeers();
installLibrary();
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${memory} GB`);
for (const [name, measure] of parts) {
  console.log(`\n## ${name}\n`);
  printTable(await measure());
}
