import { Baseline } from './baseline';
import { Container, copyContents, isObject } from './contents';
import { DecoderContext, expectStored } from './decoder';
import { Edit, isStructural } from './edit';
import { decodeEdit, encodeEdit } from './edit-codec';
import { encodeValue, Encoder, EncoderContext, Omission } from './encoder';
import { FileTable } from './file-table';
import { EditOrigin, Graph, GraphObserver } from './graph';
import { HistoryLog } from './history/history-log';
import { ObjectIds } from './object-ids';
import { Cell } from './runtime';
import { PathOptions, StatePaths } from './state-paths';
import { isAsideKey, isTypedKey } from './text-keys';
import { pathOf } from './walk';

export interface Change {
  /** The edited object. */
  readonly target: object;
  /** The edit as a line for the journal. Absent when it is not to be stored, or came from there. */
  readonly line?: string;
  readonly viewOnly: boolean;
  /** Set when nothing that the application can see has changed: only the history, say. */
  readonly hidden?: boolean;
  /** Set when the baseline has moved, which only a snapshot can store. */
  readonly rebased?: boolean;
}

/** Adds the inverse of an edit to the history. */
export interface Recorder {
  record(tracked: TrackedState, edit: Edit): void;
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
  /** Changes with each edit, and when the baseline moves. */
  readonly revision: Cell;
  readonly baselineRevision: Cell;
  baseline: Baseline;
  recorder?: Recorder;
  /** Another object after each edit and each move of the baseline, for caches. */
  stamp = {};
  /** The same object for states that go on from one another: not after a finish or another user. */
  lineage = {};
  /** Whether data has been left out because it cannot be stored. */
  hasOmitted = false;
  /** Text that is stored with the work and is no part of it: it is not undone, and makes nothing dirty. */
  notes: Readonly<Record<string, string>> = {};
  onChange?: (change: Change) => void;

  private readonly marks = new Set<Baseline>();
  private readonly warned = new Set<unknown>();
  private structural = false;
  private earlyLine?: string;

