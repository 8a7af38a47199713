import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../../../scripts/run.mjs';
import { run } from './shell.ts';
import { temporaryFolder } from './temporary-folder.ts';

/**
 * Packs the working tree. Gives the path of the tarball and the files in it. It works on a copy,
 * because packing builds into `dist/` and test files run side by side.
 */
export async function packTarball() {
  const folder = temporaryFolder();
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const path of (await run('git', listing, { cwd: ROOT })).stdout.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { stdout } = await run('npm', ['pack', '--json', '--loglevel=error'], { cwd: folder });
  const [{ filename, files }] = JSON.parse(stdout);
  return { path: join(folder, filename), files: files.map(({ path }) => path) };
}

/** The git URL of a clone of HEAD, which has no uncommitted changes and nothing built. */
export async function cloneHead() {
  const folder = temporaryFolder();
  await run('git', ['clone', '--quiet', '--bare', ROOT, folder], { cwd: ROOT });
  return `git+${pathToFileURL(folder)}`;
}
