import { CONDITIONS } from './conditions.ts';
import { ENGINES } from './engines/index.ts';

const PROGRESS_EVERY = 50;

/** Collects the results of rounds. It prints a failure at once, and the table at the end. */
export class Report {
  #results = [];
  #startedAt = performance.now();

  get failed() {
    return this.#results.filter(hasFailed).length;
  }

  add({ engine, number, condition }, result) {
    this.#results.push({ engine, condition, ...result });
    for (const failure of result.failures) {
      console.error(`${engine}, round ${number}, ${condition}: ${failure}`);
    }
    if (this.#results.length % PROGRESS_EVERY === 0) console.log(this.#progress());
  }

  print() {
    const engines = [...new Set(this.#results.map(({ engine }) => engine))];
    console.table(engines.flatMap((engine) => this.#rowsOf(engine)));
    console.log('Under a quota, keys that were not reported saved may be lost without a failure.');
    console.log("Stand-in for the clock in all engines: a script shifts the page's Date.");
    for (const engine of engines) {
      for (const [fault, standIn] of Object.entries(ENGINES[engine].standIns)) {
        console.log(`Stand-in for "${fault}" in ${engine}: ${standIn}.`);
      }
    }
    console.log(this.#progress());
    console.log(`crash: ${this.#results.length - this.failed} passed, ${this.failed} failed`);
  }

  #rowsOf(engine) {
    const results = this.#results.filter((result) => result.engine === engine);
    const rows = Object.keys(CONDITIONS).flatMap((condition) => {
      const matching = results.filter((result) => result.condition === condition);
      return matching.length ? [{ engine, condition, ...totalsOf(matching) }] : [];
    });
    return [...rows, { engine, condition: 'all', ...totalsOf(results) }];
  }

  #progress() {
    const seconds = Math.round((performance.now() - this.#startedAt) / 1000);
    return `${this.#results.length} rounds and ${sum(this.#results, 'kills')} kills in ${seconds} s.`;
  }
}

const hasFailed = ({ failures }) => failures.length > 0;
const sum = (results, name) => results.reduce((total, result) => total + result[name], 0);

function totalsOf(results) {
  return {
    kills: sum(results, 'kills'),
    'keys typed': sum(results, 'typed'),
    'keys lost': sum(results, 'lost'),
    'oldest lost (ms)': Math.max(...results.map(({ oldestLost }) => oldestLost)),
    failures: results.filter(hasFailed).length,
    's a round': Math.round(sum(results, 'duration') / results.length / 100) / 10,
  };
}
