import { inSlices, Sliced } from './slices';

/** Runs this long are left to the built-in sort, which cannot be paused. */
const RUN_LENGTH = 2048;

/** For each of some different texts, its place in their order. A merge sort, so that it can be paused. */
export function* ranksOf(
  texts: readonly string[],
  compare: (a: string, b: string) => number,
): Sliced<Uint32Array> {
  const { length } = texts;
  let [source, target] = [new Uint32Array(length), new Uint32Array(length)];
  const sortRun = (from: number, to: number) => {
    const run = Array.from({ length: to - from }, (_, offset) => from + offset);
    source.set(
      run.sort((a, b) => compare(texts[a], texts[b])),
      from,
    );
  };
  yield* inSlices(length, sortRun, RUN_LENGTH);

  for (let width = RUN_LENGTH; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, length), Math.min(start + 2 * width, length)];
      let [left, right] = [start, middle];
      yield* inSlices(end - start, (from, to) => {
        for (let at = start + from; at < start + to; at++) {
          const takesLeft =
            right === end ||
            (left < middle && compare(texts[source[left]], texts[source[right]]) <= 0);
          target[at] = source[takesLeft ? left++ : right++];
        }
      });
    }
    [source, target] = [target, source];
  }
  for (let place = 0; place < length; place++) target[source[place]] = place;
  return target;
}
