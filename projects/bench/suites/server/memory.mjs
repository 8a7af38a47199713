import { PAGES } from './pages.mjs';
import { withServer } from './serving.mjs';

const ROUNDS = 10;
const QUERIES = [
  ...PAGES.map(({ odata }) => odata),
  '$count=true',
  '$apply=groupby((City),aggregate(Amount with sum as Total))',
];

function memoryWith(rows) {
  return withServer(rows, async ({ get, memory }) => {
    for (let round = 0; round < ROUNDS; round++) {
      for (const query of QUERIES) await get(`/odata/Sales?${query}`);
    }
    return memory();
  });
}

/** The same requests, one of them for the whole table, to a new process for each size. */
export async function measureMemory() {
  const [small, large] = [await memoryWith(100_000), await memoryWith(1_000_000)];
  const row = (measure, key) => ({
    measure: `${measure}, 1,000,000 rows`,
    figure: large[key],
    unit: 'MB',
    beside: '100,000 rows',
    peer: small[key],
    atMost: 1.1,
  });
  return [row('Peak resident memory', 'peak'), row('Heap after collection', 'heap')];
}
