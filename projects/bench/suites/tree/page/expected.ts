import { Entry } from './entries';

/** More than a tree has room for. */
const FIRST = 30;

export interface Lines {
  readonly count: number;
  /** Each is a level and a name. */
  readonly first: readonly string[];
}

/** What is shown at first, after "Expand all", and after a search, found without any of the trees. */
export function expectedLines(tops: readonly Entry[], word: string) {
  const all: { entry: Entry; level: number }[] = [];
  const stack = tops.map((entry) => ({ entry, level: 1 })).reverse();
  for (let line = stack.pop(); line; line = stack.pop()) {
    all.push(line);
    for (const entry of line.entry.Children?.toReversed() ?? [])
      stack.push({ entry, level: line.level + 1 });
  }
  const kept = new Set<Entry>();
  for (const { entry } of all.toReversed()) {
    if (entry.Name.toLowerCase().includes(word) || entry.Children?.some((each) => kept.has(each)))
      kept.add(entry);
  }
  const summed = (lines: typeof all): Lines => ({
    count: lines.length,
    first: lines.slice(0, FIRST).map(({ entry, level }) => `${level} ${entry.Name}`),
  });
  return {
    closed: summed(all.filter(({ level }) => level === 1)),
    open: summed(all),
    found: summed(all.filter(({ entry }) => kept.has(entry))),
  };
}
