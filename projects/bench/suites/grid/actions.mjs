import { setTimeout } from 'node:timers/promises';
import { withBrowser } from '../../harness/browser.mjs';
import { buildApplication } from '../../harness/build.mjs';
import { takeTurns } from '../../harness/rounds.mjs';

/** The locale of each contender's text order. AG Grid's fastest has none. */
const LOCALES = { holdfast: 'en-US', agGrid: undefined };
const VIEWS = {
  all: {},
  number: { sortBy: 'Amount' },
  text: { sortBy: 'Name' },
  filter: { nameContains: 'berg' },
};
/** For what a grid does after its first paint. */
const SETTLE_MS = 200;
const SCROLL_FRAMES = 120;
const ROWS_PER_FRAME = 5;

/** Both grids on the same rows, from an action to its painted frame. */
export function measureActions({ count, rounds, stallAtMost }) {
  const folder = buildApplication('grid/page/main.ts');
  return withBrowser(async (newOrigin) => {
    // A new origin has no stored task and no cached code.
    const withRows = async (work) => {
      const tab = await (await newOrigin(folder))();
      await tab.call('makeRows', count);
      return work(tab).finally(() => tab.close());
    };
    const turns = {};
    await withRows(async (tab) => {
      for (const [name, locale] of Object.entries(LOCALES)) {
        const expected = {};
        for (const [key, view] of Object.entries(VIEWS))
          expected[key] = await tab.call('firstIds', view, locale);
        turns[name] = () => takeTurn(withRows, name, expected);
      }
    });
    const { holdfast, agGrid } = await takeTurns(rounds, turns);
    return [
      ['First paint', 'paint', 'ms', 0.333],
      ['Sort by number', 'number', 'ms', 0.333],
      ['Sort by text', 'text', 'ms', 0.666],
      ['Text filter', 'filter', 'ms', 0.5],
      ['Scrolling frame, 95th percentile', 'frame', 'ms', 1],
      ['Main thread per scrolling frame', 'frameWork', 'ms'],
      ['Scrolling frames with rows missing', 'incomplete', '%'],
      ['Heap beyond the rows', 'heap', 'MB', 0.5],
      ['Heap after a sort by text', 'sortedHeap', 'MB', 0.5],
      ['Longest stall', 'stall', 'ms', stallAtMost],
    ].map(([measure, key, unit, atMost]) => ({
      measure,
      unit,
      figure: holdfast[key],
      beside: 'AG Grid',
      peer: agGrid[key],
      atMost,
    }));
  });
}

/** Each action is the first in its tab, so neither its result nor its compiled code is at hand. */
async function takeTurn(withRows, name, expected) {
  const sample = { stall: 0 };
  const timed = async (tab, ...step) => {
    const { time, stall } = await tab.call(...step);
    sample.stall = Math.max(sample.stall, stall);
    return time;
  };
  const paints = [];
  for (const action of ['number', 'text', 'filter']) {
    await withRows(async (tab) => {
      await tab.call('start', name);
      // This also collects what making the rows has left, which would fall on the first paint.
      const before = await tab.heap();
      const weigh = async (key) => {
        if (action === 'text') sample[key] = ((await tab.heap()) - before) / 1e6;
      };
      paints.push(await timed(tab, 'show', expected.all));
      await weigh('heap');
      await setTimeout(SETTLE_MS);
      sample[action] = await timed(tab, 'change', VIEWS[action], expected[action]);
      await weigh('sortedHeap');
      if (action !== 'filter') return;
      await tab.call('change', VIEWS.all, expected.all);
      Object.assign(sample, await scroll(tab));
    });
  }
  return { ...sample, paint: percentile(paints, 0.5) };
}

async function scroll(tab) {
  const before = await tab.threadTime();
  const { intervals, incomplete } = await tab.call('scroll', SCROLL_FRAMES, ROWS_PER_FRAME);
  return {
    // Frames come at multiples of the display's interval. What is finer is the clock's jitter.
    frame: Math.round(percentile(intervals, 0.95)),
    frameWork: ((await tab.threadTime()) - before) / SCROLL_FRAMES,
    incomplete: (100 * incomplete) / SCROLL_FRAMES,
  };
}

function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}
