import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';
import { coldLoad } from './cold-load.mjs';

const SIZE = 1;
const ROUNDS = 7;
/** The shorter session has edited every row too, so only the number of edits sets the two apart. */
const [SHORT, LONG] = [10_000, 100_000];
const GROWTH_ALLOWED = 1.25;

const MEASURES = [
  ['liveHeap', 'Heap in the editing tab', 'MB'],
  ['stored', 'Stored size', 'MB'],
  ['time', 'Restore', 'ms'],
  ['heap', 'Heap after a restore', 'MB'],
];

/** Whether costs follow the size of a state or the number of its edits. */
export function measureLongSession() {
  const folder = buildApplication('persistence/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const session = async (editsBefore, edits) => {
      const openTab = await newOrigin(folder);
      const tab = await openTab();
      await tab.call('preload');
      const before = await tab.heap();
      await tab.call('start', 'holdfast', SIZE, editsBefore);
      await tab.call('race', edits);
      const liveHeap = ((await tab.heap()) - before) / 1e6;
      const stored = (await tab.call('storedBytes')) / 1e6;
      await tab.close();
      return async () => ({ liveHeap, stored, ...(await coldLoad(openTab, 'restore', false)) });
    };
    const { fresh, short, long } = await takeTurns(ROUNDS, {
      fresh: await session(LONG - 1, 1),
      short: await session(0, SHORT),
      long: await session(0, LONG),
    });
    return MEASURES.flatMap(([key, label, unit]) => {
      const row = {
        measure: `${label}, ${LONG.toLocaleString('en')} edits`,
        unit,
        figure: long[key],
      };
      return [
        { ...row, beside: 'equal state, freshly written', peer: fresh[key] },
        {
          ...row,
          beside: `${SHORT.toLocaleString('en')} edits`,
          peer: short[key],
          atMost: GROWTH_ALLOWED,
        },
      ];
    });
  });
}
