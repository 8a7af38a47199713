import { Baseline } from './baseline';
import { Container, copyContents, isObject } from './contents';
import { DecoderContext } from './decoder';
import { Edit, isStructural } from './edit';
import { decodeEdit, encodeEdit } from './edit-codec';
import { encodeValue, Encoder, EncoderContext, Omission } from './encoder';
import { FileTable } from './file-table';
import { EditOrigin, Graph, GraphObserver } from './graph';
import { ObjectIds } from './object-ids';
import { PathOptions, StatePaths } from './state-paths';
import { pathOf } from './walk';

export interface Change {
  /** The edited object. */
  readonly target: object;
  /** The edit as a line for the journal. Absent when it is not to be stored, or came from there. */
  readonly line?: string;
  readonly viewOnly: boolean;
}

export interface StateWarning {
  readonly kind: Omission['kind'] | 'untracked';
  readonly path: string;
  readonly value?: unknown;
  readonly cause?: unknown;
}

export interface StateOptions extends PathOptions {
  readonly files: FileTable;
  warn?(warning: StateWarning): void;
}

/** The state of one task: a graph, its baseline, and its stream of edits in stored form. */
export class TrackedState implements GraphObserver {
  readonly paths: StatePaths;
  readonly files: FileTable;
  baseline: Baseline;
  /** Whether data has been left out because it cannot be stored. */
  hasOmitted = false;
  onChange?: (change: Change) => void;

  private readonly marks = new Set<Baseline>();
  private readonly warned = new Set<unknown>();
  private structural = false;

  /** `root` must be known to `graph`, with ids. For new state, use {@link TrackedState.of}. */
  constructor(
    readonly graph: Graph,
    readonly root: object,
    private readonly options: StateOptions,
  ) {
    this.files = options.files;
    this.paths = new StatePaths(graph, root, options);
    this.baseline = new Baseline(graph, root, this.paths);
    graph.observer = this;
  }

  /** Tracks objects of the application. It starts clean, unless an `original` says otherwise. */
  static of(graph: Graph, value: object, options: StateOptions, original?: object): TrackedState {
    const root = graph.unwrap(graph.adopt(value));
    if (!graph.types.isContainer(root)) {
      throw new TypeError('[holdfast] The state of a task must be an object, array, Map or Set.');
    }
    const tracked = new TrackedState(graph, root, options);
    new Encoder(tracked.encoderContext()).all([root]);
    tracked.baseline = new Baseline(graph, root, tracked.paths, original ? 0 : undefined);
    if (original) {
      tracked.paths.excluded.resolve(graph, original);
      tracked.baseline.originals.set(
        graph.ids.idOf(root) ?? 0,
        copyContents(original as Container),
      );
    }
    return tracked;
  }

  get state(): object {
    return this.graph.wrap(this.root) as object;
  }

  /** A second baseline from this moment on. End it with {@link unmark} or {@link rebase}. */
  mark(): Baseline {
    this.graph.checkpoint();
    this.paths.forgetViewObjects();
    const mark = new Baseline(this.graph, this.root, this.paths);
    this.marks.add(mark);
    return mark;
  }

  unmark(mark: Baseline): boolean {
    return this.marks.delete(mark);
  }

  rebase(mark = this.mark()): void {
    this.marks.delete(mark);
    this.baseline = mark;
  }

  addToBaseline(value: unknown): void {
    const first = this.graph.ids.next;
    this.paths.resolve();
    new Encoder(this.encoderContext()).all([value]);
    for (let id = first; id < this.graph.ids.next; id++) this.baseline.lateIds.add(id);
  }

  replay(line: string): void {
    this.graph.apply(decodeEdit(line, this.graph, this.decoderContext()), 'replayed');
  }

  /** Text that is the same for equal work, whatever its history and view state. */
  fingerprint(): string {
    const { view, excluded } = this.paths;
    const excludedKeys = (object: object) =>
      new Set([...(view.keysOf(object) ?? []), ...(excluded.keysOf(object) ?? [])]);
    return JSON.stringify(encodeValue(this.root, { ...this.encoderContext(), excludedKeys }));
  }

  encoderContext(ids: ObjectIds = this.graph.ids): EncoderContext {
    const { graph } = this;
    return {
      types: graph.types,
      ids,
      unwrap: graph.unwrap,
      contentsOf: graph.recorded,
      excludedKeys: this.paths.excluded.keysOf,
      fileId: this.files.idOf,
      omit: this.omit,
    };
  }

  beforeEdit(edit: Edit): void {
    this.structural = isStructural(edit, this.graph.recorded(edit.target));
    this.baseline.beforeEdit(edit.target, this.structural);
    for (const mark of this.marks) mark.beforeEdit(edit.target, this.structural);
  }

  afterEdit(edit: Edit, origin: EditOrigin): void {
    const { target } = edit;
    if (this.structural) this.paths.resolve();
    const line = origin === 'replayed' ? undefined : encodeEdit(edit, this.encoderContext());
    if (origin === 'untracked' && this.graph.types.isContainer(target)) {
      const key = 'key' in edit ? edit.key : undefined;
      this.warnOnce(`untracked ${String(key)}`, { kind: 'untracked' }, target, key);
    }
    this.onChange?.({ target, line, viewOnly: !!line && this.paths.isViewEdit(edit) });
  }

  private decoderContext(): DecoderContext {
    return { types: this.graph.types, ids: this.graph.ids, file: this.files.fileOf };
  }

  private readonly omit = ({ kind, holder, key, value, cause }: Omission): void => {
    this.hasOmitted ||= kind === 'unstorable' && typeof value !== 'function';
    const type = isObject(value) ? (Object.getPrototypeOf(value) as unknown) : typeof value;
    const topic = typeof type === 'string' && typeof key === 'string' ? `${type} ${key}` : type;
    this.warnOnce(topic, { kind, value, cause }, holder ?? this.root, key);
  };

  /** Finding a path walks the graph, so a fault that all rows share is named for the first only. */
  private warnOnce(
    topic: unknown,
    warning: Omit<StateWarning, 'path'>,
    holder: object,
    key: unknown,
  ): void {
    if (!this.options.warn || this.warned.has(topic)) return;
    this.warned.add(topic);
    this.options.warn({ ...warning, path: pathOf(this.graph, this.root, holder, key) });
  }
}
