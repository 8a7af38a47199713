/**
 * Follows a pressed pointer anywhere in the page, once each frame, so that a drag can scroll while
 * the pointer rests. `end` is told whether it was released, and not cancelled by Escape or the browser.
 */
export function followPress(
  start: PointerEvent,
  move: (x: number, y: number) => void,
  end?: (isReleased: boolean) => void,
): void {
  const document = (start.target as Element).ownerDocument;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let last: PointerEvent | undefined;
  let frame = 0;
  const follow = () => {
    if (last) move(last.clientX, last.clientY);
    frame = requestAnimationFrame(follow);
  };
  const stop = (isReleased: boolean) => {
    if (isReleased && last) move(last.clientX, last.clientY);
    listening.abort();
    cancelAnimationFrame(frame);
    end?.(isReleased);
  };
  const onMove = (event: PointerEvent) => {
    // A click is seldom quite still.
    const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
    if (event.pointerId === start.pointerId && (last || distance > 4)) last = event;
  };
  document.addEventListener('pointermove', onMove, options);
  document.addEventListener('pointerup', () => stop(true), options);
  document.addEventListener('pointercancel', () => stop(false), options);
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && stop(false), options);
  follow();
}
