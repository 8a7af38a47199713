/**
 * How many changes of each writer a version holds. A writer is one opening of a task in one tab.
 * Of two versions, either one holds all of the other, or they have really raced.
 */
export type Clock = Readonly<Record<string, number>>;

/** One change: its writer, and its number among that writer's changes. */
export type Tick = readonly [writer: string, count: number];

export function countOf(clock: Clock, writer: string): number {
  return Object.hasOwn(clock, writer) ? clock[writer] : 0;
}

export function has(clock: Clock, [writer, count]: Tick): boolean {
  return countOf(clock, writer) >= count;
}

export function covers(clock: Clock, other: Clock): boolean {
  return Object.keys(other).every((writer) => countOf(clock, writer) >= other[writer]);
}

export function advance(clock: Clock, tick: Tick | undefined): Clock {
  if (!tick) return clock;
  // This runs on every edit, and Angular's builder turns a spread into a far slower loop.
  const next = Object.assign(Object.create(null) as Record<string, number>, clock);
  next[tick[0]] = tick[1];
  return next;
}

export function merge(clock: Clock, other: Clock): Clock {
  return Object.entries(other).reduce(
    (merged, tick) => (countOf(merged, tick[0]) < tick[1] ? advance(merged, tick) : merged),
    clock,
  );
}
