import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';
import { promisify } from 'node:util';

const OF_THIS_RUN = /^(npm_(package_|lifecycle_|config_local_prefix)|NODE_TEST_|HOLDFAST_)/;

/** A user's shell: the host's Node, and none of the tools that `npm run` puts on the path. */
const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THIS_RUN.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !/node_modules[\\/]\.bin$/.test(folder))
    .join(delimiter),
};

/** Runs a command as a user would. Rejects with all of its output when it fails. */
export async function run(command, args, { cwd, env = {} }) {
  try {
    return await promisify(execFile)(command, args, {
      cwd,
      env: { ...USER_ENV, ...env },
      shell: process.platform === 'win32' && command === 'npm',
      timeout: 10 * 60_000,
    });
  } catch (error) {
    error.message += error.stdout ?? '';
    throw error;
  }
}
