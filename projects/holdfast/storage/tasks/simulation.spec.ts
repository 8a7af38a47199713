import { simulateTabs } from '../../spec-support/tab-histories';

/** Seeds that have failed in a long run. */
const FOUND = [
  16, 79, 2042, 4803, 4980, 6211, 7185, 7407, 7441, 7451, 7773, 7957, 8535, 10246, 10565, 16136,
  20889, 55626, 73248,
];

const simulate = (seed) =>
  simulateTabs(seed).catch((cause) => {
    throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
  });

describe('a seeded simulation of tabs, with failing stores and crashes between any two steps', () => {
  for (const first of [0, 100, 200, 300]) {
    it(`never loses a saved edit and never revives a finished task (seeds from ${first})`, async () => {
      const results = [];
      for (let seed = first; seed < first + 100; seed++) results.push(await simulate(seed));
      // The histories have to reach the hard cases for the run to mean anything.
      for (const hardCase of ['raced', 'finished', 'unseen', 'discarded']) {
        const count = results.filter((result) => result[hardCase]).length;
        expect(count).withContext(hardCase).toBeGreaterThan(20);
      }
      expect(results.reduce((sum, { kept }) => sum + kept, 0)).toBeGreaterThan(500);
    });
  }

  for (const seed of FOUND) {
    it(`keeps its promises in seed ${seed}`, () => expectAsync(simulate(seed)).toBeResolved());
  }
});
