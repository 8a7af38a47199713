// A draft holds no secrets, so the loaded ones have to follow their rows when those have moved.
import { sameValue } from './equality';
import {
  childOf,
  forEachLeaf,
  groupOf,
  handleOf,
  isGroup,
  isLeaf,
  isList,
  List,
  namesOf,
  Slot,
  valueOf,
} from './form-node';

const NEW = -1;

/** `next`, the draft that follows `previous` as the form goes from `before` to `now`, with its lists' `origins`. */
export function withOrigins(next: Slot, previous: Slot, before: Slot, now: Slot): Slot {
  if (next === previous) return next;
  const below = (key: string | number, earlier = key) =>
    withOrigins(
      childOf(next, key),
      childOf(previous, earlier),
      childOf(before, earlier),
      childOf(now, key),
    );
  if (isGroup(next)) return groupOf(namesOf(next), (name) => below(name));
  if (!isList(next) || !isList(before) || !isList(now)) return next;
  const shown = placesIn(before, now);
  // The draft's last rows may have no controls yet.
  const places = next.rows.map((_, i) => shown[i] ?? i - now.rows.length + before.rows.length);
  const known = isList(previous) ? previous.origins : undefined;
  const origins = places.map((place) => (known ? (known[place] ?? NEW) : place));
  const rows = next.rows.map((row, i) => below(i, places[i]) ?? row);
  return origins.every((origin, i) => origin === i) ? { rows } : { rows, origins };
}

/** For each row of `now`, its index in `before`. */
function placesIn(before: List, now: List): number[] {
  const [earlier, values] = [before, now].map(({ rows }) => rows.map(valueOf));
  const places = now.rows.map(() => NEW);
  const free = new Set(before.rows.keys());
  const match = (isSame: (place: number, i: number) => boolean, onlyInPlace = false) =>
    places.forEach((taken, i) => {
      if (taken !== NEW) return;
      for (const place of onlyInPlace ? [i] : free) {
        if (!free.has(place) || !isSame(place, i)) continue;
        free.delete(place);
        places[i] = place;
        return;
      }
    });
  const isEqual = (place: number, i: number) => sameValue(earlier[place], values[i]);
  const handles = now.rows.map(handleOf);
  match(isEqual, true);
  match(isEqual);
  match((place, i) => !!handles[i] && handles[i] === handleOf(before.rows[place]));
  // An edit of a signal's model replaces the row, and carries its secrets over.
  match((place, i) => sameValue(secretsIn(before.rows[place]), secretsIn(now.rows[i])), true);
  return places;
}

function secretsIn(row: Slot): unknown[] {
  const values: unknown[] = [];
  forEachLeaf(row, undefined, ({ withheld, value }) => withheld && values.push(value));
  return values;
}

/**
 * `target`, with each row's own loaded secrets wherever the form has those of another row.
 *
 * @param own What the base has for this part of the target. `placed` is what it has at this position.
 */
export function withOwnSecrets(target: Slot, now: Slot, placed: Slot, own: Slot): Slot {
  const below = (key: string | number, origin = key) =>
    withOwnSecrets(
      childOf(target, key),
      childOf(now, key),
      childOf(placed, key),
      childOf(own, origin),
    );
  if (isList(target))
    return { ...target, rows: target.rows.map((row, i) => below(i, target.origins?.[i]) ?? row) };
  if (isGroup(target)) return { ...target, ...groupOf(namesOf(target), (name) => below(name)) };
  if (!target?.withheld || own === placed) return target;
  const [value, loaded] = [valueOf(now), valueOf(placed)];
  const isUntouched = placed ? sameValue(value, loaded) : !value;
  if (!isUntouched) return target;
  const empty = typeof loaded === 'string' ? '' : null;
  return { value: isLeaf(own) ? (own.value ?? null) : empty, withheld: true, isMoved: true };
}
