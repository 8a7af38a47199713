import { cpSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './shell.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** Copies `apps/<name>` out of the checkout and installs it, with Holdfast from `source`. */
export async function installApplication(name, source) {
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, '../apps', name), folder, { recursive: true });
  const flags = [
    '--include=dev',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  await run('npm', ['install', source, ...flags], { cwd: folder });
  return folder;
}

/** Builds an installed application, which also checks its types. Gives the output folder. */
export async function buildApplication(
  folder,
  configuration = 'production',
  env = {},
  project = '',
) {
  const output = join(folder, 'dist', project + configuration);
  const args = ['build', '--configuration', configuration, '--output-path', output, '--stats-json'];
  if (project) args.push(project);
  const { stderr } = await run(process.execPath, ['node_modules/@angular/cli/bin/ng.js', ...args], {
    cwd: folder,
    env: { CI: 'true', ...env },
  });
  // An error during prerendering, or a warning about a dependency, does not fail the command.
  if (/ERROR|WARNING|\[holdfast\]/.test(stderr)) throw new Error(`The build complains:\n${stderr}`);
  return output;
}

/** The names of the packages that have code in a build's output. */
export function bundledPackages(output) {
  const paths = globSync('*stats.json', { cwd: output })
    .flatMap((file) => Object.values(JSON.parse(readFileSync(join(output, file), 'utf8')).outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0));
  return new Set(
    paths.flatMap((path) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
}
