import { Edit } from './edit';
import type { Graph } from './graph';
import { PathMarks } from './path-marks';
import { isTypedKey } from './text-keys';
import { walk } from './walk';

export interface PathOptions {
  readonly view?: readonly string[];
  readonly exclude?: readonly string[];
}

/** Tells a person's work from view state and from what is excluded. */
export class StatePaths {
  readonly view: PathMarks;
  readonly excluded: PathMarks;

  private belowView?: Map<object, unknown>;
  private viewOnly = new WeakMap<object, boolean>();

  constructor(
    private readonly graph: Graph,
    private readonly root: object,
    options: PathOptions,
  ) {
    this.view = new PathMarks(options.view);
    this.excluded = new PathMarks(options.exclude);
    this.resolve();
  }

  /** Call when objects have been added, moved or removed. */
  resolve(): void {
    this.view.resolve(this.graph, this.root);
    this.excluded.resolve(this.graph, this.root);
    this.belowView = undefined;
  }

  /** Call when the baseline moves: an object may have gone from the view into the work. */
  forgetViewObjects(): void {
    this.viewOnly = new WeakMap();
  }

  readonly isIgnored = (holder: object, key: unknown): boolean =>
    this.isViewKey(holder, key) || this.excluded.has(holder, key);

  /** A selected row is below a view path too, yet it is work, because the work also holds it. */
  isViewObject(object: object): boolean {
    if (!this.view.values.length) return false;
    if (!(this.belowView ??= walk(this.graph, this.view.values)).has(object)) return false;
    let answer = this.viewOnly.get(object);
    if (answer === undefined) {
      answer = !walk(this.graph, [this.root], { until: object, skip: this.isIgnored }).has(object);
      this.viewOnly.set(object, answer);
    }
    return answer;
  }

  private isViewKey(holder: object, key: unknown): boolean {
    return isTypedKey(key) || this.view.has(holder, key);
  }

  isViewEdit(edit: Edit): boolean {
    return (
      ('key' in edit && this.isViewKey(edit.target, edit.key)) || this.isViewObject(edit.target)
    );
  }
}
