// Builds the npm package holdfast-server, with the parts of the library that it uses inside it.
import { build } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT, run } from './run.mjs';

const OUT = join(ROOT, 'dist/server');
const EMITTED = join(ROOT, 'tmp/server-types');
const SPECIFIER = /(?<=\bfrom |\bimport\()(['"])([^'"]+)\1/g;

const manifest = JSON.parse(readFileSync(join(ROOT, 'projects/server/package.json'), 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

function checkDeclared(specifier, file) {
  if (specifier.startsWith('node:') || packages.includes(specifier)) return;
  throw new Error(`${file} uses "${specifier}", which projects/server/package.json does not list.`);
}

/** Copies a declaration file and those that it imports, with paths that Node's rules can resolve. */
function copyTypes(module, copied = new Set()) {
  if (copied.has(module)) return;
  copied.add(module);
  const folder = posix.dirname(module);
  const source = readFileSync(join(EMITTED, `${module}.d.ts`), 'utf8');
  const text = source.replace(SPECIFIER, (whole, _quote, specifier) => {
    const path = specifier.startsWith('.')
      ? posix.join(folder, specifier)
      : /^ngx-(holdfast\/.+)/.exec(specifier)?.[1];
    if (!path) return (checkDeclared(specifier, module), whole);
    const target = existsSync(join(EMITTED, `${path}.d.ts`)) ? path : `${path}/index`;
    copyTypes(target, copied);
    return `'${posix.relative(folder, target).replace(/^(?!\.)/, './')}.js'`;
  });
  mkdirSync(join(OUT, 'types', folder), { recursive: true });
  // TypeScript 6 loads no global types unless it is told to.
  const reference = text.includes("'node:") ? '/// <reference types="node" />\n' : '';
  writeFileSync(join(OUT, 'types', `${module}.d.ts`), reference + text);
}

for (const folder of [OUT, EMITTED]) rmSync(folder, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['projects/server/src/index.ts'],
  outfile: join(OUT, 'index.mjs'),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  metafile: true,
  logLevel: 'warning',
});
for (const [file, { imports }] of Object.entries(metafile.outputs)) {
  for (const { path } of imports) checkDeclared(path, file);
}
run('tsc', ['-p', 'projects/server/tsconfig.package.json']);
copyTypes('server/src/index');
for (const file of ['projects/server/package.json', 'projects/server/README.md', 'LICENSE']) {
  cpSync(join(ROOT, file), join(OUT, posix.basename(file)));
}
