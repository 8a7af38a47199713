const EDGE = 40;
/** Pixels a frame, at the very edge. */
const SPEED = 18;

function scrolls(element: Element): boolean {
  if (element === element.ownerDocument.scrollingElement) return true;
  const overflows =
    element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
  return overflows && /auto|scroll/.test(getComputedStyle(element).overflow);
}

/** This element, or the nearest above it, that scrolls in either direction. */
export function scrollerOf(element: Element | null): Element | undefined {
  let at = element;
  while (at && !scrolls(at)) at = at.parentElement;
  return at ?? undefined;
}

function stepAt(point: number, start: number, end: number): number {
  const edge = Math.min(EDGE, (end - start) / 4);
  const depth = Math.max(point - (end - edge), 0) - Math.max(start + edge - point, 0);
  return Math.round(SPEED * Math.max(Math.min(depth / edge, 1), -1));
}

/** Scrolls the innermost element under a point that is near its edge and can go on. Call it each frame. */
export function autoScroll(under: Element | null, x: number, y: number): void {
  for (let at = scrollerOf(under); at; at = scrollerOf(at.parentElement)) {
    const { left, right, top, bottom } =
      at === at.ownerDocument.scrollingElement
        ? new DOMRect(0, 0, at.clientWidth, at.clientHeight)
        : at.getBoundingClientRect();
    const { scrollLeft, scrollTop } = at;
    at.scrollBy({ left: stepAt(x, left, right), top: stepAt(y, top, bottom), behavior: 'instant' });
    if (at.scrollLeft !== scrollLeft || at.scrollTop !== scrollTop) return;
  }
}
