import { setTimeout } from 'node:timers/promises';
import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';

const ROUNDS = 5;
/** For what a tree does after its first paint. */
const SETTLE_MS = 200;
const ACTIONS = { paint: 'First paint', expandAll: 'Expand all', search: 'Search' };

const LARGE = { count: 100_000, tops: 50, fanOut: 10 };
const SMALL = { ...LARGE, count: 10_000 };
const CHAIN = { count: 10_000, tops: 1, fanOut: 1 };

/** The trees on the same nested rows, from an action to its painted frame. */
export function measureActions() {
  const folder = buildApplication('tree/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const turn = (name, size) => () => takeTurn(() => newOrigin(folder), name, size);
    const { holdfast, cdk, list, small } = await takeTurns(ROUNDS, {
      holdfast: turn('holdfast', LARGE),
      cdk: turn('cdk', LARGE),
      list: turn('list', LARGE),
      small: turn('holdfast', SMALL),
    });
    const chain = await turn('holdfast', CHAIN)();
    const rows = (describe) =>
      Object.entries(ACTIONS).map(([key, measure]) => ({
        measure,
        unit: 'ms',
        figure: holdfast[key],
        ...describe(key, measure),
      }));
    return [
      ...rows((key) => ({ beside: 'CDK tree', peer: cdk[key], atMost: 0.333 })),
      ...rows((key) => ({ beside: 'a bare list', peer: list[key] })),
      ...rows((key) => ({ beside: '10,000 nodes', peer: small[key], atMost: 15 })),
      ...rows((key, measure) => ({ measure: `${measure}, 10,000 deep`, figure: chain[key] })),
    ];
  });
}

/** Each action is the first in a tab on a new origin, which has no stored task and no cached code. */
async function takeTurn(newOrigin, name, size) {
  const sample = { paint: 0 };
  for (const action of ['expandAll', 'search']) {
    const tab = await (await newOrigin())();
    await tab.call('start', name, size);
    // This collects what making the rows has left, which would fall on the first paint.
    await tab.heap();
    sample.paint += (await tab.call('show')).time / 2;
    await setTimeout(SETTLE_MS);
    sample[action] = (await tab.call(action)).time;
    await tab.close();
  }
  return sample;
}
