import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';
import { coldLoad } from './cold-load.mjs';

const SIZE = 10;
const ROUNDS = 7;

/** The time and memory that a large draft takes to come back. */
export function measureRestore() {
  const folder = buildApplication('persistence/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const withDraft = async (name) => {
      const openTab = await newOrigin(folder);
      const tab = await openTab();
      await tab.call('start', name, SIZE);
      await tab.call('type', 10);
      await tab.close();
      return () => coldLoad(openTab, 'restore', name === 'encrypted');
    };
    const openEmpty = await newOrigin(folder);
    const openWithText = async () => {
      const tab = await openEmpty();
      await tab.call('makeText', SIZE);
      return tab;
    };
    const { plain, encrypted, parsed, warm } = await takeTurns(ROUNDS, {
      plain: await withDraft('holdfast'),
      encrypted: await withDraft('encrypted'),
      parsed: () => coldLoad(openWithText, 'parse'),
      warm: () => coldLoad(openEmpty, 'parse', SIZE),
    });
    const time = { unit: 'ms', beside: 'JSON.parse', peer: parsed.time };
    const heap = { unit: 'MB', beside: 'plain objects', peer: warm.heap };
    return [
      { measure: `Restore of ${SIZE} MB`, figure: plain.time, ...time, atMost: 4 },
      {
        measure: `Restore of ${SIZE} MB`,
        figure: plain.time,
        unit: 'ms',
        beside: 'JSON.parse on a grown heap',
        peer: warm.time,
        atMost: 4,
      },
      { measure: 'Heap after it', figure: plain.heap, ...heap, atMost: 2.5 },
      { measure: `Encrypted restore of ${SIZE} MB`, figure: encrypted.time, ...time },
      { measure: 'Heap after it', figure: encrypted.heap, ...heap },
    ];
  });
}
