import assert from 'node:assert/strict';
import { takeTurns } from '../../harness/rounds.mjs';
import { PAGES } from './pages.mjs';
import { withServer } from './serving.mjs';

const ROUNDS = 41;
const WARM_UP_MS = 2000;

async function compare({ get }, { name, odata }, index) {
  const paths = [`/odata/Sales?${odata}`, `/by-hand/${index}`];
  const idsOf = async (path) => (await get(path)).value.map(({ Id }) => Id);
  const warm = performance.now() + WARM_UP_MS;
  do assert.deepEqual(await idsOf(paths[0]), await idsOf(paths[1]));
  while (performance.now() < warm);

  const [service, route] = paths.map((path) => async () => {
    const start = performance.now();
    await get(path);
    return { time: performance.now() - start };
  });
  const medians = await takeTurns(ROUNDS, { service, route });
  return {
    measure: `50 of 1,000,000 rows, ${name}`,
    figure: medians.service.time,
    unit: 'ms',
    beside: 'A hand-written route',
    peer: medians.route.time,
    atMost: 1.5,
  };
}

/** From sending the request over loopback to holding the parsed rows. */
export function measurePage() {
  return withServer(1_000_000, async (server) => {
    const rows = [];
    for (const [index, page] of PAGES.entries()) rows.push(await compare(server, page, index));
    return rows;
  });
}
