import { ɵBranch, ɵduplicateRow } from 'ngx-holdfast/controls';
import { Model } from 'ngx-holdfast/model';
import { isObject, snapshot } from 'ngx-holdfast/tracking';
import { Dragged, Target } from './dragged';
import { Drop } from './drop-rules';
import { inOneStep } from './tracked';
import { kindOf, Zone } from './zone';

/** An item that lands, and the dragged one that it is or stands for. One that a hook has added has none. */
interface Arrival {
  readonly item: unknown;
  readonly from?: number;
}

/** Carries out a drop. Resolves to what was done, or to nothing after a veto or when it is too late. */
export async function land(
  dragged: Dragged,
  { zone, spot }: Target,
  wantsCopy: boolean,
): Promise<Drop | undefined> {
  const { source, items } = dragged;
  const [from, to] = [source.host, zone.host];
  const proposed: Drop = {
    items: dragged.landingIn(zone),
    effect: dragged.effectIn(zone, wantsCopy),
    target: to.itemAt(spot.index),
    where: spot.where,
  };
  const landing = await to.prepare(spot);
  const verdict = await zone.rules.hfBeforeDrop?.()?.(proposed);
  if (verdict === false) return undefined;

  const drop = { ...proposed, ...(isObject(verdict) && verdict) };
  const isMove = drop.effect === 'move';
  const arrivals = arrivalsOf(proposed.items, drop.items, isMove);
  const isItself = (each: Arrival) => each.from !== undefined && each.item === items[each.from];
  const traced = arrivals.filter((each) => each.from !== undefined);
  const leaving = traced.map((each) => items[each.from as number]);
  // The page goes on during a drag, a load or a hook's question.
  const isTooLate = () => !to.element.isConnected || !leaving.every((item) => from.has(item));
  if (isTooLate()) return undefined;
  if (zone === source && isMove && arrivals.every(isItself)) {
    if (leaving.length) inOneStep([to.state()], () => landing.move(leaving));
    return drop;
  }

  const withChildren = !!to.nests && (isMove || arrivals.some(isItself));
  const taken = await from.take(leaving, withChildren);
  if (isTooLate()) return undefined;
  const takenFor = new Map(traced.map((each, at) => [each, taken[at]]));
  const branches = arrivals.map((arrival): ɵBranch => {
    const branch = takenFor.get(arrival);
    if (branch && isItself(arrival))
      return drop.effect === 'copy' ? copyOf(source, branch) : branch;
    return { item: arrival.item, children: isMove && branch ? branch.children : [] };
  });

  const removes = isMove && from.canRemove(leaving, withChildren);
  // A tree cannot hold a node and its replacement at once, since they have one key.
  const removesFirst = removes && zone === source && !!to.nests;
  inOneStep([to.state(), removes ? from.state() : undefined], () => {
    if (removesFirst) from.remove(leaving);
    landing.put(branches, !isMove);
    if (removes && !removesFirst) from.remove(leaving);
  });
  return drop;
}

/** A hook's own items stand for those that it has left out, in their order. */
function arrivalsOf(
  proposed: readonly unknown[],
  given: readonly unknown[],
  isMove: boolean,
): Arrival[] {
  const left = [...proposed.keys()];
  const places = given.map((item) => {
    const at = left.findIndex((place) => proposed[place] === item);
    return at < 0 ? undefined : left.splice(at, 1)[0];
  });
  const others = places.filter((place) => place === undefined).length;
  if (isMove && others && others < left.length) {
    throw new Error(
      '[holdfast] hfBeforeDrop has replaced some items of a move and left out others, so it is unclear which leave their source. Give an item for each, or only dragged ones.',
    );
  }
  return given.map((item, at) => ({ item, from: places[at] ?? left.shift() }));
}

/** Without recursion, since a branch may be thousands deep. */
function copyOf(source: Zone, top: ɵBranch): ɵBranch {
  const kind = kindOf(source);
  const model = source.host.model() ?? (isObject(kind) ? (kind as Model<object>) : undefined);
  const copies: ɵBranch[] = [];
  const queue = [{ branch: top, siblings: copies }];
  for (const { branch, siblings } of queue) {
    const { item } = branch;
    const children: ɵBranch[] = [];
    const copy = model && isObject(item) ? ɵduplicateRow(model, item) : snapshot(item);
    siblings.push({ item: copy, children });
    for (const child of branch.children) queue.push({ branch: child, siblings: children });
  }
  return copies[0];
}
