import { Target } from './dragged';
import { isRtl, isSideways } from './markers';
import { Session } from './session';
import { Zone } from './zone';

const WHERE = ['before', 'inside', 'after'] as const;
const PAGE = 10;

/** Counts a zone's spots: three for each item. */
const numberOf = ({ spot }: Target) => spot.index * WHERE.length + WHERE.indexOf(spot.where);

/** The first spot after number `from` that allows the drop and is not the place `other`. */
function next(
  session: Session,
  zone: Zone,
  from: number,
  step: number,
  other?: string,
): Target | undefined {
  const count = zone.host.length() * WHERE.length;
  for (let at = from + step; at >= 0 && at < count; at += step) {
    const spot = { index: Math.floor(at / WHERE.length), where: WHERE[at % WHERE.length] };
    const place = session.dragged.placeOf({ zone, spot });
    if (place !== undefined && place !== other) return { zone, spot };
  }
  return undefined;
}

function entryOf(session: Session, zone: Zone): Target | undefined {
  const whole: Target = { zone, spot: { index: -1, where: 'inside' } };
  const start = zone === session.dragged.source ? session.index * WHERE.length : 0;
  const first =
    zone.host.isOrdered?.() === false
      ? undefined
      : (next(session, zone, start - 1, 1) ?? next(session, zone, start, -1));
  return first ?? (session.dragged.placeOf(whole) === undefined ? undefined : whole);
}

function nextZone(session: Session, step: number): Target | undefined {
  const { zones, target } = session;
  const at = zones.indexOf(target?.zone ?? session.dragged.source);
  for (let count = 1; count <= zones.length; count++) {
    const from = at < 0 && step < 0 ? 0 : at;
    const found = entryOf(session, zones[(from + step * count + zones.length * 2) % zones.length]);
    if (found) return found;
  }
  return undefined;
}

function stepped(session: Session, target: Target, step: number, times = 1): Target {
  let reached = target;
  for (let count = 0; count < times; count++) {
    const from = reached.spot.index < 0 ? -1 : numberOf(reached);
    reached = next(session, reached.zone, from, step, session.dragged.placeOf(reached)) ?? reached;
  }
  return reached;
}

function targetFor(session: Session, { key, shiftKey }: KeyboardEvent): Target | undefined {
  const { target } = session;
  if (key === 'Tab') return nextZone(session, shiftKey ? -1 : 1);
  if (!target) return key.startsWith('Arrow') ? nextZone(session, 1) : undefined;
  const { zone, spot } = target;
  const down = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE }[key];
  const right = { ArrowRight: 1, ArrowLeft: -1 }[key];
  if (down) return stepped(session, target, Math.sign(down), Math.abs(down));
  if (key === 'Home') return next(session, zone, -1, 1);
  if (key === 'End') return next(session, zone, zone.host.length() * WHERE.length, -1);
  if (!right) return undefined;
  const along = isRtl(zone.host.element) ? -right : right;
  if (zone.host.nests) {
    if (along > 0) zone.host.open?.(spot.index);
    return undefined;
  }
  return isSideways(zone.host, spot.index)
    ? stepped(session, target, along)
    : nextZone(session, along);
}

/** Takes all keys until the drag is over. The focus stays where it is, or was. */
export function dragByKeys(session: Session): void {
  const { source } = session.dragged;
  const document = source.host.element.ownerDocument;
  const options = { signal: session.signal, capture: true };
  const onKey = (event: KeyboardEvent) => {
    if (/^F\d+$/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    const isDrop = event.key === 'Enter' || event.key === ' ';
    if (isDrop && !event.repeat) return session.drop(event.ctrlKey || event.metaKey);
    const target = targetFor(session, event);
    if (!target) return;
    session.aim(target);
    if (target.spot.index >= 0) target.zone.host.reveal(target.spot.index);
    const { host } = target.zone;
    (host.elementAt(target.spot.index) ?? host.element).scrollIntoView({ block: 'nearest' });
    session.describe();
  };
  let frame = 0;
  const follow = () => {
    session.aim(session.target);
    frame = requestAnimationFrame(follow);
  };
  document.addEventListener('keydown', onKey, options);
  document.addEventListener('pointerdown', () => session.cancel(), options);
  session.signal.addEventListener('abort', () => cancelAnimationFrame(frame));
  session.aim(session.zones.includes(source) ? entryOf(session, source) : undefined);
  follow();
}
