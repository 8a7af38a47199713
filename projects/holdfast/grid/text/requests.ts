/** Leaves two of a browser's six connections to a host for the rest of the page. */
const AT_ONCE = 4;

/** Asks a lookup about each item, a few at a time. A request that fails gives `undefined`. */
export async function askAbout<Item, Answer>(
  items: Iterable<Item>,
  ask: (item: Item) => Promise<Answer>,
  signal?: AbortSignal,
): Promise<Map<Item, Answer | undefined>> {
  const answers = new Map<Item, Answer | undefined>();
  const queue = new Set(items).values();
  const work = async () => {
    for (const item of queue) {
      signal?.throwIfAborted();
      try {
        answers.set(item, await ask(item));
      } catch {
        answers.set(item, undefined);
      }
    }
  };
  await untilAborted(Promise.all(Array.from({ length: AT_ONCE }, work)), signal);
  return answers;
}

/** Rejects on abort, even if the work takes no notice of the signal. */
export function untilAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
