import { parseArgs } from 'node:util';
import { CONDITIONS } from './conditions.ts';
import { ENGINES } from './engines/index.ts';
import { seeded, shuffled } from './random.ts';

const runsHere = (engine) => engine !== 'webkit' || process.platform === 'linux';

const OPTIONS = {
  rounds: { type: 'string', default: '50' },
  seed: { type: 'string', default: '1' },
  workers: { type: 'string', default: '1' },
  // `--browser firefox:5` gives one engine its own number of rounds.
  browser: { type: 'string', multiple: true, default: Object.keys(ENGINES).filter(runsHere) },
  // `--condition clock` stands for both `clock-ahead` and `clock-behind`.
  condition: { type: 'string', multiple: true, default: Object.keys(CONDITIONS) },
};

/** Turns the command line into a list of rounds. */
export function readPlan() {
  const { values } = parseArgs({ options: OPTIONS });
  const conditions = values.condition.flatMap(conditionsNamed);
  const usualCount = countOf('--rounds', values.rounds);
  const rounds = values.browser.flatMap((choice) => {
    const [engine, ownCount] = choice.split(':');
    if (!Object.hasOwn(ENGINES, engine)) throw unknown('--browser', engine, ENGINES);
    const length = ownCount ? countOf(`The count of --browser ${engine}`, ownCount) : usualCount;
    return Array.from({ length }, (_, index) => planRound(values.seed, engine, index, conditions));
  });
  return { rounds, workers: countOf('--workers', values.workers) };
}

/** Conditions are dealt as from a deck of cards, so that each comes once before any comes twice. */
function planRound(seed, engine, index, conditions) {
  const deal = Math.floor(index / conditions.length);
  const deck = shuffled(conditions, seeded(seed, engine, 'deal', deal));
  const condition = deck[index % deck.length];
  return { engine, number: index + 1, condition, between: seeded(seed, engine, index) };
}

function conditionsNamed(choice) {
  const isChosen = (name) => name === choice || name.startsWith(`${choice}-`);
  const names = Object.keys(CONDITIONS).filter(isChosen);
  if (!names.length) throw unknown('--condition', choice, CONDITIONS);
  return names;
}

function countOf(option, text) {
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1) return count;
  throw new Error(`${option} is "${text}". Give a whole number from 1.`);
}

function unknown(option, text, known) {
  return new Error(`${option} is "${text}". Give one of ${Object.keys(known).join(', ')}.`);
}
