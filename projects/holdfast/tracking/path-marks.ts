import { forEachChild, isObject } from './contents';
import type { Graph } from './graph';
import { isTextKey, typedKey, unparsedKey } from './text-keys';

/**
 * Resolves paths such as `cards.*.number` to keys of objects, since edits know objects and not
 * paths. A mark stays with its object when that moves.
 */
export class PathMarks {
  private readonly marks = new WeakMap<object, Set<unknown>>();
  private readonly paths: string[][];
  private isUsed = false;

  /** The objects that the paths led to at the last {@link resolve}. */
  values: object[] = [];

  constructor(readonly patterns: readonly string[] = []) {
    this.paths = patterns.map((pattern) => pattern.split('.'));
  }

  readonly keysOf = (object: object): ReadonlySet<unknown> | undefined =>
    this.isUsed ? this.marks.get(object) : undefined;

  has(object: object, key: unknown): boolean {
    return this.keysOf(object)?.has(key) ?? false;
  }

  mark(object: object, key: unknown): void {
    const keys = this.marks.get(object) ?? new Set();
    if (keys.has(key)) return;
    this.marks.set(object, keys.add(key));
    this.isUsed = true;
    if (typeof key === 'string' && !isTextKey(key)) keys.add(unparsedKey(key)).add(typedKey(key));
  }

  resolve(graph: Graph, root: object): void {
    this.values = this.paths.flatMap((path) =>
      path.reduce(
        (holders, name, index) => {
          if (index === path.length - 1) holders.forEach((holder) => this.mark(holder, name));
          return holders.flatMap((holder) => childrenNamed(graph, holder, name));
        },
        [root],
      ),
    );
  }
}

function childrenNamed(graph: Graph, holder: object, name: string): object[] {
  const children: object[] = [];
  if (graph.types.isContainer(holder)) {
    forEachChild(graph.recorded(holder), (child, key) => {
      if (isObject(child) && (name === '*' || name === String(key))) {
        children.push(graph.unwrap(child));
      }
    });
  }
  return children;
}
