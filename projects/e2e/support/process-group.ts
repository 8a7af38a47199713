import { spawn } from 'node:child_process';
import { within } from './deadline.ts';
import { printed } from './server.ts';

const START_MS = 60_000;
const running = new Set();

// A group of its own does not get the terminal's signals, and would outlive the test.
process.on('exit', () => running.forEach((child) => signalGroup(child, 'SIGKILL')));
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));

function signalGroup(child, signal) {
  try {
    process.kill(-child.pid, signal);
  } catch (error) {
    const hasEnded = error.code === 'ESRCH';
    if (!hasEnded) throw error;
  }
}

/** Starts a program in a process group of its own, so that all of it can be killed at once. */
export function startGroup(program, args, variables = {}) {
  const child = spawn(program, args, {
    detached: true,
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  child.stderr.resume();
  running.add(child);

  async function kill(signal = 'SIGKILL') {
    if (running.delete(child)) signalGroup(child, signal);
    await within(10_000, `the end of ${program}`, ended);
  }

  return {
    ended,
    kill,
    /** Gives `work` a limited time to make the program ready, and kills it if that fails. */
    async ready(work) {
      const announced = (pattern) => printed(child, child.stderr, pattern);
      try {
        return await within(START_MS, `the start of ${program}`, work(announced));
      } catch (error) {
        await kill();
        throw error;
      }
    },
  };
}
