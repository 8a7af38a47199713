import { Comparison } from './comparison';
import { Container, forEachChild, isFields, isObject } from './contents';
import { copyGraph } from './copy';
import type { Graph } from './graph';
import { StatePaths } from './state-paths';

/**
 * The state as it was at one moment. It holds a shallow copy of each object that has been edited
 * since, so it costs the size of the changes and not the size of the state.
 */
export class Baseline {
  /** Earlier contents, by object id. */
  readonly originals = new Map<number, object>();
  /** Objects that belong to the baseline although their ids are newer, such as added defaults. */
  readonly lateIds = new Set<number>();

  private differs?: boolean;
  /** An object known to differ. While no object moves, checking it again is enough. */
  private witness?: object;
  /** Whether the witness differs in a field of its own, which no edit of another object can undo. */
  private witnessSuffices = false;

  constructor(
    private readonly graph: Graph,
    private readonly root: object,
    private readonly paths: StatePaths,
    /** Objects from this id on came after the baseline. */
    readonly firstNewId = graph.ids.next,
  ) {}

  beforeEdit(target: object, structural: boolean): void {
    if (structural || target === this.witness) this.witnessSuffices = false;
    if (!this.witnessSuffices) this.differs = undefined;
    if (structural) this.witness = undefined;
    const id = this.graph.ids.idOf(target);
    if (id === undefined || this.originals.has(id)) return;
    if (id >= this.firstNewId && !this.lateIds.has(id)) return;
    const copy = this.graph.shallowCopy(this.graph.recorded(target));
    if (copy) this.originals.set(id, copy);
  }

  readonly contentsOf = (raw: object): object =>
    this.originals.get(this.graph.ids.idOf(raw) ?? -1) ?? this.graph.recorded(raw);

  isDirty(): boolean {
    return (this.differs ??= this.findDifference());
  }

  /** Whether the baseline is a graph of its own, which shares only its root with the state. */
  get isSeparate(): boolean {
    return this.firstNewId === 0;
  }

  /** The baseline of a value, or of the whole state, as a separate graph. */
  copy<T = object>(value = this.root as T, contentsOf = this.contentsOf): T {
    const { excluded } = this.paths;
    return copyGraph(value, this.graph, contentsOf, (raw, copy) =>
      excluded.keysOf(raw)?.forEach((key) => excluded.mark(copy, key)),
    );
  }

  /** Whether a value of the baseline equals one of the present state. */
  equal(earlier: unknown, now: unknown): boolean {
    if (!isObject(earlier) || !isObject(now)) return Object.is(earlier, now);
    return this.comparison(true).equal(earlier, now);
  }

  private findDifference(): boolean {
    const again = this.comparison(false);
    if (this.witness && !again.isUnchanged(this.witness)) {
      this.witnessSuffices = !again.replaced.size;
      return true;
    }
    const edited = [...this.originals.keys()]
      .map((id) => this.graph.ids.objectOf(id))
      .filter((raw): raw is object => !!raw && !this.paths.isViewObject(raw));
    // An object that holds other objects than before may come to equal its old self, and then hides
    // the changes in those that it held. So where there is one, only that one can be the witness.
    const rebuilt = new Set(edited.filter((raw) => this.holdsOtherObjects(raw)));
    const changed: object[] = [];
    const replaced = new Set<object>();
    for (const raw of edited) {
      const comparison = this.comparison(false);
      if (comparison.isUnchanged(raw)) {
        comparison.replaced.forEach((old) => replaced.add(old));
        rebuilt.delete(raw);
      } else if (changed.push(raw) && !rebuilt.size && !replaced.size) {
        break;
      }
    }
    const certain = changed.filter((raw) => !replaced.has(raw));
    this.witness = certain.find((raw) => rebuilt.size === Number(rebuilt.has(raw)));
    if (certain.length) return true;
    // Each changed object gave way to an equal of its old self, but may still be held elsewhere.
    return changed.length > 0 && !this.comparison(true).isUnchanged(this.root);
  }

  private holdsOtherObjects(raw: object): boolean {
    const { types, recorded, unwrap } = this.graph;
    if (!types.isContainer(raw)) return false;
    const [before, now] = [this.contentsOf(raw) as Container, recorded(raw)];
    // It cannot equal its old self before the next move, which clears the witness anyway.
    if (Array.isArray(now) && now.length !== (before as unknown[]).length) return false;
    if (isFields(now) && !Object.values(before).some(isObject)) return false;
    const held = new Map<unknown, unknown>();
    let other = false;
    forEachChild(now, (child, key) => held.set(key, unwrap(child)));
    forEachChild(
      before,
      (child, key) => (other ||= isObject(child) && held.get(key) !== unwrap(child)),
    );
    return other;
  }

  private comparison(deep: boolean): Comparison {
    const { isIgnored } = this.paths;
    return new Comparison(this.graph, { earlier: this.contentsOf, isIgnored, deep });
  }
}