  /** `root` must be known to `graph`, with ids. For new state, use {@link TrackedState.of}. */
  constructor(
    readonly graph: Graph,
    readonly root: object,
    private readonly options: StateOptions,
    readonly log = new HistoryLog(graph),
  ) {
    this.revision = graph.runtime.createCell();
    this.baselineRevision = graph.runtime.createCell();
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
    new Encoder(tracked.encoderContext()).all([root, tracked.log.undo, tracked.log.redo]);
    tracked.baseline = original
      ? tracked.baselineOf(original)
      : new Baseline(graph, root, tracked.paths);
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

  /** Without a mark, the present state becomes the baseline, and there is nothing to undo. */
  rebase(mark?: Baseline): void {
    // They are about changes from the old baseline.
    this.notes = {};
    this.moveBaseline(mark);
  }

  /** Makes a separate graph the baseline. */
  rebaseTo(original: object): void {
    const baseline = this.baselineOf(original);
    this.log.clear();
    this.moveBaseline(baseline.isDirty() ? baseline : undefined);
    this.onChange?.({ target: this.root, viewOnly: false, hidden: true, rebased: true });
  }

  /** Without `text`, removes the note. */
  setNote(name: string, text?: string, origin: EditOrigin = 'tracked'): void {
    const notes = { ...this.notes };
    if (text === undefined) delete notes[name];
    else notes[name] = text;
    this.notes = notes;
    this.revision.changed();
    const edit = text === undefined ? ['note', name] : ['note', name, text];
    const line = origin === 'replayed' ? undefined : JSON.stringify(edit);
    this.onChange?.({ target: this.root, line, viewOnly: false, hidden: true });
  }

  addToBaseline(value: unknown): void {
    const first = this.graph.ids.next;
    this.paths.resolve();
    new Encoder(this.encoderContext()).all([value]);
    for (let id = first; id < this.graph.ids.next; id++) this.baseline.lateIds.add(id);
  }

  replay(line: string): void {
    if (line.startsWith('["note",')) {
      const [, name, text] = JSON.parse(line) as unknown[];
      expectStored(
        typeof name === 'string' && (text === undefined || typeof text === 'string'),
        'a note',
      );
      return this.setNote(name, text, 'replayed');
    }
    this.graph.apply(decodeEdit(line, this.graph, this.decoderContext()), 'replayed');
  }

  /** Text that is the same for equal work, whatever its history and view state. */
  fingerprint(): string {
    const { view, excluded } = this.paths;
    const excludedKeys = (object: object) =>
      new Set([
        ...(view.keysOf(object) ?? []),
        ...(excluded.keysOf(object) ?? []),
        ...(Array.isArray(object) ? [] : Object.keys(object).filter(isAsideKey)),
      ]);
    const work = encodeValue(this.root, { ...this.encoderContext(), excludedKeys });
    // A version with a note must not give way to one without it.
    return JSON.stringify([...work, ...Object.keys(this.notes).sort()]);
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

  beforeEdit(edit: Edit, origin: EditOrigin): void {
    const { target } = edit;
    if (this.log.owns(target)) return;
    if (origin !== 'replayed' && (this.recorder || !this.log.isEmpty) && this.isWork(edit)) {
      // A history that has missed an edit would undo into the wrong places.
      if (this.recorder) this.recorder.record(this, edit);
      else this.log.reset();
    }
    this.structural = isStructural(edit, this.graph.recorded(target));
    this.baseline.beforeEdit(target, this.structural);
    for (const mark of this.marks) mark.beforeEdit(target, this.structural);
    // Undoing a change of a date gives its id to another object, so it is encoded while it has it.
    const losesId = origin === 'tracked' && !this.graph.types.isContainer(target);
    this.earlyLine = losesId ? encodeEdit(edit, this.encoderContext()) : undefined;
  }

  afterEdit(edit: Edit, origin: EditOrigin): void {
    const { target } = edit;
    const isLog = this.log.owns(target);
    if (!isLog && this.structural) this.paths.resolve();
    const early = isLog ? undefined : this.earlyLine;
    const line =
      origin === 'replayed' ? undefined : (early ?? encodeEdit(edit, this.encoderContext()));
    const key = 'key' in edit ? edit.key : undefined;
    if (this.files.gaps.size) this.files.gaps.get(this.graph.ids.idOf(target) ?? -1)?.delete(key);
    if (origin === 'untracked' && this.graph.types.isContainer(target)) {
      this.warnOnce(`untracked ${String(key)}`, { kind: 'untracked' }, target, key);
    }
    const viewOnly = !!line && (isLog || this.paths.isViewEdit(edit));
    this.stamp = {};
    this.revision.changed();
    this.onChange?.({ target, line, viewOnly, hidden: isLog || isTypedKey(key) });
  }

  /** Whether an edit changes what is stored of the person's work. */
  private isWork(edit: Edit): boolean {
    const isExcluded = 'key' in edit && this.paths.excluded.has(edit.target, edit.key);
    const isStored = !isExcluded && this.graph.ids.idOf(edit.target) !== undefined;
    return isStored && !this.paths.isViewEdit(edit);
  }

  private moveBaseline(mark?: Baseline): void {
    if (!mark) this.log.clear();
    this.baseline = mark ?? this.mark();
    this.marks.delete(this.baseline);
    this.stamp = {};
    this.revision.changed();
    this.baselineRevision.changed();
  }

  private baselineOf(original: object): Baseline {
    const { graph, root, paths } = this;
    const baseline = new Baseline(graph, root, paths, 0);
    const contents = copyContents(original as Container);
    paths.excluded.resolve(graph, original);
    paths.resolve();
    baseline.originals.set(graph.ids.idOf(root) ?? 0, contents);
    return baseline;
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
