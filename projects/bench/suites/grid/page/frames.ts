const probe = document.body.appendChild(document.createElement('div'));

/**
 * Resolves when the next frame has been painted, with its time and with what `look` saw in it. A resize
 * observer runs after every animation callback and before the paint, so it sees what the frame shows.
 */
export function nextFrame<T>(look: () => T): Promise<{ time: number; seen: T }> {
  return new Promise((resolve) => {
    requestAnimationFrame((time) => {
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        const seen = look();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => (port1.close(), resolve({ time, seen }));
        port2.postMessage(null);
      });
      observer.observe(probe);
    });
  });
}

const PATIENCE_MS = 120_000;

/** Milliseconds from an action to the first painted frame that is right, and the longest that a timer waited. */
export async function timeToPaint(
  act: () => void,
  isRight: () => boolean,
): Promise<{ time: number; stall: number }> {
  await nextFrame(() => undefined);
  const start = performance.now();
  let [lastBeat, stall] = [start, 0];
  const beat = () => {
    const now = performance.now();
    stall = Math.max(stall, now - lastBeat);
    lastBeat = now;
  };
  const timer = setInterval(beat, 4);
  act();
  while (!(await nextFrame(isRight)).seen) {
    if (performance.now() - start > PATIENCE_MS) throw new Error('The right rows never came.');
  }
  beat();
  clearInterval(timer);
  return { time: lastBeat - start, stall };
}
