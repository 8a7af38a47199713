import { Contender, ROW_HEIGHT, View } from './contender';
import { firstIds } from './expected';
import { nextFrame, timeToPaint } from './frames';
import { makeRows, Row } from './rows';
import { idsInView } from './screen';

const CONTENDERS: Record<string, () => Promise<{ start(): Promise<Contender> }>> = {
  holdfast: () => import('./holdfast'),
  agGrid: () => import('./ag-grid'),
};

let rows: Row[];
let grid: Contender;

const look = () => idsInView(grid.scroller, rows);

function shows(expected: readonly number[]): boolean {
  const ids = look();
  return ids.length > 0 && ids.every((id, at) => id === expected[at]);
}

/** No generated row has this quantity. */
const PASTED = '777';
const showsPasted = () =>
  [...document.querySelectorAll('[data-column=Quantity]')].some(
    (cell) => cell.textContent.trim() === PASTED,
  );
const send = (event: Event) => void document.activeElement?.dispatchEvent(event);

const bench = {
  makeRows: (count: number) => void (rows = makeRows(count)),
  firstIds: (view: View, locale?: string) => firstIds(rows, view, locale),
  start: async (name: string) => void (grid = await (await CONTENDERS[name]()).start()),
  show: (expected: number[]) =>
    timeToPaint(
      () => grid.show(rows),
      () => shows(expected),
    ),
  change: (view: View, expected: number[]) =>
    timeToPaint(
      () => grid.change(view),
      () => shows(expected),
    ),

  paste(count: number) {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', `${PASTED}\n`.repeat(count));
    const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
    return timeToPaint(() => send(event), showsPasted);
  },
  undo() {
    const event = new KeyboardEvent('keydown', {
      key: 'z',
      code: 'KeyZ',
      ctrlKey: true,
      bubbles: true,
    });
    return timeToPaint(
      () => send(event),
      () => !showsPasted(),
    );
  },

  /** Scrolls down from the top of unsorted rows. Gives the times between frames, and how many had gaps. */
  async scroll(frames: number, rowsPerFrame: number) {
    const scroller = document.querySelector(grid.scroller) as Element;
    const intervals: number[] = [];
    let incomplete = 0;
    for (let last = (await nextFrame(look)).time; intervals.length < frames;) {
      scroller.scrollTop += rowsPerFrame * ROW_HEIGHT;
      const { time, seen } = await nextFrame(look);
      intervals.push(time - last);
      last = time;
      if (!seen.length) incomplete++;
    }
    const due = frames * rowsPerFrame;
    const hasArrived = () => {
      const ids = look();
      // A million rows are higher than an element can be, so a pixel may stand for a little more.
      const isNear = ids[0] >= due && ids[0] < due * 1.25;
      return isNear && ids.every((id, at) => id === ids[0] + at);
    };
    await timeToPaint(() => undefined, hasArrived);
    return { intervals, incomplete };
  },
};

Object.assign(globalThis, { bench });
