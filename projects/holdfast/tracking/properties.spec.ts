import fc from 'fast-check';
import {
  describeGraph,
  mutate,
  newGraph,
  objectsOf,
  Row,
  sameShape,
  steps,
} from '../spec-support/random-graphs';
import { track } from '../spec-support/tracked';
import { snapshot } from './copy';

const classes = { Row };
const check = (property, numRuns = 400) =>
  expect(() => fc.assert(property, { seed: 2026, numRuns })).not.toThrow();
const assertSame = (actual, expected) => {
  const [a, b] = [actual, expected].map((graph) => describeGraph(graph).join('\n'));
  if (a !== b) throw new Error(`Expected\n${b}\nbut found\n${a}`);
};

/** Equality by value, written apart from the code under test. */
function equal(a, b, seen = new Map()) {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (seen.get(a)?.has(b)) return true;
  seen.set(a, (seen.get(a) ?? new Set()).add(b));
  if (Array.isArray(a))
    return a.length === b.length && [...a].every((item, i) => equal(item, b[i], seen));
  if (a instanceof Set) return a.size === b.size && [...a].every((item) => b.has(item));
  if (a instanceof Map)
    return (
      a.size === b.size &&
      [...a].every(([key, item]) => b.has(key) && equal(item, b.get(key), seen))
    );
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key], seen))
  );
}

describe('random mutations of random graphs', () => {
  it('come back from snapshot and journal equal to the same mutations on plain objects', () => {
    check(
      fc.property(steps(15), steps(), fc.nat(40), (shape, mutations, compactAt) => {
        const [plain, initial] = [newGraph(), newGraph()];
        shape.forEach((step) => (mutate(plain, step), mutate(initial, step)));
        const { state, tracked, compact, restore } = track(initial, { classes });
        const [removedPlain, removedTracked] = [[], []];
        mutations.forEach((step, index) => {
          mutate(plain, step, removedPlain);
          mutate(state, step, removedTracked);
          if (index === compactAt) compact();
        });
        tracked.graph.checkpoint();
        assertSame(state, plain);
        assertSame(restore().state, plain);
      }),
    );
  });

  it('are caught by a checkpoint when some go through the original objects', () => {
    check(
      fc.property(steps(), (mutations) => {
        const original = newGraph();
        const { state, tracked, compact, restore } = track(original, { classes });
        mutations.forEach((step, index) => {
          mutate(step[5] % 2 ? original : state, step);
          if (index === 20) compact();
        });
        tracked.graph.checkpoint();
        // The order of fields is not part of what a checkpoint compares.
        return sameShape(snapshot(restore().state), snapshot(state));
      }),
    );
  });

  it('keep a baseline that equals the start, also across a restore', () => {
    check(
      fc.property(steps(), fc.nat(40), (mutations, compactAt) => {
        const { state, tracked, compact, restore } = track(newGraph(), { classes });
        mutations.forEach((step, index) => (mutate(state, step), index === compactAt && compact()));
        assertSame(tracked.baseline.copy(), newGraph());
        assertSame(restore().baseline.copy(), newGraph());
      }),
    );
  });

  it('are dirty exactly while the state differs from the start', () => {
    const start = () => ({
      a: { b: 0, c: { b: 0 } },
      c: { b: 0 },
      list: [0, { b: 0 }],
      tags: new Set([0]),
    });
    const moves = [
      (s, n) => (s.a.b = n),
      (s, n) => (s.c.b = n),
      (s, n) => (s.a.c.b = n),
      (s, n) => (s.c = { b: n }),
      (s, n) => (s.a = { b: n, c: s.a.c }),
      (s, n) => (s.a.c = n ? s.c : { b: 0 }),
      (s) => ([s.a.c, s.c] = [s.c, s.a.c]),
      (s, n) => (n ? s.list.push({ b: 0 }) : s.list.length > 2 && s.list.pop()),
      (s, n) => (s.list.at(-1).b = n),
      (s) => (s.list = [...s.list]),
      (s, n) => (n ? s.tags.delete(0) : s.tags.add(0)),
    ];
    const move = fc.tuple(fc.nat(moves.length - 1), fc.constantFrom(0, 0, 0, 1));
    let clean = 0;
    check(
      fc.property(fc.array(move, { maxLength: 14, size: 'max' }), (chosen) => {
        const [plain, { state, isDirty, restore }] = [start(), track(start())];
        return chosen.every(([index, n]) => {
          moves[index](plain, n);
          moves[index](state, n);
          const differs = !equal(start(), plain);
          if (!differs) clean++;
          return isDirty() === differs && restore().baseline.isDirty() === differs;
        });
      }),
      1500,
    );
    expect(clean).toBeGreaterThan(1000);
  });
});

describe('stored text that has been tampered with', () => {
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(
      '__proto__',
      'constructor',
      '$ref',
      '$class',
      '$part',
      '$value',
      'length',
      2 ** 32,
      -1,
    ),
    fc.tuple(
      fc.constantFrom('$ref', '$part', '$class', '$value', '$map', '$bigint', '$hole'),
      fc.oneof(fc.nat(8), fc.constantFrom('Date', 'Object', '__proto__')),
      fc.jsonValue({ maxDepth: 1 }),
    ),
  );

  it('either decodes to usable state or throws an Error, and pollutes no prototype', () => {
    const before = [Object, Array, Map, Row].map((type) => Reflect.ownKeys(type.prototype).length);
    let refused = 0;
    check(
      fc.property(
        steps(12),
        fc.array(fc.tuple(fc.nat(), fc.nat(), junk), { minLength: 1, maxLength: 3 }),
        (mutations, damage) => {
          const { state, lines, restore } = track(newGraph(), { classes });
          mutations.forEach((step) => mutate(state, step));
          const json = lines().map((line) => JSON.parse(line));
          for (const [where, which, value] of damage) {
            const holders = objectsOf(json)
              .slice(1)
              .filter((each) => Object.keys(each).length);
            const holder = holders[where % holders.length];
            holder[Object.keys(holder)[which % Object.keys(holder).length]] =
              structuredClone(value);
          }
          let restored;
          try {
            restored = restore(json.map((line) => JSON.stringify(line)));
          } catch (error) {
            refused++;
            return error instanceof Error;
          }
          restored.baseline.isDirty();
          return restored.fingerprint().length > 0;
        },
      ),
      3000,
    );
    expect(refused).toBeGreaterThan(500);
    expect([Object, Array, Map, Row].map((type) => Reflect.ownKeys(type.prototype).length)).toEqual(
      before,
    );
  });
});
