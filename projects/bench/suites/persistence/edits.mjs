import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';

const SIZES = [0.1, 1, 10];
const ROUNDS = 7;
const EDITS = 20;
const PEERS = { ngxs: 'NGXS storage plugin', zustand: 'zustand persist', rxdb: 'RxDB' };
const TARGETS_AT_1_MB = {
  put: { atMost: 1.5 },
  ngxs: { atMost: 0.1 },
  zustand: { atMost: 0.1 },
  rxdb: { under: 1 },
};

/** What one edit costs, with its write. */
export function measureEdits() {
  const folder = buildApplication('persistence/page/main.ts');
  return withBrowser(async (newOrigin) => {
    const entrants = [
      ['idle', 0],
      ['put', 0],
      ...SIZES.flatMap((size) => ['holdfast', ...Object.keys(PEERS)].map((name) => [name, size])),
      ['encrypted', 1],
    ];
    const tabs = new Map();
    const enter = async ([name, size]) => {
      const tab = await (await newOrigin(folder))();
      if (await prepare(tab, name, size)) tabs.set(`${name} ${size}`, tab);
      else await tab.close();
    };
    await Promise.all(entrants.map(enter));
    const turns = [...tabs].map(([id, tab]) => [id, () => takeTurn(tab)]);
    const results = await takeTurns(ROUNDS, Object.fromEntries(turns));
    for (const [id, tab] of tabs) {
      if (!(await tab.call('isStored'))) throw new Error(`${id} MB did not store its last edit.`);
      results[id].bytes = await tab.call('bytesPerEdit', 5);
    }
    return rowsOf(results);
  });
}

/** False for a contender that cannot store a state of this size. */
async function prepare(tab, name, size) {
  await tab.call('start', name, size);
  await tab.call('type', 1);
  if (!(await tab.call('isStored'))) return false;
  await tab.heap();
  await tab.call('type', EDITS);
  return true;
}

async function takeTurn(tab) {
  const before = await tab.threadTime();
  await tab.call('type', EDITS);
  return { time: ((await tab.threadTime()) - before) / EDITS };
}

function rowsOf(results) {
  const time = (name, size) => {
    const result = results[`${name} ${name === 'put' ? 0 : size}`];
    return result ? result.time - results['idle 0'].time : 'over quota';
  };
  const beside = { put: 'bare IndexedDB put', ...PEERS };
  const edit = (size) => ({
    measure: `Edit at ${size} MB`,
    unit: 'ms',
    figure: time('holdfast', size),
  });
  return [
    ...SIZES.flatMap((size) =>
      Object.keys(beside).map((name) => ({
        ...edit(size),
        beside: beside[name],
        peer: time(name, size),
        ...(size === 1 && TARGETS_AT_1_MB[name]),
      })),
    ),
    { ...edit(10), beside: 'edit at 0.1 MB', peer: time('holdfast', 0.1), atMost: 2 },
    {
      measure: 'Encrypted edit at 1 MB',
      unit: 'ms',
      figure: time('encrypted', 1),
      beside: 'plain edit',
      peer: time('holdfast', 1),
      atMost: 2,
    },
    ...[...SIZES.map((size) => ['holdfast', size]), ['encrypted', 1]].map(([name, size]) => ({
      measure: `Written per ${name === 'encrypted' ? 'encrypted ' : ''}edit at ${size} MB`,
      unit: 'B',
      figure: results[`${name} ${size}`].bytes,
      under: 1000,
    })),
    ...Object.entries(PEERS).map(([name, label]) => ({
      measure: 'Written per edit at 1 MB',
      unit: 'B',
      figure: results['holdfast 1'].bytes,
      beside: label,
      peer: results[`${name} 1`].bytes,
    })),
  ];
}
