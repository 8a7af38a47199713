import { createHash } from 'node:crypto';

/** Gives `between(low, high)`, whose numbers follow from `names` alone. */
export function seeded(...names) {
  let state = createHash('sha256').update(names.join('/')).digest().readUInt32BE();
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + (state / 2 ** 32) * (high - low);
  };
}

export function shuffled(items, between) {
  return items
    .map((item) => ({ item, place: between(0, 1) }))
    .sort((one, other) => one.place - other.place)
    .map(({ item }) => item);
}
