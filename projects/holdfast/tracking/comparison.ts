import { Fields, isObject } from './contents';
import { sameValue } from './copy';
import type { Graph } from './graph';

type Collection = Map<unknown, unknown> | Set<unknown>;

export interface ComparisonOptions {
  /** The earlier contents of an object. */
  earlier(raw: object): object;
  isIgnored(holder: object, key: unknown): boolean;
  /** Whether to look inside an object that is found in the same place on both sides. */
  readonly deep: boolean;
}

/** Compares what an object held earlier with what it holds now, by value and without recursion. */
export class Comparison {
  /** Earlier objects that were compared with a different object. */
  readonly replaced = new Set<object>();

  private readonly pairs: [object, object][] = [];
  private readonly seen = new Map<object, Set<object>>();

  constructor(
    private readonly graph: Graph,
    private readonly options: ComparisonOptions,
  ) {}

  isUnchanged(raw: object): boolean {
    this.pairs.push([raw, raw]);
    return this.run();
  }

  equal(earlier: unknown, now: unknown): boolean {
    return this.values(earlier, now) && this.run();
  }

  private run(): boolean {
    for (const [earlier, now] of this.pairs) if (!this.contents(earlier, now)) return false;
    return true;
  }

  private values(first: unknown, second: unknown): boolean {
    if (!isObject(first) || !isObject(second)) return Object.is(first, second);
    const [earlier, now] = [this.graph.unwrap(first), this.graph.unwrap(second)];
    if (earlier === now && !this.options.deep) return true;
    const partners = this.seen.get(earlier) ?? new Set();
    if (partners.has(now)) return true;
    this.seen.set(earlier, partners.add(now));
    if (earlier !== now) this.replaced.add(earlier);
    this.pairs.push([earlier, now]);
    return true;
  }

  private contents(earlier: object, now: object): boolean {
    const { types } = this.graph;
    if (Object.getPrototypeOf(earlier) !== Object.getPrototypeOf(now)) return false;
    const [a, b] = [this.options.earlier(earlier), this.graph.recorded(now)];
    switch (types.of(now).kind) {
      case 'object':
        return this.fields(a as Fields, b as Fields, now);
      case 'array':
        return this.items(a as unknown[], b as unknown[]);
      case 'map':
      case 'set':
        return this.collections(a as Collection, b as Collection);
      case 'value':
        return sameValue(a, b, types);
      default:
        return earlier === now;
    }
  }

  private fields(a: Fields, b: Fields, holder: object): boolean {
    const ignored = (key: string) => this.options.isIgnored(holder, key);
    return (
      Object.keys(b).every((key) => Object.hasOwn(a, key) || ignored(key)) &&
      Object.keys(a).every(
        (key) => ignored(key) || (Object.hasOwn(b, key) && this.values(a[key], b[key])),
      )
    );
  }

  private items(a: unknown[], b: unknown[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.values(a[i], b[i])) return false;
    return true;
  }

  /** Order does not count. Keys with no twin on the other side are compared in their order. */
  private collections(a: Collection, b: Collection): boolean {
    if (a.size !== b.size) return false;
    const rest = new Map([...b.entries()].map(([key, value]) => [this.graph.unwrap(key), value]));
    const unmatched: unknown[] = [];
    for (const [held, value] of a.entries()) {
      const key = this.graph.unwrap(held);
      if (!rest.has(key)) unmatched.push(key, value);
      else if (!this.values(value, rest.get(key))) return false;
      rest.delete(key);
    }
    return this.items(unmatched, [...rest].flat());
  }
}
