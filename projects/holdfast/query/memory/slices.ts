/** Work that can be paused. It yields between slices. */
export type Sliced<T> = Generator<void, T, void>;

const SLICE_ITEMS = 2048;
/** The page gets a turn after this long. */
const TURN_MS = 12;

/** Calls `work` for ranges that together cover 0 to `length`. */
export function* inSlices(
  length: number,
  work: (from: number, to: number) => void,
  size = SLICE_ITEMS,
): Sliced<void> {
  for (let from = 0; from < length; from += size) {
    // Work of one slice never waits, however busy the machine is.
    if (from) yield;
    work(from, Math.min(from + size, length));
  }
}

/** A message, since timers are slowed down when they nest, and in hidden tabs. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => (port1.close(), resolve()));
    port1.start();
    port2.postMessage(null);
  });
}

export async function complete<T>(work: Sliced<T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  for (let turnEnds = performance.now() + TURN_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < turnEnds) continue;
    await nextTurn();
    signal?.throwIfAborted();
    turnEnds = performance.now() + TURN_MS;
  }
}
