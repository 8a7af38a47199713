import { simulateDevices } from '../../spec-support/device-histories';

/** Seeds that have failed in a long run. */
const FOUND = [616, 9145, 16623, 16893, 19830, 45528, 88633];

const simulate = (seed) =>
  simulateDevices(seed).catch((cause) => {
    throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
  });

describe('a seeded simulation of devices that go offline, lose answers and crash between any two steps', () => {
  for (let first = 0; first < 200; first += 25) {
    it(`loses no edit, revives no finished task and comes to rest (seeds from ${first})`, async () => {
      const results = [];
      for (let seed = first; seed < first + 25; seed++) results.push(await simulate(seed));
      // The histories have to reach the hard cases for the run to mean anything.
      expect(results.filter(({ raced }) => raced).length).toBeGreaterThan(10);
      expect(results.filter(({ finished }) => finished).length).toBeGreaterThan(5);
      expect(results.filter(({ unsent }) => unsent).length).toBeGreaterThan(0);
      expect(results.filter(({ rescued }) => rescued).length).toBeGreaterThan(0);
      expect(results.reduce((sum, { synced }) => sum + synced, 0)).toBeGreaterThan(50);
    }, 60_000);
  }

  for (const seed of FOUND) {
    it(`keeps its promises in seed ${seed}`, () => expectAsync(simulate(seed)).toBeResolved());
  }
});
