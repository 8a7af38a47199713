import { within } from '../support/deadline.ts';
import { Computer } from './computer.ts';
import { CONDITIONS } from './conditions.ts';
import { ENGINES } from './engines/index.ts';
import { Round } from './round.ts';

const ROUND_MS = 180_000;
/** The origins of past rounds pile up in a profile, and slow its starts. */
const ROUNDS_PER_PROFILE = 50;

/** Plays rounds from a queue that it shares with other workers, until that is empty. */
export async function work(queue, showcase, report) {
  while (queue.length) {
    const { engine } = queue[0];
    const computer = new Computer(ENGINES[engine], showcase);
    for (let count = 0; count < ROUNDS_PER_PROFILE && queue[0]?.engine === engine; count++) {
      const plan = queue.shift();
      const result = await play(plan, computer);
      report.add(plan, result);
      // Whatever a failed round has left behind goes with its profile.
      if (result.failures.length) break;
    }
    await computer.dispose().catch((error) => console.error(`Cleaning up: ${error.message}`));
  }
}

async function play({ condition, between }, computer) {
  const startedAt = performance.now();
  const round = new Round(computer, between);
  try {
    const playing = prepare(computer).then(() => CONDITIONS[condition](round));
    await within(ROUND_MS, 'the end of the round', playing);
  } catch (error) {
    round.expect(false, error.message);
  }
  round.typist?.stop();
  return { ...round.result, duration: performance.now() - startedAt };
}

/** A round goes on with the draft of the one before, unless that has left a question open. */
async function prepare(computer) {
  if (!computer.isRunning) await computer.start();
  const tab = await computer.tab.loaded();
  const isAtRest = await tab.comesToShow(
    1000,
    ({ status, dialog }) => status === 'saved' && !dialog,
  );
  if (!isAtRest) await computer.moveToNewSite();
}
