import { inSlices, Sliced } from './slices';

/** A merge pauses after changing sides this often. */
const SLICE_STEPS = 512;

/**
 * Sorts any numbers, and is fastest when they are nearly in order: it then compares little more than
 * each with the next. Ties may change places. It overwrites `items`.
 */
export function* mergeSorted(
  items: Uint32Array,
  compare: (a: number, b: number) => number,
): Sliced<Uint32Array> {
  const { length } = items;
  let runs = [0];
  yield* inSlices(length - 1, (from, to) => {
    for (let at = from; at < to; at++) if (compare(items[at], items[at + 1]) > 0) runs.push(at + 1);
  });

  let source = items;
  let target: Uint32Array = new Uint32Array(length);
  for (let steps = 0; runs.length > 1; [source, target] = [target, source]) {
    const merged = [];
    for (let run = 0; run < runs.length; run += 2) {
      let at = runs[run];
      let end = runs[run + 1] ?? length;
      let other = end;
      let otherEnd = runs[run + 2] ?? length;
      merged.push(at);
      // After a change of sides, the first item is known to come next.
      for (let out = at, known = 0; at < end; known = 1) {
        const stop =
          other < otherEnd ? firstAbove(source, at + known, end, source[other], compare) : end;
        while (at < stop) target[out++] = source[at++];
        [at, end, other, otherEnd] = [other, otherEnd, at, end];
        if (++steps % SLICE_STEPS === 0) yield;
      }
    }
    runs = merged;
  }
  return source;
}

/** Searches in doubling steps and then by halves, so the cost follows the distance to the answer. */
function firstAbove(
  items: Uint32Array,
  from: number,
  to: number,
  limit: number,
  compare: (a: number, b: number) => number,
): number {
  for (let low = from, high = to; ;) {
    if (low === high) return low;
    const probe = Math.min(low + Math.max(low - from - 1, 0), (low + high) >>> 1);
    if (compare(items[probe], limit) > 0) high = probe;
    else low = probe + 1;
  }
}
