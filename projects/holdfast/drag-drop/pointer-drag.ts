import { ɵRowHost, ɵSpot } from 'ngx-holdfast/controls';
import { autoScroll } from './auto-scroll';
import { Target } from './dragged';
import { isRtl, isSideways } from './markers';
import { Session } from './session';

/** A click is seldom quite still. */
const SLACK = 5;
/** A finger that moves sooner than this scrolls. */
const HOLD_MS = 300;
const OPEN_MS = 600;

/** Calls `start` once a press has become a drag. */
export function awaitDrag(press: PointerEvent, isHandle: boolean, start: () => void): void {
  const document = (press.target as Element).ownerDocument;
  const waiting = new AbortController();
  const options = { signal: waiting.signal, capture: true };
  const needsHold = press.pointerType === 'touch' && !isHandle;
  const end = (starts: boolean) => {
    waiting.abort();
    clearTimeout(timer);
    if (starts) start();
  };
  const timer = needsHold ? setTimeout(() => end(true), HOLD_MS) : undefined;
  const onMove = ({ pointerId, clientX, clientY }: PointerEvent) => {
    const distance = Math.hypot(clientX - press.clientX, clientY - press.clientY);
    if (pointerId === press.pointerId && distance > SLACK * (needsHold ? 2 : 1)) end(!needsHold);
  };
  document.addEventListener('pointermove', onMove, options);
  for (const type of ['pointerup', 'pointercancel'])
    document.addEventListener(type, () => end(false), options);
  for (const type of ['dragstart', 'selectstart'])
    document.addEventListener(type, (event) => event.preventDefault(), options);
}

/** The spots that a point in an item may mean, the likeliest first. */
function spotsAt(host: ɵRowHost, index: number, x: number, y: number): ɵSpot[] {
  const element = host.elementAt(index);
  if (!element) return [];
  const { left, top, width, height } = element.getBoundingClientRect();
  const across = isRtl(element) ? 1 - (x - left) / width : (x - left) / width;
  const share = isSideways(host, index) ? across : (y - top) / height;
  const edge = share < 0.5 ? 'before' : 'after';
  const order =
    Math.abs(share - 0.5) < 0.25 ? (['inside', edge] as const) : ([edge, 'inside'] as const);
  return order.map((where) => ({ index, where }));
}

/** In a gap between items, the item that is just beyond it. */
function indexNear(host: ɵRowHost, x: number, y: number): number {
  for (const step of [0, 8, -8, 16, -16]) {
    for (const [pointX, pointY] of [
      [x, y + step],
      [x + step, y],
    ]) {
      const element = host.element.ownerDocument.elementFromPoint(pointX, pointY);
      const index = element ? host.indexOf(element) : -1;
      if (index >= 0) return index;
    }
  }
  return -1;
}

function targetAt(
  session: Session,
  under: Element | null,
  x: number,
  y: number,
  wantsCopy: boolean,
) {
  const zone = session.zones.findLast(({ host }) => host.element.contains(under));
  if (!zone) return undefined;
  const index = indexNear(zone.host, x, y);
  const whole: ɵSpot = { index: -1, where: 'inside' };
  // A node that refuses a drop must not pass it to the tree's top.
  const spots =
    index < 0 ? [whole] : [...spotsAt(zone.host, index, x, y), ...(zone.host.nests ? [] : [whole])];
  return spots
    .map((spot): Target => ({ zone, spot }))
    .find((target) => session.dragged.placeOf(target, wantsCopy) !== undefined);
}

/** Follows the pointer each frame, since scrolling moves the page under one that rests. */
export function dragByPointer(session: Session, press: PointerEvent): void {
  const pressed = press.target as Element;
  const document = pressed.ownerDocument;
  const options = { signal: session.signal, capture: true, passive: false };
  let [last, frame, since] = [press, 0, performance.now()];
  const wantsCopy = () => last.ctrlKey || last.altKey;

  const aim = () => {
    const { clientX: x, clientY: y } = last;
    const [under, before] = [document.elementFromPoint(x, y), session.target];
    const target = targetAt(session, under, x, y, wantsCopy());
    if (
      target?.zone !== before?.zone ||
      JSON.stringify(target?.spot) !== JSON.stringify(before?.spot)
    )
      since = performance.now();
    session.aim(target);
    const isCopy = target && session.dragged.effectIn(target.zone, wantsCopy()) === 'copy';
    session.markers.showTag(`${isCopy ? '+ ' : ''}${session.label}`, x, y, !!target);
    return under;
  };
  const follow = () => {
    autoScroll(aim(), last.clientX, last.clientY);
    const { zone, spot } = session.target ?? {};
    if (spot?.where === 'inside' && performance.now() - since > OPEN_MS)
      zone?.host.open?.(spot.index);
    frame = requestAnimationFrame(follow);
  };
  const onPointer = (event: PointerEvent) => {
    if (event.pointerId !== press.pointerId) return;
    last = event;
    if (event.type === 'pointercancel') session.cancel();
    else if (event.type === 'pointerup') {
      aim();
      session.drop(wantsCopy());
    }
  };
  const prevent = (event: Event) => event.cancelable && event.preventDefault();

  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const)
    document.addEventListener(type, onPointer, options);
  for (const type of ['dragstart', 'selectstart', 'contextmenu'])
    document.addEventListener(type, prevent, options);
  // Touches stay with their first element, also once virtual scrolling has removed it.
  pressed.addEventListener('touchmove', prevent, options);
  session.signal.addEventListener('abort', () => cancelAnimationFrame(frame));
  swallowClick(document);
  follow();
}

/** The release that ends a drag is no click, even after Escape. */
function swallowClick(document: Document): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  document.addEventListener(
    'click',
    (event) => (event.preventDefault(), event.stopPropagation()),
    options,
  );
  for (const type of ['pointerup', 'pointercancel'])
    document.addEventListener(type, () => setTimeout(() => listening.abort()), options);
}
