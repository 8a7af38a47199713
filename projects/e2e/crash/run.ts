// Kills real browsers at random moments during typing, and reports the keystrokes that were lost.
import { startShowcase } from '../support/server.ts';
import { ENGINES } from './engines/index.ts';
import { readPlan } from './plan.ts';
import { Report } from './report.ts';
import { work } from './worker.ts';

const { rounds, workers } = readPlan();
// An installation blocks this process, so it must not fall into a round that is being timed.
for (const engine of new Set(rounds.map((round) => round.engine))) await ENGINES[engine].prepare();

const server = await startShowcase();
// The server must also end when a signal ends this process.
process.on('exit', () => void server.stop());
const report = new Report();
try {
  await Promise.all(Array.from({ length: workers }, () => work(rounds, server.url, report)));
} finally {
  await server.stop();
}
report.print();
process.exit(report.failed ? 1 : 0);
