import { timeToPaint } from '../../grid/page/frames';
import { Contender } from './contender';
import { Entry, makeEntries, Size } from './entries';
import { expectedLines } from './expected';
import { shows } from './screen';

const CONTENDERS: Record<string, () => Promise<{ start(): Promise<Contender> }>> = {
  holdfast: () => import('./holdfast'),
  cdk: () => import('./cdk'),
  list: () => import('./list'),
};
const WORD = 'berg';

let tops: Entry[];
let expected: ReturnType<typeof expectedLines>;
let tree: Contender;

const timed = (view: keyof typeof expected, act: () => void) =>
  timeToPaint(act, () => shows(tree.scroller, expected[view]));

const bench = {
  async start(name: string, size: Size) {
    tops = makeEntries(size);
    expected = expectedLines(tops, WORD);
    tree = await (await CONTENDERS[name]()).start();
  },
  show: () => timed('closed', () => tree.show(tops)),
  expandAll: () =>
    timed('open', () => document.querySelector<HTMLElement>('[title="Expand all"]')?.click()),
  search: () =>
    timed('found', () => {
      const box = document.querySelector('[type=search]') as HTMLInputElement;
      box.value = WORD;
      box.dispatchEvent(new Event('input'));
      box.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    }),
};

Object.assign(globalThis, { bench });
