// Compares the built packages with the reports in api/. With --update, it writes those anew.
// Either way it fails if something that a release had has gone or narrowed.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { contractsOf, readReports } from './api-contract.mjs';
import { findBreaks } from './released-api/compare.mjs';
import { ROOT } from './run.mjs';

const [REPORTS, FRESH] = [join(ROOT, 'api'), join(ROOT, 'tmp/api')];
const SERVER = join(ROOT, 'dist/server/types/server/src/index.d.ts');
/** A copy in node_modules makes the entry points foreign to each other, so each report holds only its own. */
const INSTALLED = join(ROOT, 'tmp/api-work/node_modules/ngx-holdfast');
const OWN = join(ROOT, 'tmp/api-work/types');

const library = globSync(join(ROOT, 'dist/holdfast/types/*.d.ts'));
if (!library.length || !existsSync(SERVER)) {
  console.error('Run `npm run build` and `npm run build:server` first.');
  process.exit(1);
}
rmSync(join(ROOT, 'tmp/api-work'), { recursive: true, force: true });
cpSync(join(ROOT, 'dist/holdfast/types'), OWN, { recursive: true });
cpSync(OWN, join(INSTALLED, 'dist/holdfast/types'), { recursive: true });
cpSync(join(ROOT, 'package.json'), join(INSTALLED, 'package.json'));
writeFileSync(join(OWN, 'package.json'), '{ "name": "api-report", "type": "module" }');
const entries = [
  ...library.map((file) => [basename(file, '.d.ts'), join(OWN, basename(file))]),
  ['holdfast-server', SERVER],
];

function configOf([name, file]) {
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    target: 'es2023',
    skipLibCheck: true,
    types: [],
  };
  const none = { default: { logLevel: 'none' } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: FRESH,
        reportTempFolder: FRESH,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: none, tsdocMessageReporting: none },
    },
  });
}

rmSync(FRESH, { recursive: true, force: true });
for (const folder of [FRESH, REPORTS]) mkdirSync(folder, { recursive: true });
const configs = entries.map(configOf);
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entries.map(([, file]) => file),
});
const stale = new Set(globSync('*.md', { cwd: REPORTS }));
for (const config of configs) {
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
  if (!Extractor.invoke(config, { compilerState, localBuild: true, messageCallback }).succeeded)
    process.exit(1);
}
const extracted = entries.map(([name]) => [
  name,
  readFileSync(join(FRESH, `${name}.api.md`), 'utf8'),
]);
const contracts = contractsOf(extracted);
for (const release of readdirSync(join(REPORTS, 'released'))) {
  const breaks = findBreaks(readReports(`api/released/${release}`), contracts);
  if (!breaks.length) continue;
  console.error(`Programs written against release ${release} would break:\n${breaks.join('\n')}`);
  process.exit(1);
}
for (const [entry, report] of contracts) {
  const name = `${entry}.api.md`;
  const path = join(REPORTS, name);
  if (process.argv.includes('--update')) writeFileSync(path, report);
  if (existsSync(path) && readFileSync(path, 'utf8') === report) stale.delete(name);
  else stale.add(name);
}
if (stale.size) {
  console.error(`The public API differs from api/: ${[...stale].join(', ')}.`);
  console.error('If no program can break by it, run `npm run api -- --update`.');
  process.exit(1);
}
