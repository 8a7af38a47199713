import { Fields, isObject } from '../contents';
import { ownerOf } from '../owner';
import { walk } from '../walk';
import { Differ, Pair } from './differ';
import { rowsOf, Shape } from './shape';

export interface Place extends Pair {
  readonly shape: Shape;
  /** The present row that holds its list, and that list's name. */
  readonly parent?: readonly [row: Fields, name: string];
  /** Where a deleted row was. */
  readonly index: number;
}

export function listOf(value: unknown): Fields[] {
  return Array.isArray(value) ? rowsOf(value) : isObject(value) ? [value as Fields] : [];
}

/** Finds the rows that one tracker covers, in the state and in its baseline. */
export class RowPlaces {
  private cache?: { readonly at: unknown; readonly byRow: Map<object, Place> };

  /** @param field The field of `holder` that has the row or list. Without it, `holder` is that. */
  constructor(
    readonly shape: Shape,
    readonly holder: object,
    readonly field?: string,
  ) {}

  value(): unknown {
    return this.field === undefined ? this.holder : (this.holder as Fields)[this.field];
  }

  /** Follows the way to the holder in another form of the state. */
  holderIn(from: object, read: (each: object) => object = (each) => each): unknown {
    return this.follow(from, [], read);
  }

  /** Follows the way to the rows in another form of the state. */
  valueIn(from: object, read: (each: object) => object = (each) => each): unknown {
    return this.follow(from, this.field === undefined ? [] : [this.field], read);
  }

  sides(): { before: Fields[]; now: Fields[] } {
    const tracked = ownerOf(this.holder);
    const differ = new Differ(tracked);
    const side = (name: 'before' | 'now') => {
      const value = this.valueIn(tracked.root, (each) => differ[name](each));
      return Array.isArray(value) ? differ.rows(name, value) : listOf(value);
    };
    return { before: side('before'), now: side('now') };
  }

  placeOf(row: object): Place | undefined {
    const { graph, stamp } = ownerOf(this.holder);
    if (this.cache?.at !== stamp) this.cache = { at: stamp, byRow: this.index() };
    return this.cache?.byRow.get(graph.unwrap(row));
  }

  private follow(from: object, path: unknown[], read: (each: object) => object): unknown {
    const { graph, root, paths } = ownerOf(this.holder);
    const holder = graph.unwrap(this.holder);
    const steps = walk(graph, [root], { until: holder, skip: paths.isIgnored });
    for (let step = steps.get(holder); step; step = steps.get(step.holder)) path.unshift(step.key);
    return path.reduce<unknown>((at, key) => {
      const contents = isObject(at) ? (read(at) as Fields) : undefined;
      return graph.unwrap(contents instanceof Map ? contents.get(key) : contents?.[key as string]);
    }, from);
  }

  private index(): Map<object, Place> {
    const differ = new Differ(ownerOf(this.holder));
    const byRow = new Map<object, Place>();
    const visit = (shape: Shape, before: Fields[], now: Fields[], parent?: Place['parent']) => {
      let index = -1;
      for (const pair of differ.pair(shape, before, now)) {
        // Deleted rows come last, and in their old order.
        if (!pair.now) index = before.indexOf(pair.before as Fields, index + 1);
        byRow.set((pair.now ?? pair.before) as object, { ...pair, shape, parent, index });
        for (const { name, model } of shape.fields) {
          if (!model || !pair.now) continue;
          const old = differ.rows('before', pair.before && differ.before(pair.before)[name]);
          visit(model, old, differ.rows('now', differ.now(pair.now)[name]), [pair.now, name]);
        }
      }
    };
    const { before, now } = this.sides();
    visit(this.shape, before, now);
    return byRow;
  }
}
