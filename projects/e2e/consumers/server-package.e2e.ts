import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { run } from './support/shell.ts';
import { temporaryFolder } from './support/temporary-folder.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const MAIN = `
import { createLiveServer, createODataService, defineModel, openSqlite, type RowOf } from 'holdfast-server';
import { sql } from 'kysely';

const NOTE = defineModel({
  name: 'Note',
  key: 'Id',
  fields: { Id: { kind: 'integer', generated: true }, Text: { kind: 'text', required: true } },
});
// @ts-expect-error The types are not \`any\`.
export const wrong: Partial<RowOf<typeof NOTE>> = { Text: 5 };

const database = openSqlite(':memory:');
await sql\`create table Notes (Id integer primary key, Text text)\`.execute(database);
const { fetch } = createODataService({
  database,
  path: '/odata',
  entitySets: { Notes: { model: NOTE } },
  authorize: ({ action }) => action === 'create',
});
const url = 'http://localhost/odata/Notes';
const headers = { 'content-type': 'application/json' };
await fetch(new Request(url, { method: 'POST', headers, body: '{"Text":"Hello"}' }));
console.log(await (await fetch(new Request(url))).text());
await createLiveServer({ authenticate: () => undefined, authorize: () => false }).catch((error) =>
  console.error(error.message),
);
`;

it('the packed holdfast-server compiles and runs in a Node project with no Angular, pg or Socket.IO', async () => {
  const node = (cwd, ...args) => run(process.execPath, args, { cwd });
  const env = { PATH: process.env.PATH };
  await run(process.execPath, ['scripts/build-server-package.mjs'], { cwd: ROOT, env });

  const project = temporaryFolder();
  const installed = join(project, 'node_modules/holdfast-server');
  const packed = await run('npm', ['pack', '--json', join(ROOT, 'dist/server')], { cwd: project });
  mkdirSync(installed, { recursive: true });
  const tarball = join(project, JSON.parse(packed.stdout)[0].filename);
  await run('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: installed });
  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of [...Object.keys(dependencies), 'kysely', '@types/node']) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
  writeFileSync(join(project, 'main.mts'), MAIN);

  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await node(project, tsc, '--strict', '--module', 'nodenext', 'main.mts');
  const { stdout, stderr } = await node(project, 'main.mjs');
  assert.partialDeepStrictEqual(JSON.parse(stdout).value, [{ Id: 1, Text: 'Hello' }]);
  assert.match(stderr, /createLiveServer\(\) needs the package "socket.io"/);

  // Here Socket.IO is installed, so a bundler could take it.
  const bundled = async (name) => {
    const { metafile } = await build({
      stdin: { contents: `export { ${name} } from './dist/server/index.mjs'`, resolveDir: ROOT },
      bundle: true,
      platform: 'node',
      format: 'esm',
      write: false,
      metafile: true,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    return Object.keys(inputs).filter(
      (path) => /socket\.io/.test(path) && inputs[path].bytesInOutput,
    );
  };
  assert.notDeepEqual(await bundled('createLiveServer'), []);
  assert.deepEqual(await bundled('createODataService'), []);
});
